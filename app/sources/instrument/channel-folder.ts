// The private folder that a command's processes find the viewer by. It holds a copy of the Python too, so that
// Python's caches are written here and never into the installed package.
import { cpSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { PYTHON_FOLDER } from '../../package-info.ts';
import { privateFolder } from '../../state/folders.ts';

/** macOS allows a socket's path 103 bytes. */
const LONGEST_FOLDER = 96;

export type Environment = Record<string, string | undefined>;

export class ChannelFolder {
  readonly path = makeFolder();

  constructor() {
    cpSync(PYTHON_FOLDER, this.path, { recursive: true, filter: (path) => !path.endsWith('__pycache__') });
  }

  /** A process never sees half of the file. */
  write(name: 'address' | 'levels', text: string): void {
    const path = join(this.path, name);
    writeFileSync(`${path}.new`, text, { mode: 0o600 });
    renameSync(`${path}.new`, path);
  }

  /** Under these variables, each Python loads the folder's `sitecustomize`. */
  extend(environment: Environment): Environment {
    const { PYTHONPATH: own } = environment;
    return { ...environment, PYTHONPATH: own ? `${this.path}${delimiter}${own}` : this.path };
  }

  remove(): void {
    rmSync(this.path, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** The spool is best, since the next start clears it after a crash. */
function makeFolder(): string {
  const suits = (path: string) =>
    !path.includes(delimiter) && (process.platform === 'win32' || Buffer.byteLength(path) <= LONGEST_FOLDER);
  const spooled = privateFolder('the link to a command');
  if (suits(spooled)) return spooled;
  rmSync(spooled, { recursive: true });
  const prefix = join(tmpdir(), 'logloom-');
  return mkdtempSync(suits(`${prefix}XXXXXX`) ? prefix : '/tmp/logloom-');
}
