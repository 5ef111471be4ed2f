import { ChevronDown, ChevronRight, Send } from 'lucide-react';
import { useState } from 'react';
import type { LevelSetting, LoggerView, Probe, TraceStep } from '../../../../app/features/lab/api.ts';
import { IconButton } from '../../../controls/icon-button.tsx';
import { Editor } from '../editors/editor.tsx';
import { LevelSelect, Tick } from '../editors/fields.tsx';
import { LoggerFields } from '../editors/logger-fields.tsx';
import { useLab } from '../state/lab-store.ts';
import { loggerOf, withCall, withLogger } from '../state/setup-edits.ts';
import { edit } from '../state/setup-history.ts';
import { Verdict } from '../wording/verdict.tsx';
import { GateCard } from './gate-card.tsx';
import { FilterGates, StopNote, verdictOf } from './gates.tsx';
import { indentOf } from './links.ts';

interface Props {
  logger: LoggerView;
  depth: number;
  steps: TraceStep[];
  /** The record, if it starts here. */
  probe: Probe | undefined;
  /** It is one of many, and off the record's way. */
  isAside: boolean;
}

export function LoggerCard({ logger, depth, steps, probe, isAside }: Props) {
  const { name, parent, level, effectiveLevel, levelFrom, disabled, filters } = logger;
  const propagate = useLab((lab) => loggerOf(lab.setup, name).propagate);
  const [isUnfolded, setUnfolded] = useState(false);
  const canFold = isAside && propagate;
  const isFolded = canFold && !isUnfolded;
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
    <GateCard
      node="logger"
      name={name}
      steps={steps}
      data-folded={isFolded}
      style={{ marginLeft: indentOf(depth) }}
    >
      <div className="lab-card-title">
        {canFold && (
          <IconButton
            small
            icon={isFolded ? ChevronRight : ChevronDown}
            label={`Settings of ${name}`}
            aria-expanded={!isFolded}
            onClick={() => setUnfolded(isFolded)}
          />
        )}
        <div className="lab-logger-name">
          <code title={name}>
            {isFolded ? name : name.split(/(?<=\.)/).flatMap((part, index) => [part, <wbr key={index} />])}
          </code>
          {disabled && <strong>disabled</strong>}
          {!disabled && isFolded && (
            <span className="level-name" data-band={level?.toLowerCase() ?? 'none'}>
              {level ?? `(${effectiveLevel})`}
            </span>
          )}
          {!disabled && !isFolded && levelFrom !== name && (
            <span className="faint">
              {effectiveLevel} from {levelFrom}
            </span>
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
      {!isFolded && (
        <div className="lab-gate lab-settings">
          <LevelSelect label={`Level of logger ${name}`} value={level} onChange={setLevel} />
          <Verdict passed={verdictOf(steps, 'level')} />

          {parent !== null && (
            <span className="lab-propagate">
              <Verdict passed={verdictOf(steps, 'propagate')} />
              <Tick
                label="propagate"
                name={`Propagate from ${name}`}
                value={propagate}
                onChange={(ticked) => edit((setup) => withLogger(setup, name, { propagate: ticked }))}
              />
            </span>
          )}
        </div>
      )}
      <FilterGates filters={filters} steps={steps} />
      <StopNote steps={steps} />
    </GateCard>
  );
}
