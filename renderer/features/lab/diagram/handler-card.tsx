import type { HandlerSetup, HandlerView, TraceStep } from '../../../../app/features/lab/api.ts';
import { CallFields } from '../editors/call-fields.tsx';
import { Editor } from '../editors/editor.tsx';
import { LevelSelect } from '../editors/fields.tsx';
import { FormatterFields } from '../editors/formatter-fields.tsx';
import { shortClass } from '../editors/handler-classes.ts';
import { HandlerFields } from '../editors/handler-fields.tsx';
import { withHandler } from '../state/setup-edits.ts';
import { edit } from '../state/setup-history.ts';
import { Words } from '../wording/sentence.tsx';
import { Verdict } from '../wording/verdict.tsx';
import { GateCard } from './gate-card.tsx';
import { FilterGates, StopNote, verdictOf } from './gates.tsx';

const ROTATION_OPTIONS = ['maxBytes', 'when', 'interval', 'backupCount'];

interface Props {
  handler: HandlerView;
  /** Missing for those that Python makes: basicConfig's and the last resort. */
  configured: HandlerSetup | undefined;
  steps: TraceStep[];
}

export function HandlerCard({ handler, configured, steps }: Props) {
  const { name, level, filters, format, kind } = handler;
  const call = configured ? undefined : /^basicConfig (\d+)$/.exec(name)?.[1];
  const rotation = Object.entries(configured?.options ?? {})
    .filter(([key]) => ROTATION_OPTIONS.includes(key))
    .map(([key, value]) => `${key}=${JSON.stringify(value)}`);
  return (
    <GateCard node="handler" name={name} steps={steps} data-kind={kind}>
      <div className="lab-card-title">
        <code className="spacer">{name}</code>
        {(configured || call) && (
          <Editor label={`Edit handler ${name}`}>
            {call ? <CallFields index={Number(call) - 1} /> : <HandlerFields name={name} />}
          </Editor>
        )}
      </div>
      <div className="faint clip" title={handler.class}>
        {kind === 'unknown' && 'Unknown: '}
        {shortClass(handler.class)}
      </div>
      {rotation.length > 0 && (
        <div className="lab-format">
          <Words>{rotation.join(' ')}</Words>
        </div>
      )}
      <div className="lab-gate">
        {configured ? (
          <LevelSelect
            label={`Level of handler ${name}`}
            value={level}
            onChange={(chosen) => edit((setup) => withHandler(setup, name, { level: chosen }))}
          />
        ) : (
          <span className="level-name" data-band={level?.toLowerCase() ?? 'none'}>
            {level ?? 'no level'}
          </span>
        )}
        <span className="spacer" />
        <Verdict passed={verdictOf(steps, 'level')} />
      </div>
      <FilterGates filters={filters} steps={steps} />
      {configured ? (
        <Editor
          label={`Format of ${name}`}
          trigger={
            <button type="button" className="lab-format" title="Edit the format">
              <span className="unseen">Format of {name}: </span>
              <Words>{format}</Words>
            </button>
          }
        >
          <FormatterFields handler={name} />
        </Editor>
      ) : (
        <div className="lab-format">
          <Words>{format}</Words>
        </div>
      )}
      <StopNote steps={steps} />
    </GateCard>
  );
}
