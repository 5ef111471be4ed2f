import { Funnel } from 'lucide-react';
import type { TraceStep } from '../../../../app/features/lab/api.ts';
import type { Counted } from '../../../../app/protocol/instrument.ts';
import { formatCount, formatShortCount } from '../../../text/quantities.ts';
import { verdictOf } from '../diagram/gates.tsx';
import { Verdict } from '../wording/verdict.tsx';
import type { Counts } from './use-counts.ts';

interface TallyProps {
  counts: Counts;
  counted: Counted;
  word: string;
  isLoss?: boolean;
}

/** A count with its word. A loss shows only once there is one. */
export function Tally({ counts, counted, word, isLoss = false }: TallyProps) {
  const count = counts.of(...counted);
  if (isLoss && count === 0) return null;
  return (
    <span
      className="live-tally"
      data-loss={isLoss}
      data-growing={counts.isGrowing(...counted)}
      title={`${formatCount(count)} ${word}`}
    >
      <b>{formatShortCount(count)}</b> {word}
    </span>
  );
}

interface GatesProps {
  what: 'filtered' | 'handler filtered';
  owner: { name: string; filters: string[] };
  steps: readonly TraceStep[];
  counts: Counts;
}

export function CountedFilters({ what, owner, steps, counts }: GatesProps) {
  return [...new Set(owner.filters)].map((filter) => (
    <div key={filter} className="lab-gate">
      <Funnel role="img" aria-label="Filter" />
      <code className="clip spacer" title={filter}>
        {filter}
      </code>
      <Tally counts={counts} counted={[what, owner.name, filter]} word="dropped" isLoss />
      <Verdict passed={verdictOf(steps, 'filter', filter)} />
    </div>
  ));
}
