// Runs an instrumented command with this process as the viewer.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import type { CommandStream } from '../../../../app/sources/streams/command-stream.ts';
import { StreamSet } from '../../../../app/sources/streams/stream-set.ts';
import { withoutCommandMarks } from '../../../../core/formats/envelopes/command.ts';
import { PYTHON } from '../../../fixtures/pythons.ts';
import { scratchFolder } from '../../../fixtures/scratch.ts';

export const programAt = (name) => join(import.meta.dirname, 'programs', name);
export const scene = (name, python = PYTHON) => [python, programAt('scenes.py'), name];

export async function startInstrumented(
  [command, ...args],
  { levels = {}, folder = scratchFolder(), env = {} } = {},
) {
  vi.stubEnv('LOGLOOM_HOME', scratchFolder());
  const notices: string[] = [];
  const streams = new StreamSet(false, { post: (_, text) => notices.push(text), statusChanged() {} });
  onTestFinished(() => streams.dispose());
  const instrument = { levels: Object.entries<number>(levels).map(([logger, level]) => ({ logger, level })) };
  const environment = { ...process.env, ...env };
  await streams.start([{ kind: 'command', command, args, folder, environment, instrument }], false);
  const stream = streams.streams[0] as CommandStream;
  const lines = () => withoutCommandMarks(readFileSync(stream.files.path, 'utf8')).split('\n').slice(0, -1);
  return {
    folder,
    notices,
    stream,
    /** A printed line stands as its message alone. */
    records: () =>
      lines().map((line) => (line.startsWith('{"timestamp"') ? JSON.parse(line) : { message: line })),
    messages() {
      return this.records().map(({ message }) => message);
    },
  };
}

export async function runInstrumented(words, options = {}) {
  const run = await startInstrumented(words, options);
  await run.stream.finished;
  return run;
}
