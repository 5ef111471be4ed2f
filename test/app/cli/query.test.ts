import { appendFileSync, chmodSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { jsonLines, logloom, startLogloom } from '../../fixtures/command.ts';
import { FORMAT, line, numbered, numberedMessages } from '../../fixtures/lines.ts';
import { python, startService } from '../../fixtures/python.ts';
import { scratchFolder } from '../../fixtures/scratch.ts';

const FILES = {
  'logs/app.log.1': numbered(0, 2),
  'logs/app.log': `${numbered(2, 3)}${line(3, 'failed\n  on two lines', 'ERROR', 'shop.db')}`,
};

test('prints matching records as their files have them', async () => {
  expect(await logloom(['query', 'logs'], { cwd: scratchFolder(FILES) })).toEqual({
    status: 0,
    stdout: Object.values(FILES).join(''),
    stderr: '',
  });
});

test('--json prints the record of the contract', async () => {
  const cwd = scratchFolder({ 'app.log': '\n2025-01-06 01:00:04,310 WARNI MainThread:42 slow\n  very\n' });
  const format = '%(asctime)s %(levelname).5s %(threadName)s:%(lineno)d %(message)s';
  const args = ['query', 'app.log', '--json', '-q', 'slow', '--format', format, '--tz', 'Europe/Berlin'];
  expect((await logloom(args, { cwd })).stdout).toBe(
    '{"time":"2025-01-06T00:00:04.310Z","level":"WARNING","levelno":30,"logger":null,"message":"slow\\n  very",' +
      '"fields":{"threadName":"MainThread","lineno":42},"file":"app.log","line":2}\n',
  );
});

test.each([
  [['--count'], '4\n'],
  [['--count', '-q', 'level=error'], '1\n'],
  [['--count', '-q', '-level=error'], '3\n'],
  [['--limit', '1', '--no-cache'], numbered(0, 1)],
  [['-q', 'nothing-like-it'], ''],
])('%j succeeds', async (args, stdout) => {
  const run = await logloom(['query', 'logs/*.log', ...args], { cwd: scratchFolder(FILES) });
  expect(run).toEqual({ status: 0, stdout, stderr: '' });
});

test("--csv reads back in Python's csv module, with formulas as text", async () => {
  const cwd = scratchFolder({ 'app.log': line(0, '=SUM(A1)') + line(1, 'a, "b"\nc') });
  const { stdout } = await logloom(['query', 'app.log', '--csv'], { cwd });
  const read =
    'import csv, io, json, sys; json.dump(list(csv.DictReader(io.StringIO(json.load(sys.stdin)))), sys.stdout)';
  expect(python(read, stdout)).toMatchObject([
    { time: '2025-01-06T00:00:00.000Z', level: 'INFO', message: "'=SUM(A1)" },
    { message: 'a, "b"\nc', file: 'app.log', line: '2' },
  ]);
});

test.each([
  [['query', 'missing.log'], 'missing.log: there is no such file or folder'],
  [['query', 'logs/*.txt'], 'no file matches this pattern'],
  [['query', 'logs', '-q', 'a (b'], 'column 3'],
  [['query', 'logs', '-q', 'level>loud'], '"loud" is no level'],
  [['query', 'logs', '--format', '%(oops'], 'Bad format string'],
  [['query', 'logs', '--tz', 'Mars/Base'], 'Unknown time zone'],
  [['query', 'logs', '--encoding', 'klingon'], 'Unknown encoding'],
  [['query', 'logs', '--limit', 'few'], 'whole number'],
  [['query', 'logs', '--json', '--csv'], 'cannot be used with'],
  [['query'], 'or give --demo'],
  [['serve', '--no-open', 'missing.log'], 'no such file'],
  [['missing.log'], 'no such file'],
])('%j ends with status 2 and one line', async (args, cause) => {
  const { status, stdout, stderr } = await logloom(args, { cwd: scratchFolder(FILES) });
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(/^logloom: .*\n$/);
  expect(stderr).toContain(cause);
});

test('an unreadable file is named', async () => {
  const cwd = scratchFolder(FILES);
  chmodSync(join(cwd, 'logs/app.log'), 0);
  for (const folder of ['.', 'logs']) chmodSync(join(cwd, folder), 0o755);
  // Root reads anything, so the command gives root up once its code has loaded.
  const asNobody = `import fs from 'node:fs'; import { syncBuiltinESMExports } from 'node:module';
    const { lstatSync } = fs;
    fs.lstatSync = (...args) => { if (process.geteuid() === 0) process.seteuid(65534); return lstatSync(...args); };
    syncBuiltinESMExports();`;
  const env = {
    NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(asNobody).replaceAll("'", '%27')}`,
  };
  expect(await logloom(['query', 'logs/app.log'], { cwd, env })).toEqual({
    status: 2,
    stdout: '',
    stderr: `logloom: Cannot open ${cwd}/logs/app.log: permission denied.\n`,
  });
});

test('a closed pipe ends it quietly, and its spool is removed', async () => {
  const home = scratchFolder();
  const cwd = scratchFolder({ 'app.log.1.gz': gzipSync(numbered(0, 50_000)) });
  const run = startLogloom(['query', '.'], { cwd, env: { LOGLOOM_HOME: home } });
  run.child.stdout.once('data', () => run.child.stdout.destroy());
  expect(await run.status).toBe(0);
  expect(run.stderr).toBe('');
  expect(readdirSync(join(home, 'spool'))).toEqual([]);
});

test('--follow prints what is there, then what arrives across rotations', async () => {
  const cwd = scratchFolder();
  const service = startService({
    path: join(cwd, 'app.log'),
    format: FORMAT,
    maxBytes: 900,
    backupCount: 99,
  });
  onTestFinished(service.stop);
  const log = (from, to) =>
    service.log(
      numberedMessages(from, to).map((message) => ({ message })),
      0.002,
    );
  await log(0, 30);
  const run = startLogloom(['query', 'app.log', '--follow', '--json'], { cwd });
  const printed = () => jsonLines(run.stdout).map(({ message }) => message);
  await expect.poll(printed).toEqual(numberedMessages(0, 30));
  await log(30, 300);
  await expect.poll(printed).toEqual(numberedMessages(0, 300));
});

test('--follow ends at --limit', async () => {
  const cwd = scratchFolder({ 'app.log': numbered(0, 1) });
  const run = startLogloom(['query', 'app.log', '--follow', '--limit', '2'], { cwd });
  await expect.poll(() => run.stdout).toBe(numbered(0, 1));
  appendFileSync(join(cwd, 'app.log'), numbered(1, 5));
  expect(await run.status).toBe(0);
  expect(run.stdout).toBe(numbered(0, 2));
});
