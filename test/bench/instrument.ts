// What `--instrument` costs the program. The same program runs under Logloom twice, with the flag and without, and the
// two take short rounds in turn.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createReadStream, createWriteStream } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { findPython313 } from '../fixtures/python.ts';
import { percentile, printRatios } from './measure.ts';

const LOGLOOM = join(import.meta.dirname, '../../dist/app/cli/logloom.js');
const ROUNDS = 15;
const KINDS = [
  { kind: 'file', title: 'A record to a file', calls: 5000, unit: 'µs', scale: 1e6 },
  { kind: 'console', title: 'A record to the console', calls: 5000, unit: 'µs', scale: 1e6 },
  { kind: 'paced', title: 'A record to a file, once a millisecond', calls: 100, unit: 'µs', scale: 1e6 },
  { kind: 'disabled', title: 'A disabled call', calls: 300_000, unit: 'ns', scale: 1e9 },
];

function start(folder, name, python, flags) {
  const [requests, answers, log] = ['requests', 'answers', 'log'].map((part) =>
    join(folder, `${name}.${part}`),
  );
  execFileSync('mkfifo', [requests, answers]);
  const command = [python, join(import.meta.dirname, 'instrumented.py'), requests, answers, log];
  const viewer = spawn(process.execPath, [LOGLOOM, 'query', '--count', ...flags, '--', ...command], {
    env: { ...process.env, LOGLOOM_HOME: join(folder, name) },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const counted = Promise.all([text(viewer.stdout), once(viewer, 'close')]);
  const asking = createWriteStream(requests);
  const lines = createInterface(createReadStream(answers))[Symbol.asyncIterator]();
  return {
    async seconds(kind, calls) {
      asking.write(`${kind} ${calls}\n`);
      return Number((await lines.next()).value);
    },
    async records() {
      asking.end();
      return Number((await counted)[0]);
    },
  };
}

export async function run(folder) {
  const python = process.env.LOGLOOM_PYTHON ?? findPython313() ?? 'python3';
  const instrumented = start(folder, 'instrumented', python, ['--instrument']);
  const plain = start(folder, 'plain', python, []);
  console.log(`  C${execFileSync(python, ['--version']).toString().trim()}`);
  for (const { kind, title, calls, unit, scale } of KINDS) {
    const [ours, theirs] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      ours.push(await instrumented.seconds(kind, calls));
      theirs.push(await plain.seconds(kind, calls));
    }
    printRatios(
      title,
      { instrumented: scale * percentile(ours, 0.5), plain: scale * percentile(theirs, 0.5) },
      unit,
    );
  }
  const [arrived] = await Promise.all([instrumented.records(), plain.records()]);
  const logged = ROUNDS * KINDS.reduce((sum, { kind, calls }) => sum + (kind === 'disabled' ? 0 : calls), 0);
  if (arrived !== logged) throw new Error(`${arrived} records arrived, not ${logged}`);
}
