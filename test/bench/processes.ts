// Times whole processes side by side.
import { execFileSync, spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { LOGLOOM } from './live-page.ts';
import { percentile } from './measure.ts';

export const ERRORS = 'level>=error logger:shop.db';
const ROUNDS = Number(process.env.LOGLOOM_BENCH_ROUNDS ?? 5);

/** The program on PATH, and the one of that name in the folder LOGLOOM_BENCH_PEERS, if that is set. */
export const peers = (name) => [
  name,
  ...(process.env.LOGLOOM_BENCH_PEERS ? [join(process.env.LOGLOOM_BENCH_PEERS, name)] : []),
];

export const versionOf = (program, flag) => String(execFileSync(program, [flag])).split('\n')[0];

/** A contender. Its output has to match `answer`. Peak memory comes from GNU time. */
export function command(home, argv, answer) {
  return () => {
    const began = performance.now();
    const { stdout, stderr, status } = spawnSync('/usr/bin/time', ['-f', '%M', ...argv], {
      env: { ...process.env, HOME: home, LOGLOOM_HOME: home },
      encoding: 'utf8',
    });
    const seconds = (performance.now() - began) / 1000;
    const isRight = typeof answer === 'function' ? answer(stdout) : parseInt(stdout, 10) === answer;
    if (status !== 0 || !isRight) throw new Error(`${argv.join(' ')} gave ${stdout}${stderr}, not ${answer}`);
    return { seconds, megabytes: Number(stderr.trim().split('\n').at(-1)) / 1000 };
  };
}

export const logloom = (home, args, answer) => command(home, [process.execPath, LOGLOOM, ...args], answer);
export const counting = (home, path, query, answer) =>
  logloom(home, ['query', path, '-q', query, '--count'], answer);

/** It starts without a cache, and writes one. */
export const withEmptyCache = (home, contender) => () => {
  rmSync(join(home, 'cache'), { recursive: true, force: true });
  return contender();
};

/** With `-q` lnav prints nothing, so it is only checked for success. */
export const lnavOpening = (home, path, lnav = 'lnav') => command(home, [lnav, '-n', '-q', path], () => true);

/** Takes the contenders in turn, so that a busy moment slows them all. Prints and returns their medians. */
export function race(contenders, rounds = ROUNDS) {
  const entries = Object.entries<() => object>(contenders);
  const runs = Array.from({ length: Math.min(rounds, ROUNDS) }, () =>
    entries.map(([, contender]) => contender()),
  );
  return entries.map(([name], place) => {
    const [seconds, megabytes] = ['seconds', 'megabytes'].map((figure) =>
      percentile(
        runs.map((run) => run[place][figure]),
        0.5,
      ),
    );
    console.log(
      `  ${name.padEnd(48)}${seconds.toFixed(2).padStart(7)} s${megabytes.toFixed(0).padStart(7)} MB`,
    );
    return { seconds, megabytes };
  });
}

export function printRatio(what, ratio) {
  console.log(`  ${what}: ${ratio.toFixed(2)}`);
}
