import { Send } from 'lucide-react';
import type { LevelSetting, LoggerView, Probe, TraceStep } from '../../../app/protocol/lab.ts';
import { edit } from '../bench.ts';
import { Editor } from '../editors/editor.tsx';
import { LevelSelect, Tick } from '../editors/fields.tsx';
import { LoggerFields } from '../editors/logger-fields.tsx';
import { useLab } from '../lab-store.ts';
import { loggerOf, withCall, withLogger } from '../setup-edits.ts';
import { Verdict } from '../verdict.tsx';
import { FilterGates, stateOf, StopNote, verdictOf } from './gates.tsx';
import { nodeOf } from './links.ts';

const INDENT = 14;
const DEEPEST = 4;

interface Props {
  logger: LoggerView;
  depth: number;
  steps: TraceStep[];
  /** The record, if it starts here. */
  probe: Probe | undefined;
}

export function LoggerCard({ logger, depth, steps, probe }: Props) {
  const { name, parent, level, effectiveLevel, levelFrom, disabled, filters } = logger;
  const propagate = useLab((lab) => loggerOf(lab.setup, name).propagate);
  const setLevel = (chosen: LevelSetting) => {
    const { setup, picture } = useLab.getState();
    // basicConfig comes last, so a level that it gives the root has to be changed there.
    const call = setup.basicConfig.findLastIndex(
      (each, index) => each.level !== null && picture?.overview.basicConfig[index],
    );
    edit((old) =>
      parent === null && call >= 0
        ? withCall(old, call, { level: chosen })
        : withLogger(old, name, { level: chosen }),
    );
  };
  return (
    <div
      className="lab-card"
      role="group"
      aria-label={`Logger ${name}`}
      data-node={nodeOf('logger', name)}
      data-state={stateOf(steps)}
      style={{ marginLeft: Math.min(depth, DEEPEST) * INDENT }}
    >
      <div className="lab-card-title">
        <div className="lab-logger-name">
          <code>{name.split(/(?<=\.)/).flatMap((part, index) => [part, <wbr key={index} />])}</code>
          {disabled ? (
            <strong>disabled</strong>
          ) : (
            levelFrom !== name && (
              <span className="faint">
                {effectiveLevel} from {levelFrom}
              </span>
            )
          )}
        </div>
        <Editor label={`Edit logger ${name}`}>
          <LoggerFields name={name} />
        </Editor>
      </div>
      {probe && (
        <div className="lab-gate lab-origin">
          <Send role="img" aria-label="The record starts here" />
          <span className="level-name" data-band={String(probe.level).toLowerCase()}>
            {probe.level}
          </span>
          <span className="clip" title={probe.message}>
            {probe.message}
          </span>
        </div>
      )}
      <div className="lab-gate">
        <LevelSelect label={`Level of logger ${name}`} value={level} onChange={setLevel} />
        <Verdict passed={verdictOf(steps, 'level')} />
        <span className="spacer" />
        {parent !== null && (
          <>
            <Verdict passed={verdictOf(steps, 'propagate')} />
            <Tick
              label="propagate"
              name={`Propagate from ${name}`}
              value={propagate}
              onChange={(ticked) => edit((setup) => withLogger(setup, name, { propagate: ticked }))}
            />
          </>
        )}
      </div>
      <FilterGates filters={filters} steps={steps} />
      <StopNote steps={steps} />
    </div>
  );
}
