// The command after `--`, and the flags that go with it.
import { InputError } from '../../core/input-error.ts';
import type { LevelChange } from '../protocol/instrument.ts';
import type { CommandRequest } from '../protocol/streams.ts';

export interface CommandOptions {
  /** The words after `--`. */
  command?: string[];
  instrument?: boolean;
  setLevel?: LevelChange[];
}

/** Undefined if no command is asked for. */
export function commandRequestOf({
  command: words,
  instrument,
  setLevel,
}: CommandOptions): CommandRequest | undefined {
  if (setLevel && !instrument) throw new InputError('--set-level needs --instrument.');
  if (!words && !instrument) return undefined;
  const [command, ...args] = words ?? [];
  if (!command)
    throw new InputError(
      `Give a command after --, as in: logloom ${instrument ? '--instrument ' : ''}-- python app.py`,
    );
  return { kind: 'command', command, args, ...(instrument && { instrument: { levels: setLevel ?? [] } }) };
}
