import { appendFileSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { jsonLines, logloom, startLogloom } from '../../fixtures/command.ts';
import { scratchFolder } from '../../fixtures/scratch.ts';

const contentsOf = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
const generate = (folder, ...args) => logloom(['generate', folder, '--records', '200', ...args]);
const QUIET = { status: 0, stdout: '', stderr: '' };
const refusal = (text) => ({
  status: 2,
  stdout: '',
  stderr: expect.stringMatching(new RegExp(`^logloom: .*${text}.*\n$`)),
});

test('it leaves 10,000 records in order, in backups whose format is detected', async () => {
  const folder = join(scratchFolder(), 'new', 'logs');
  expect(await logloom(['generate', folder])).toEqual(QUIET);
  const [all, errors] = jsonLines((await logloom(['detect', folder, '--json'])).stdout);
  expect(all).toMatchObject({ records: 10_000, matched: 1 });
  expect(all.files.length).toBeGreaterThan(3);
  expect(errors.files[0]).toMatch(/error\.log\.\d{4}-/);

  const records = jsonLines((await logloom(['query', join(folder, 'all.log'), '--json'])).stdout);
  const times = records.map(({ time }) => Date.parse(time));
  expect(times).toEqual(times.toSorted((a, b) => a - b));
  expect(records.filter(({ levelno }) => levelno >= 40)).toHaveLength(errors.records);
});

test('a seed repeats the files in any zone, and replaces a longer earlier run', async () => {
  const [first, second] = [scratchFolder(), scratchFolder()];
  await generate(first, '--seed', '7');
  await generate(second, '--seed', '8', '--records', '9000');
  expect(contentsOf(second)['all.log']).not.toBe(contentsOf(first)['all.log']);
  await logloom(['generate', second, '--records', '200', '--seed', '7'], { env: { TZ: 'Asia/Tokyo' } });
  expect(contentsOf(second)).toEqual(contentsOf(first));
});

test.each([
  ['all.log', 'appended to', (path) => appendFileSync(path, 'mine\n')],
  ['all.log.1', 'replaced at the same size', (path) => writeFileSync(path, readFileSync(path).fill('x'))],
  ['error.log.2020-01-01_10-00', 'added', (path) => writeFileSync(path, 'mine\n')],
  ['all.log.40', 'linked', (path) => symlinkSync('all.log', path)],
])('it changes nothing once %s has been %s', async (name, _, change) => {
  const folder = scratchFolder();
  await generate(folder);
  change(join(folder, name));
  const before = contentsOf(folder);
  expect(await generate(folder)).toEqual(refusal(`Will not overwrite .*${name}:`));
  expect(contentsOf(folder)).toEqual(before);
});

const CONFIGS = {
  'log.json': JSON.stringify({
    version: 1,
    formatters: { short: { format: '%(process)d %(filename)s %(message)s' } },
    handlers: { file: { class: 'logging.FileHandler', filename: 'shop.log', mode: 'w', formatter: 'short' } },
    root: { level: 'DEBUG', handlers: ['file'] },
  }),
  'log.ini': `[loggers]\nkeys=root\n[handlers]\nkeys=file\n[formatters]\nkeys=short
[logger_root]\nlevel=DEBUG\nhandlers=file
[handler_file]\nclass=FileHandler\nformatter=short\nargs=('shop.log', 'w')
[formatter_short]\nformat=%(process)d %(filename)s %(message)s\n`,
};

test.each(Object.keys(CONFIGS))(
  "%s places its file in the folder, but not over someone else's",
  async (name) => {
    const config = join(scratchFolder(CONFIGS), name);
    const folder = scratchFolder({ 'other.log': 'mine\n' });
    expect(await generate(folder, '--config', config)).toEqual(QUIET);
    expect(contentsOf(folder)['shop.log'].match(/^4172 \w+\.py /gm)).toHaveLength(200);
    expect(contentsOf(folder)['other.log']).toBe('mine\n');

    const taken = scratchFolder({ 'shop.log': 'mine\n' });
    expect(await generate(taken, '--config', config)).toEqual(refusal('Will not overwrite'));
    expect(contentsOf(taken)).toEqual({ 'shop.log': 'mine\n' });
  },
);

test('a bad config is named, and the earlier output stays', async () => {
  const configs = scratchFolder({
    'level.json': '{"version": 1, "root": {"level": "LOUD"}}',
    'cut.json': '{"version"',
  });
  const folder = scratchFolder();
  await generate(folder);
  const before = contentsOf(folder);
  for (const [name, cause] of [
    ['level.json', 'root.level'],
    ['cut.json', 'JSON'],
    ['absent.ini', 'no such file'],
  ])
    expect(await generate(folder, '--config', join(configs, name))).toEqual(refusal(`${name}: .*${cause}`));
  expect(contentsOf(folder)).toEqual(before);
});

test('with a rate it writes until interrupted or done, and knows its files afterwards', async () => {
  const folder = scratchFolder();
  const run = startLogloom(['generate', folder, '--rate', '200']);
  await expect
    .poll(() => existsSync(join(folder, 'all.log')) && contentsOf(folder)['all.log'])
    .toContain('status=');
  run.child.kill('SIGINT');
  expect(await run.status).toBe(0);
  expect(await generate(folder, '--rate', '2000')).toEqual(QUIET);
  expect((await logloom(['query', join(folder, 'all.log'), '--count'])).stdout).toBe('200\n');
});
