import { expect, test } from 'vitest';
import { EMPTY_SETUP } from '../../../core/lab/setup.ts';
import { range } from '../../fixtures/lines.ts';
import { connectPage, serverForTest } from '../../fixtures/page.ts';
import { scratchFolder } from '../../fixtures/scratch.ts';

const withHandler = (name, options) => ({
  ...EMPTY_SETUP,
  loggers: [{ name: 'root', level: 'INFO', propagate: true, handlers: ['file'], filters: [] }],
  handlers: [
    { name: 'file', class: `logging.handlers.${name}`, level: null, formatter: null, filters: [], options },
  ],
});
const probes = (count) =>
  range(0, count).map((number) => ({ logger: 'shop', level: 'INFO', message: `record ${number}` }));
const namesIn = ({ destinations }) => destinations[0].files.map(({ name }) => name);

test('files rotate in a scratch folder, wherever the set-up puts them, and open in Records', async () => {
  const page = await connectPage(await serverForTest());
  await page.engine.labLoad(
    withHandler('RotatingFileHandler', { filename: '../../app.log', maxBytes: 20, backupCount: 2 }),
  );
  expect(namesIn(await page.engine.labSend(probes(8)))).toEqual(['app.log', 'app.log.1', 'app.log.2']);
  await page.engine.labOpenFiles();
  await expect.poll(page.messages).toEqual(range(2, 8).map((number) => `record ${number}`));
  expect(await page.engine.recent()).toEqual([]);
});

test('winding the clock makes a timed handler rotate at its next record', async () => {
  const { engine } = await connectPage(await serverForTest());
  await engine.labLoad(withHandler('TimedRotatingFileHandler', { filename: 'app.log', when: 'D' }));
  await engine.labSend(probes(1));
  expect(namesIn(await engine.labWind(90_000_000))).toEqual(['app.log']);
  expect(namesIn(await engine.labSend(probes(1)))).toEqual([
    'app.log',
    expect.stringMatching(/^app\.log\.\d{4}-/),
  ]);
});

test('a set-up that is saved by name is there for the next engine', async () => {
  const [home, setup] = [scratchFolder(), withHandler('WatchedFileHandler', { filename: 'app.log' })];
  await (await connectPage(await serverForTest(home))).engine.labSave('mine', setup);
  expect(await (await connectPage(await serverForTest(home))).engine.labSaved()).toEqual([
    { name: 'mine', setup },
  ]);
});

test('code and diagram change each other, and an assumption can be flipped', async () => {
  const { engine } = await connectPage(await serverForTest());
  const text =
    "import logging, os\nif os.getenv('QUIET'):\n    logging.disable()\nlogging.root.addFilter(lambda r: r.levelno < 40)\n";
  const { setup, assumptions, code } = await engine.labRead({ text });
  expect([code, assumptions]).toMatchObject([text, [{ id: 'env.QUIET', line: 2, alternatives: ['true'] }]]);
  expect((await engine.labRead({ text }, { 'env.QUIET': 'true' })).setup.disable).toBe('CRITICAL');

  await engine.labLoad(setup);
  expect(
    (await engine.labSend([{ logger: 'root', level: 'ERROR', message: '' }])).traces[0].delivered,
  ).toEqual([]);
  const changed = await engine.labEditCode(
    text,
    { ...setup, loggers: [{ ...setup.loggers[0], level: 'INFO' }] },
    undefined,
  );
  expect(changed).toMatchObject({
    how: 'edited',
    code: `${text}logging.getLogger().setLevel(logging.INFO)\n`,
  });
  expect(await engine.labReadCode(`${text}x = (`)).toEqual({
    fault: { line: 5, text: 'It is not valid Python: `(` is never closed.' },
  });

  const made = await engine.labCode(withHandler('WatchedFileHandler', { filename: 'app.log' }));
  expect(made.code.split('\n')[made.setup.handlers[0].line - 1]).toContain("WatchedFileHandler('app.log')");
});
