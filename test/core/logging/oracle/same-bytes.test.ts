import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findPython313 } from '../../../fixtures/python.ts';
import { scratchFolder } from '../../../fixtures/scratch.ts';
import { scenarios } from './scenarios.ts';

const PYTHON = findPython313();
const COUNT = Number(process.env.LOGLOOM_SCENARIOS ?? 120);

function play(program, script, played, TZ) {
  const folder = scratchFolder();
  const { stderr, status } = spawnSync(program, [join(import.meta.dirname, script), folder], {
    input: JSON.stringify(played),
    env: { ...process.env, TZ, PYTHONUTF8: '1' },
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  expect(status, stderr.slice(-2000)).toBe(0);
  const errors = stderr.split(/^== .*\n/m).slice(1);
  return played.map(({ name }, index) => ({
    name,
    stderr: errors[index],
    files: Object.fromEntries(
      readdirSync(join(folder, name)).map((file) => [file, readFileSync(join(folder, name, file), 'latin1')]),
    ),
  }));
}

test.skipIf(!PYTHON).each([
  ['Europe/Berlin', ['2025-03-30T01:00Z', '2025-10-26T01:00Z'], 1],
  ['America/New_York', ['2025-03-09T07:00Z', '2025-11-02T06:00Z'], 2],
  ['Australia/Sydney', ['2025-04-05T16:00Z', '2025-10-04T16:00Z'], 3],
])(
  'in %s, random scenarios leave the same files and standard error as CPython 3.13',
  (zone, changes, seed) => {
    const played = scenarios(changes, COUNT, seed);
    const theirs = play(PYTHON, 'play.py', played, zone);
    const ours = play(process.execPath, 'play.ts', played, zone);
    for (const [index, outcome] of theirs.entries()) expect(ours[index]).toEqual(outcome);

    const leaving = (pattern) =>
      theirs.filter(({ files }) => Object.keys(files).some((name) => pattern.test(name)));
    expect(leaving(/\.log\.\d$/).length).toBeGreaterThan(COUNT / 20);
    expect(leaving(/\.log\.2025-/).length).toBeGreaterThan(COUNT / 5);
    expect(theirs.filter(({ stderr }) => stderr !== '').length).toBeGreaterThan(COUNT / 2);
  },
  600_000,
);
