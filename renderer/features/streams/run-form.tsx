import { useCallback, useRef, useState } from 'react';
import type { CommandLine, Shell } from '../../../app/protocol/shell.ts';
import { reportFailure } from '../../engine/toasts.ts';
import { useAnswer } from '../../engine/use-answer.ts';
import { LiveForm } from './live-form.tsx';

/** A word in capitals is for the user to replace. */
const READY_MADE = [
  { line: 'docker compose logs -f --tail 1000', about: "A Compose project's services" },
  { line: 'kubectl logs -f --timestamps --prefix deployment/NAME', about: 'A Kubernetes deployment' },
  { line: 'journalctl -f -n 1000 -o json -u NAME', about: 'A systemd unit' },
];
const BLANK = /\bNAME$/;

export function RunForm({ shell, onDone }: { shell: Shell; onDone: () => void }) {
  const { value: recent } = useAnswer(useCallback(() => shell.recentCommands(), [shell]));
  const [typed, setTyped] = useState<Partial<CommandLine>>({});
  const { line = '', folder = recent?.folder ?? '', instrument = false } = typed;
  const lineBox = useRef<HTMLInputElement>(null);
  const change = (changes: Partial<CommandLine>) => setTyped((before) => ({ ...before, ...changes }));
  const take = (command: Partial<CommandLine> & { line: string }) => {
    change({ line: command.line, folder: command.folder ?? folder, instrument: command.instrument });
    const box = lineBox.current!;
    box.value = command.line;
    box.focus();
    box.setSelectionRange(BLANK.exec(command.line)?.index ?? command.line.length, command.line.length);
  };
  const chooseFolder = () =>
    shell
      .choose('folder')
      .then(([chosen]) => chosen !== undefined && change({ folder: chosen }), reportFailure);

  return (
    <LiveForm verb="Run" start={() => shell.run({ line, folder, instrument })} onDone={onDone}>
      <label>
        Command
        <input
          ref={lineBox}
          className="text-box mono"
          required
          spellCheck={false}
          placeholder="python3 app.py"
          data-first-focus
          value={line}
          onChange={(event) => change({ line: event.target.value })}
        />
      </label>
      <div className="live-folder">
        <label className="spacer">
          In the folder
          <input
            className="text-box mono"
            required
            spellCheck={false}
            value={folder}
            onChange={(event) => change({ folder: event.target.value })}
          />
        </label>
        <button type="button" className="button outlined" onClick={() => void chooseFolder()}>
          Choose…
        </button>
      </div>
      <label className="live-option">
        <input
          type="checkbox"
          className="tick-box"
          checked={instrument}
          onChange={(event) => change({ instrument: event.target.checked })}
        />
        Instrument its Python
        <span className="faint">
          Every field of every record, its real loggers in the Lab, and levels that you change as it runs. The
          program needs no change.
        </span>
      </label>
      <Lines
        heading="Recent"
        lines={
          recent?.commands.map((command) => ({
            ...command,
            about: `${command.instrument ? 'Instrumented, in ' : ''}${command.folder}`,
          })) ?? []
        }
        onTake={take}
      />
      <Lines heading="Ready-made" lines={READY_MADE} onTake={take} />
    </LiveForm>
  );
}

interface LinesProps<Line> {
  heading: string;
  lines: readonly Line[];
  onTake: (line: Line) => void;
}

function Lines<Line extends { line: string; about: string }>({ heading, lines, onTake }: LinesProps<Line>) {
  if (lines.length === 0) return null;
  return (
    <section className="live-lines" aria-label={heading}>
      <h3 className="caption">{heading}</h3>
      {lines.map((each) => (
        <button key={`${each.line} ${each.about}`} type="button" onClick={() => onTake(each)}>
          <span className="mono clip">{each.line}</span>
          <span className="faint clip">{each.about}</span>
        </button>
      ))}
    </section>
  );
}
