import type { HandlerView, TraceStep } from '../../../../app/features/lab/api.ts';
import { DESTINATION_ICONS } from '../diagram/destination-card.tsx';
import { GateCard } from '../diagram/gate-card.tsx';
import { StopNote, verdictOf } from '../diagram/gates.tsx';
import { nodeOf } from '../diagram/links.ts';
import { Words } from '../wording/sentence.tsx';
import { Verdict } from '../wording/verdict.tsx';
import { CountedFilters, Tally } from './tally.tsx';
import type { Counts } from './use-counts.ts';

/** A handler's card, and beside it that of its destination. */
export function LiveHandlerCards({
  handler,
  steps,
  counts,
}: {
  handler: HandlerView;
  steps: TraceStep[];
  counts: Counts;
}) {
  const { name, level, kind, format, destination } = handler;
  const Icon = DESTINATION_ICONS[kind];
  const hasArrived = steps.some(({ gate, passed }) => gate === 'emit' && passed);
  return (
    <>
      <GateCard node="handler" name={name} steps={steps}>
        <div className="lab-card-title">
          <code className="spacer">{name}</code>
        </div>
        {kind !== 'null' && (
          <>
            <div className="faint clip" title={handler.class}>
              {handler.class.split('.').at(-1)}
            </div>
            <div className="lab-gate live-tallies">
              <span className="level-name spacer" data-band={level?.toLowerCase() ?? 'none'}>
                {level ?? 'no level'}
              </span>
              <Tally counts={counts} counted={['handler refused', name]} word="dropped" isLoss />
              <Verdict passed={verdictOf(steps, 'level')} />
            </div>
          </>
        )}
        <CountedFilters what="handler filtered" owner={handler} steps={steps} counts={counts} />
        <StopNote steps={steps} />
      </GateCard>
      <div
        className="lab-card"
        role="group"
        aria-label={`Destination of ${name}`}
        data-node={nodeOf('destination', name)}
        data-state={hasArrived ? 'passed' : 'idle'}
      >
        <div className="lab-card-title">
          <Icon />
          <span className="clip spacer" title={destination}>
            {kind === 'file' ? destination.split(/[/\\]/).at(-1) : destination}
          </span>
          {hasArrived && <Verdict passed />}
        </div>
        {kind !== 'null' && (
          <>
            <div className="lab-gate live-tallies">
              <Tally counts={counts} counted={['handler emitted', name]} word="emitted" />
              <Tally counts={counts} counted={['handler failed', name]} word="failed" isLoss />
            </div>
            <div className="lab-format">
              <Words>{format}</Words>
            </div>
          </>
        )}
      </div>
    </>
  );
}
