import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { jsonLines, logloom } from '../../../fixtures/command.ts';
import { PYTHON, pythonWith } from '../../../fixtures/pythons.ts';
import { scratchFolder } from '../../../fixtures/scratch.ts';
import { programAt, runInstrumented, scene, startInstrumented } from './run.ts';

const GEVENT = pythonWith('gevent');

/** Keeps this process, which is the viewer, from reading anything until the file is there. */
function stallUntil(path) {
  const sleeper = new Int32Array(new SharedArrayBuffer(4));
  for (let waits = 0; !existsSync(path) && waits < 3000; waits++) Atomics.wait(sleeper, 0, 0, 10);
  expect(existsSync(path)).toBe(true);
}

describe.skipIf(process.platform === 'win32')('an instrumented command', () => {
  test('gives each record once and whole, among its prints and its crash', async () => {
    const { stdout } = await logloom(['query', '--json', '--instrument', '--', ...scene('everything')], {
      cwd: scratchFolder(),
    });
    const records = jsonLines(stdout);
    const isPiped = ({ message }) => message.startsWith('from ');
    expect(
      records
        .filter(isPiped)
        .map(({ message }) => message)
        .toSorted(),
    ).toEqual(['from a child', 'from an extension']);
    expect(records.filter((record) => !isPiped(record))).toMatchObject([
      {
        message: 'a print',
        time: expect.any(String),
        fields: { stream: 'stdout', process: expect.any(Number) },
      },
      {
        level: 'INFO',
        logger: 'shop.db',
        message: 'order 7',
        fields: {
          handlers: 'stderr',
          funcName: 'everything',
          msg: 'order %d',
          args: '[7]',
          id: '00000000-0000-0000-0000-000000000001',
          price: '1.50',
          at: '2025-01-06 09:00:00',
          path: '/srv/shop',
          'customer.name': 'Zoë',
          lazy: '<__main__.Lazy>',
          ratio: 'nan',
          extra_logger: 'an extra',
        },
      },
      {
        message: expect.stringMatching(/^failed\nTraceback[^]*KeyError: 'card'$/),
        fields: { handlers: 'errors, stderr' },
      },
      { level: 'ERROR', message: expect.stringMatching(/^Traceback[^]*ValueError: uncaught$/) },
    ]);
    expect(stdout).not.toContain('secret');
  });

  test('has its records read although the sample holds only prints', async () => {
    const script =
      'import logging\nfor n in range(9000): logging.warning("x" * 5000) if n == 3000 else print("line", n)';
    const { stdout } = await logloom([
      'query',
      '--count',
      '-q',
      'logger=root',
      '--instrument',
      '--',
      PYTHON,
      '-c',
      script,
    ]);
    expect(stdout).toBe('1\n');
  });

  test("leaves out each console's copy of a record, and keeps what else a handler prints", async () => {
    expect((await runInstrumented(scene('consoles'))).records()).toMatchObject([
      { message: 'one line', handlers: 'stdout, stderr, Printer', handler_output: '<one line>' },
      { message: 'cannot reach the pager' },
      { message: 'another' },
    ]);
  });

  test('is joined by workers however they start, which all have the levels', async () => {
    const run = await runInstrumented(scene('workers'), { levels: { shop: 10 } });
    expect(run.messages()).toEqual([
      'from fork',
      'from spawn',
      'from forkserver',
      'before exec',
      'after exec',
    ]);
    expect(new Set(run.records().map(({ process }) => process)).size).toBe(4);
  });

  test('gives a record once that goes through queues', async () => {
    const run = await runInstrumented(scene('queues'), { levels: { shop: 10 } });
    const queued = Array.from({ length: 200 }, (_, number) => `queued ${number}`);
    expect(run.messages()).toEqual([...queued, 'from a worker', 'from another machine']);
    const [{ snapshot }] = run.stream.instrumentation.groups;
    expect(snapshot.handlers).toMatchObject([{ options: { handlers: ['stderr'] } }, { name: 'stderr' }]);
  });

  test('loses and repeats nothing among threads, signals and wrappers', async () => {
    const messages = (await runInstrumented(scene('crowd'))).messages();
    expect(messages.filter((message) => /^\d+$/.test(message))).toHaveLength(2000);
    expect(messages.at(-1)).toBe(`${messages.length - 2001} alarms`);
  });

  test('keeps the levels through a restart', async () => {
    const run = await runInstrumented(scene('late'));
    run.stream.instrumentation.setLevel('shop.db', 10);
    await run.stream.restart();
    await expect.poll(() => run.messages()).toEqual(['from a late worker']);
  });

  test('outlives the closing of its descriptors, and loses nothing to SIGKILL', async () => {
    const run = await runInstrumented(scene('daemon'));
    expect(run.messages()).toEqual(['before', 'after']);
    expect(run.stream.state.status).toBe('Ended with signal SIGKILL');
    expect(readFileSync(join(run.folder, 'stdout.txt'), 'utf8')).toBe('to a file\n');
  });

  test('sends all of a rush by os._exit, and says so if SIGKILL cuts it short', async () => {
    const whole = await runInstrumented([...scene('rush'), 'exit']);
    expect([whole.messages(), whole.notices]).toEqual([
      Array.from({ length: 1000 }, (_, number) => `${number}`),
      [],
    ]);
    const killed = await runInstrumented([...scene('rush'), 'kill']);
    expect(killed.notices.join().includes('before it could send its last records')).toBe(
      killed.messages().length < 1000,
    );
  });

  test('is not held up by a stalled viewer, and counts what it drops', async () => {
    const run = await startInstrumented(scene('flood'));
    await expect.poll(() => run.messages()).toEqual(['ready']);
    writeFileSync(join(run.folder, 'go'), '');
    stallUntil(join(run.folder, 'done'));
    await run.stream.finished;
    const numbers = run.records().flatMap(({ args }) => args?.[0] ?? []);
    const { dropped } = run.stream.state.instrument;
    expect(dropped).toBeGreaterThan(0);
    expect(numbers).toEqual(Array.from({ length: 3000 - dropped }, (_, number) => number));
    expect(run.notices.at(-1)).toContain(`dropped ${dropped.toLocaleString('en')} records`);
  });

  test.skipIf(!GEVENT)('keeps greenlets apart under gevent', async () => {
    const run = await runInstrumented([GEVENT, programAt('green.py')]);
    const expected = Array.from(
      { length: 10 },
      (_, number) => `greenlet ${number} ${number % 2 ? '' : 'stderr'}`,
    );
    const found = run.records().map(({ message, handlers }) => `${message} ${handlers}`);
    expect(found.toSorted()).toEqual(['child 0 stderr', ...expected]);
  });
});
