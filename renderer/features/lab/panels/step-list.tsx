import type { TraceStep } from '../../../../app/features/lab/api.ts';
import { Sentence } from '../wording/sentence.tsx';
import { Verdict } from '../wording/verdict.tsx';

export function StepList({ steps }: { steps: readonly TraceStep[] }) {
  return (
    <ol>
      {steps.map(({ passed, text }, index) => (
        <li key={index}>
          <Verdict passed={passed} />
          <span>
            <Sentence>{text}</Sentence>
          </span>
        </li>
      ))}
    </ol>
  );
}
