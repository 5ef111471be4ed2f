// What reads text, asked of a running engine, as multiples of the time that ripgrep takes to count a word.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createBirpc } from 'birpc';
import { WebSocket } from 'ws';
import { serve } from './live-page.ts';
import { percentile } from './measure.ts';
import { SETTLING } from './opening.ts';
import { command, counting, logloom, peers, versionOf } from './processes.ts';
import { inferredLayout, jsonLines } from './rewritten-logs.ts';
import { serviceLog } from './service-log.ts';

const ROUNDS = Number(process.env.LOGLOOM_BENCH_ROUNDS ?? 3);
const AVERAGES =
  "SELECT logger, avg(fields ->> 'duration_ms') AS mean, count(fields ->> 'duration_ms') AS n FROM logs GROUP BY logger";

async function connect(url) {
  const { host, searchParams } = new URL(url);
  const socket = new WebSocket(`ws://${host}/socket?${searchParams}`);
  await once(socket, 'open');
  const state = { workspace: undefined, result: undefined };
  const engine = createBirpc(
    {
      workspaceChanged: (workspace) => void (state.workspace = workspace),
      resultChanged: (result) => void (state.result = result),
    },
    {
      post: (text) => socket.send(text),
      on: (receive) => socket.on('message', receive),
      serialize: JSON.stringify,
      deserialize: (data) => JSON.parse(String(data)),
      timeout: -1,
    },
  );
  const until = async (holds) => {
    while (!holds()) await once(socket, 'message');
  };
  await engine.hello();
  await until(() => state.workspace?.indexing === null && state.result?.searching === null);
  const count = async (query) => {
    await engine.setQuery(query);
    await until(() => state.result.query === query && state.result.searching === null);
    return state.result.matches;
  };
  return { engine, state, count, close: () => socket.close() };
}

/** Asks again until the answer is whole. */
async function whole(ask) {
  for (;;) {
    const answer = await ask();
    if (answer.progress === null) return answer;
    await sleep(20);
  }
}

async function measure(folder, { path, wrote }) {
  const [ripgrep] = peers('rg').slice(-1);
  const lines = (expression) => Number(execFileSync(ripgrep, ['-c', expression, path]));
  const expected = {
    took: lines('took 2\\d\\d ms'),
    timed: lines('duration_ms='),
    slow: lines('duration_ms=1[7-9]\\d\\d '),
  };
  const seconds = new Map();
  const note = (name, value) => seconds.set(name, [...(seconds.get(name) ?? []), value]);
  const time = async (name, work, answer) => {
    const began = performance.now();
    const given = await work();
    note(name, (performance.now() - began) / 1000);
    if (given !== answer) throw new Error(`${name} gave ${given}, not ${answer}`);
  };
  const sum = (rows, read) => rows.reduce((total, row) => total + read(row), 0);
  await sleep(SETTLING);

  for (let round = 0; round < ROUNDS; round++) {
    rmSync(join(folder, 'cache'), { recursive: true, force: true });
    const server = await serve(folder, [path]);
    const { engine, state, count, close } = await connect(server.url);
    // Workers start when they are first needed, and a running engine has them.
    await count('nowhere');
    for (const program of peers('rg'))
      note(
        versionOf(program, '--version'),
        command(folder, [program, '-ci', 'deadlock', path], wrote.deadlocks)().seconds,
      );
    await time('A word', () => count('deadlock'), wrote.deadlocks);
    await time('/deadlock detected in \\w+/i', () => count('/deadlock detected in \\w+/i'), wrote.deadlocks);
    await time('/took 2\\d\\d ms/', () => count('/took 2\\d\\d ms/'), expected.took);
    await time("A field's first use", () => count('duration_ms>=1700'), expected.slow);
    await time('That field again: a comparison', () => count('duration_ms>=1500'), wrote.slowRequests);
    await count('');
    await time(
      '  its top values',
      async () => (await engine.topValues('matches', 'duration_ms', '', 10, true)).present,
      expected.timed,
    );
    const { start, bucketSize, counts } = state.result.histogram;
    const axis = { start, bucketSize, length: counts.info.length };
    await time(
      '  its plot',
      async () => (await whole(() => engine.fieldSeries('duration_ms', axis))).overall.count,
      expected.timed,
    );
    await time(
      '  a sort',
      async () =>
        /duration_ms=1999 /.test((await engine.rows('descending:duration_ms', 0, 50)).rows[49].message),
      true,
    );
    await time(
      'SQL, a count with LIKE',
      async () =>
        (await engine.runSql("SELECT count(*) FROM logs WHERE message LIKE '%deadlock%'")).rows[0][0],
      wrote.deadlocks,
    );
    if (round === 0)
      await time(
        'All patterns',
        async () => sum((await whole(() => engine.patterns(100))).patterns, ({ count: own }) => own),
        wrote.records,
      );
    close();
    await server.stop();

    note('A word, as a whole command', counting(folder, path, 'deadlock', wrote.deadlocks)().seconds);
    const addsUp = (text) => sum(text.trim().split('\n'), (row) => JSON.parse(row).n) === expected.timed;
    note(
      'SQL, a mean by logger, as a whole command',
      logloom(folder, ['sql', path, '--json', '-e', AVERAGES], addsUp)().seconds,
    );
  }
  const medians = [...seconds].map(([name, each]) => [name, percentile(each, 0.5)]);
  const unit = Math.min(...medians.slice(0, peers('rg').length).map(([, median]) => median));
  for (const [name, median] of medians)
    console.log(
      `  ${name.padEnd(48)}${median.toFixed(2).padStart(7)} s${(median / unit).toFixed(1).padStart(7)}`,
    );
}

/** One of the five is an id, which differs in each record that has it. */
async function memory(folder) {
  const server = await serve(folder, [serviceLog(folder).path], { LOGLOOM_CACHE_MB: '0' });
  const { engine, count, close } = await connect(server.url);
  const peak = () =>
    (Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${server.pid}/status`, 'latin1'))[1]) / 1000).toFixed(
      0,
    );
  const opening = peak();
  for (const field of ['level', 'logger']) await engine.topValues('matches', field, '', 10, true);
  for (const field of ['duration_ms', 'status', 'request_id']) await count(`${field}>=1700`);
  console.log(
    `  The engine's peak memory: ${opening} MB while opening, ${peak()} MB with five columns in use`,
  );
  close();
  await server.stop();
}

export const parts = {
  memory,
  preset: (folder) => measure(folder, serviceLog(folder)),
  inferred: (folder) => (console.log(' An inferred layout'), measure(folder, inferredLayout(folder))),
  json: (folder) => (console.log(' JSON lines'), measure(folder, jsonLines(folder))),
};
