import './instrument-bar.css';

import { Activity, TriangleAlert, Undo2 } from 'lucide-react';
import { instrumentOf } from '../../engine/instrument.ts';
import { nameOfLevel, undoLiveLevel } from '../../engine/live-levels.ts';
import { useSession } from '../../engine/session.ts';
import { countOf, formatCount } from '../../text/quantities.ts';

/** Says in every view that a command is instrumented, and which of its levels the user has changed. */
export function InstrumentBar() {
  const state = useSession(instrumentOf);
  if (!state) return null;
  const { processes, dropped, levels } = state;
  return (
    <section className="stream-bar instrument-bar" aria-label="Instrumented">
      <Activity />
      <span>
        <strong>Instrumented</strong>
        {processes > 0 && `: ${formatCount(processes)} Python ${processes === 1 ? 'process' : 'processes'}`}
      </span>
      {dropped > 0 && (
        <span className="instrument-dropped" title="The program logged faster than Logloom could read">
          <TriangleAlert />
          {countOf(dropped, 'record')} dropped
        </span>
      )}
      <span className="spacer" />
      <span className="faint clip">
        {levels.length > 0 ? 'Levels set by you' : "Change a logger's level in the sidebar or the Lab"}
      </span>
      {levels.map(({ logger, level }) => (
        <button
          key={logger}
          type="button"
          className="button small primary mono"
          aria-label={`Undo ${logger} ${nameOfLevel(level)}`}
          title={`Give ${logger} the program's own level again`}
          onClick={() => undoLiveLevel(logger)}
        >
          {logger} {nameOfLevel(level)}
          <Undo2 />
        </button>
      ))}
      {levels.length > 1 && (
        <button
          type="button"
          className="button small outlined"
          onClick={() => levels.forEach(({ logger }) => undoLiveLevel(logger))}
        >
          Undo all
        </button>
      )}
    </section>
  );
}
