import { fork } from 'node:child_process';
import { on } from 'node:events';
import { fileURLToPath } from 'node:url';
import { InputError } from '../../../core/input-error.ts';
import { entryOf } from '../../package-info.ts';
import type { Matches } from '../../search/matches.ts';
import type { SqlValue } from './api.ts';
import type { SqlAnswer, SqlRequest } from './sql-process.ts';
import { contentsFor } from './table-contents.ts';

interface Options {
  readonly signal?: AbortSignal;
  readonly shown?: (path: string) => string;
}

/** The result over the matching records, in at least one batch. Throws an InputError with SQLite's message. */
export async function* runSql(
  statement: string,
  matches: Matches,
  { signal, shown = (path) => path }: Options,
): AsyncGenerator<{ columns: string[]; rows: SqlValue[][] }> {
  const child = fork(fileURLToPath(entryOf('features/sql/sql-process', '.js')), {
    // In the desktop app this program is Electron, which would otherwise open a window.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    execArgv: [],
  });
  const ended = new AbortController();
  const end = () => ended.abort(new InputError('The statement was stopped, perhaps for lack of memory.'));
  const kill = () => child.kill('SIGKILL');
  child.on('exit', end).on('error', end);
  signal?.addEventListener('abort', kill);
  process.on('exit', kill);
  // Waiting for each to be written keeps a copy of the whole index out of this process.
  const send = (request: SqlRequest) => new Promise((resolve) => child.send(request, resolve));
  try {
    const answers = on(child, 'message', { signal: ended.signal }) as AsyncIterable<[SqlAnswer]>;
    await send(statement);
    for await (const [answer] of answers) {
      if ('fault' in answer) throw new InputError(`SQL error: ${answer.fault}.`);
      if ('rows' in answer) {
        yield answer;
        if (answer.isLast) return;
      } else {
        const contents = await contentsFor(statement, answer.uses, matches, ended.signal);
        if ('groups' in contents) {
          for (const group of contents.groups) group[3] = shown(group[3]);
          await send(contents.groups);
        } else {
          for (const part of contents.parts) {
            if (ended.signal.aborted) break;
            await send({ ...part, file: shown(part.file) });
          }
        }
      }
      await send(true);
    }
  } catch (error) {
    throw ended.signal.aborted && !(error instanceof InputError) ? (ended.signal.reason as Error) : error;
  } finally {
    kill();
    process.off('exit', kill);
    signal?.removeEventListener('abort', kill);
  }
}
