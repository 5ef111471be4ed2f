import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { countKey } from '../../../app/protocol/instrument.ts';
import { logloom, startLogloom } from '../../fixtures/command.ts';
import { connectPage, serverForTest } from '../../fixtures/page.ts';
import { PYTHON } from '../../fixtures/pythons.ts';
import { scratchFolder } from '../../fixtures/scratch.ts';
import { scene } from '../sources/instrument/run.ts';

test("a changed level outranks the program's, reaches a later worker, and is undone to the program's latest", async () => {
  const folder = scratchFolder();
  const [command, ...args] = scene('levels');
  const streams = [{ kind: 'command', command, args, folder, instrument: { levels: [] } }];
  const page = await connectPage(
    await serverForTest(scratchFolder(), { open: { paths: [], reading: {}, streams } }),
  );
  const { engine, messages } = page;
  /** The program goes on once it sees that level. */
  const step = async (number, level) => {
    writeFileSync(join(folder, `step${number}`), String(level));
    await expect.poll(messages).toContain(`step ${number + 1}`);
  };
  await expect.poll(messages).toEqual(['step 0']);
  await engine.setLiveLevel('shop.db', 10);
  await step(0, 10);
  expect(page.workspace.streams[0].instrument.levels).toEqual([{ logger: 'shop.db', level: 10 }]);
  await engine.setLiveLevel('shop.db', null);
  await step(1, 30);
  expect(await messages()).toEqual(['step 0', 'detail 0', 'from a late worker', 'step 1', 'step 2']);

  // The way is the one that the record took at the time.
  const { rows } = await engine.rows('matches', 1, 2);
  const [way, late] = await Promise.all(rows.map(({ id }) => engine.wayOfRecord(id)));
  expect(way.trace.delivered).toEqual(['stderr']);
  expect(way.trace.steps.map(({ gate }) => gate)).toEqual(['level', 'filter', 'propagate', 'level', 'emit']);
  expect(way.trace.steps[0].text).toContain('was set to DEBUG by you');
  expect(late.trace.steps.at(-1)).toMatchObject({ gate: 'last-resort', passed: false });

  await expect
    .poll(() => engine.liveCounts(null))
    .toEqual({
      [countKey('passed', 'shop.db')]: 4,
      [countKey('refused', 'shop.db')]: 1,
      [countKey('filtered', 'shop.db', 'levels.<locals>.<lambda>')]: 2,
      [countKey('propagated', 'shop.db')]: 4,
      [countKey('offered', 'root', 'stderr')]: 4,
      [countKey('handler emitted', 'stderr')]: 4,
    });
  const picture = await engine.livePicture(null);
  expect(picture.groups).toMatchObject([
    { pids: [way.pid], running: 1 },
    { pids: [late.pid], running: 0 },
  ]);
  expect(picture.loggers).toContainEqual(expect.objectContaining({ name: 'shop.db', level: 'WARNING' }));
  expect((await engine.livePicture(late.pid)).shown).toBe(1);
  await expect(engine.setLiveLevel('a\n10 b', 10)).rejects.toThrow("no logger's name");
});

test('no call starts an instrumented command', async () => {
  const { engine } = await connectPage(await serverForTest());
  const streams = [{ kind: 'command', command: PYTHON, args: [], instrument: { levels: [] } }];
  await expect(engine.open({ paths: [], reading: {}, streams })).rejects.toThrow('it names no source');
  await expect(engine.setLiveLevel('root', 10)).rejects.toThrow('No instrumented command is open');
});

describe('explain --instrument', () => {
  const flags = (logger, level) => [
    'explain',
    '--instrument',
    '--logger',
    logger,
    '--level',
    level,
    '--json',
  ];
  const explain = async (...args) => JSON.parse((await logloom(args)).stdout);

  test('traces the set-up as the command left it', async () => {
    const command = ['--', ...scene('configured')];
    const [doubled, disabled] = await Promise.all([
      explain(...flags('web.views', 'debug'), '--set-level', 'web=debug', ...command),
      explain(...flags('early', 'error'), ...command),
    ]);
    expect(doubled.delivered).toEqual(['console', 'console']);
    expect(doubled.steps.at(-1).line).toBe('DEBUG a message');
    expect(doubled.findings).toMatchObject([{ kind: 'doubled' }, { kind: 'silenced' }]);
    expect(disabled).toMatchObject({
      delivered: [],
      summary: expect.stringContaining('disable_existing_loggers'),
    });
  });

  test.skipIf(process.platform === 'win32')('stops a server at Ctrl+C, and then explains', async () => {
    const cwd = scratchFolder();
    const script =
      'import logging, os, signal, time; logging.basicConfig(); logging.disable(40); signal.signal(15, lambda *_: exit()); os.kill(os.getppid(), 2); time.sleep(60)';
    const run = startLogloom([...flags('shop', 'error'), '--', PYTHON, '-c', script], { cwd });
    expect(await run.status).toBe(0);
    expect(JSON.parse(run.stdout)).toMatchObject({
      delivered: [],
      assumptions: [expect.stringContaining('logging.disable(ERROR)')],
    });
  });
});

test.for([
  [['query', '--instrument'], 'Give a command after --'],
  [['query', '--set-level', 'a=debug', '--', 'true'], '--set-level needs --instrument'],
  [['query', '--instrument', '--set-level', 'a=loud', '--', 'true'], 'as in urllib3=DEBUG'],
  [['explain', '--logger', 'a', '--level', 'info'], 'Give either a config'],
  [['explain', '--logger', 'a', '--level', 'info', '--instrument', '--', 'true'], 'No Python reported'],
])('%j is refused', async ([args, cause]) => {
  expect(await logloom(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});
