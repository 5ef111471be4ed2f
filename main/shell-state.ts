// What the shell keeps between runs, in `windows.json`. It is needed before the engine, and its SQLite, have started.
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { app } from 'electron';
import { z } from 'zod';
import { savedWorkspace } from '../app/protocol/schemas.ts';
import type { CommandLine } from '../app/protocol/shell.ts';
import { codeOf, messageOf } from '../core/input-error.ts';

const MOST_COMMANDS = 6;
/** A drag or a run of typing makes one write. */
const SAVE_PAUSE = 500;

export const theme = z.enum(['system', 'light', 'dark']);
export const commandLine = z.object({
  // The confirmation has to show the whole of what will run, so nothing may hide in it.
  line: z
    .string()
    .trim()
    .min(1, 'the command is empty')
    .max(2000, 'the command is too long')
    .regex(/^[^\p{C}\p{Zl}\p{Zp}]*$/u, 'the command has an invisible character'),
  folder: z.string().min(1, 'the folder is empty').max(4096),
  instrument: z.boolean().optional(),
});
const place = z.object({
  x: z.int(),
  y: z.int(),
  width: z.int().positive(),
  height: z.int().positive(),
  isMaximized: z.boolean(),
});
const schema = z.object({
  /** The window in front comes first. */
  windows: z.array(z.object({ place, logs: savedWorkspace.nullable() })).default([]),
  zoom: z.number().min(0.5).max(3).default(1),
  theme: theme.default('system'),
  commands: z.array(commandLine).default([]),
});

export type Place = z.infer<typeof place>;
type Saved = z.infer<typeof schema>;

export class ShellState {
  saved: Saved = schema.parse({});
  /** Why the file could not be read, if it is there. */
  readonly problem: string | undefined;
  readonly #path = join(app.getPath('userData'), 'windows.json');
  #timer: NodeJS.Timeout | undefined;

  constructor() {
    try {
      this.saved = schema.parse(JSON.parse(readFileSync(this.#path, 'utf8')));
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') this.problem = this.#setAside();
    }
  }

  update(changes: Partial<Saved>): void {
    this.saved = { ...this.saved, ...changes };
    this.#timer ??= setTimeout(() => this.flush(), SAVE_PAUSE);
  }

  rememberCommand(command: CommandLine): void {
    const others = this.saved.commands.filter(
      ({ line, folder }) => line !== command.line || folder !== command.folder,
    );
    this.update({ commands: [command, ...others].slice(0, MOST_COMMANDS) });
  }

  flush(): void {
    if (!this.#timer) return;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    try {
      writeFileSync(`${this.#path}.new`, JSON.stringify(this.saved), { mode: 0o600 });
      renameSync(`${this.#path}.new`, this.#path);
    } catch (error) {
      console.error(`Cannot remember the windows: ${messageOf(error)}`);
    }
  }

  #setAside(): string {
    const kept = `${this.#path}.damaged`;
    try {
      renameSync(this.#path, kept);
      return `The saved windows could not be read. Their file is now ${kept}.`;
    } catch (error) {
      return `The saved windows could not be read: ${messageOf(error)}.`;
    }
  }
}
