import { Undo2 } from 'lucide-react';
import type { LevelSetting, TraceStep } from '../../../../app/features/lab/api.ts';
import { setLiveLevel, undoLiveLevel } from '../../../engine/live-levels.ts';
import { GateCard } from '../diagram/gate-card.tsx';
import { StopNote, verdictOf } from '../diagram/gates.tsx';
import { indentOf } from '../diagram/links.ts';
import { LevelSelect } from '../editors/fields.tsx';
import { Verdict } from '../wording/verdict.tsx';
import type { ShownLogger } from './shown-loggers.ts';
import { CountedFilters, Tally } from './tally.tsx';
import type { Counts } from './use-counts.ts';

interface Props {
  logger: ShownLogger;
  depth: number;
  /** The user has set its level. */
  isChanged: boolean;
  steps: TraceStep[];
  counts: Counts;
}

export function LiveLoggerCard({ logger, depth, isChanged, steps, counts }: Props) {
  const { name, parent, level, programLevel, effectiveLevel, levelFrom, disabled, propagate } = logger;
  const [passed, propagated] = [counts.of('passed', name), counts.of('propagated', name)];
  const isCalled = passed + counts.of('refused', name) > 0;
  const setLevel = (chosen: LevelSetting) =>
    chosen === programLevel ? undoLiveLevel(name) : setLiveLevel(name, chosen ?? 0);
  return (
    <GateCard node="logger" name={name} steps={steps} style={{ marginLeft: indentOf(depth) }}>
      <div className="lab-card-title">
        <code className="spacer" title={name}>
          {name.split(/(?<=\.)/).flatMap((part, index) => [part, <wbr key={index} />])}
        </code>
        <Verdict passed={verdictOf(steps, 'level')} />
        <LevelSelect label={`Level of logger ${name}`} value={level} onChange={setLevel} />
      </div>
      <div className="lab-gate live-tallies">
        {isCalled && <Tally counts={counts} counted={['passed', name]} word="passed" />}
        <Tally counts={counts} counted={['refused', name]} word="dropped" isLoss />
        {propagated > passed && <Tally counts={counts} counted={['propagated', name]} word="sent up" />}
        {!isCalled && propagated === 0 && <span className="faint">no calls</span>}
        <span className="spacer" />
        {disabled && <strong className="live-off">disabled</strong>}
        {!disabled && levelFrom !== name && (
          <span className="faint clip">
            {effectiveLevel} from {levelFrom}
          </span>
        )}
        {parent !== null && !propagate && <span className="faint">propagate off</span>}
      </div>
      <CountedFilters what="filtered" owner={logger} steps={steps} counts={counts} />
      {isChanged && (
        <div className="lab-gate live-change">
          <span className="spacer">Set by you. The program has {programLevel ?? 'no level'}.</span>
          <button
            type="button"
            className="button small primary"
            aria-label={`Undo the level of ${name}`}
            onClick={() => undoLiveLevel(name)}
          >
            <Undo2 />
            Undo
          </button>
        </div>
      )}
      <StopNote steps={steps} />
    </GateCard>
  );
}
