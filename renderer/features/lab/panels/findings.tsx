import { Info, TriangleAlert } from 'lucide-react';
import type { Finding, Setup } from '../../../../app/features/lab/api.ts';
import { lineOf } from '../code/code-view.ts';
import { LineLink } from '../code/line-link.tsx';
import { useLab } from '../state/lab-store.ts';
import { edit } from '../state/setup-history.ts';
import { Sentence } from '../wording/sentence.tsx';

export function Findings({ findings }: { findings: Finding[] }) {
  const { notices, lesson, isBusy, writtenCode } = useLab();
  if (lesson && findings.length === 0) return null;
  // A fix is a whole set-up, so one worked out before the latest edit would undo that edit.
  return (
    <FindingList
      findings={findings.map((finding) => ({ ...finding, line: lineOf(finding, writtenCode) }))}
      notices={notices}
      onFix={(fixed) => !isBusy && edit(() => fixed)}
    />
  );
}

interface Props {
  findings: readonly Finding[];
  notices: readonly string[];
  onFix?: (fixed: Setup) => void;
}

export function FindingList({ findings, notices, onFix }: Props) {
  return (
    <section aria-label="Findings">
      <h2 className="caption">Findings</h2>
      {findings.length === 0 && <p className="faint">Nothing wrong was found.</p>}
      <ul className="lab-findings">
        {findings.map(({ problem, fix, fixed, line }, index) => (
          <li key={index} data-severity="warning">
            <TriangleAlert />
            <div>
              <p>
                <Sentence>{problem}</Sentence> <LineLink line={line} />
              </p>
              <p className="faint">
                <Sentence>{fix}</Sentence>
              </p>
              {fixed && onFix && (
                <button type="button" className="button small outlined" onClick={() => onFix(fixed)}>
                  Apply the fix
                </button>
              )}
            </div>
          </li>
        ))}
        {notices.map((notice, index) => (
          <li key={`notice ${index}`}>
            <Info />
            <p>
              <Sentence>{notice}</Sentence>
            </p>
          </li>
        ))}
      </ul>
    </section>
  );
}
