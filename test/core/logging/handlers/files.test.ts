import {
  chmodSync,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  truncateSync,
  utimesSync,
} from 'node:fs';
import { devNull } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import * as logging from '../../../../core/logging/index.ts';
import { scratchFolder } from '../../../fixtures/scratch.ts';
import { captureStandardError, recording, runProgram } from '../recording.ts';

const { FileHandler, RotatingFileHandler, TimedRotatingFileHandler, WatchedFileHandler } = logging;
const DAY = 86_400_000;

function setUp(files = {}) {
  const folder = scratchFolder(files);
  onTestFinished(logging.shutdown);
  const read = (name) =>
    (name.endsWith('.gz') ? gunzipSync : Buffer.from)(readFileSync(join(folder, name))).toString();
  return {
    path: join(folder, 'app.log'),
    contents: () => Object.fromEntries(readdirSync(folder).map((name) => [name, read(name)])),
  };
}

const send = (handler, ...messages) =>
  messages.forEach((msg) => handler.handle(logging.makeLogRecord({ msg })));

test.each([
  ['process.exit', 'process.exit(0)'],
  ['an uncaught exception', 'throw new Error("crash")'],
  ['SIGKILL', 'process.kill(process.pid, "SIGKILL")'],
])('accepted records survive %s', (_, ending) => {
  const { folder } = runProgram(`
    logging.basicConfig({ handlers: [new logging.RotatingFileHandler('app.log', { maxBytes: 1e6, backupCount: 1 })] });
    for (let n = 0; n < 1000; n++) logging.error('%d', n);
    ${ending}`);
  expect(readFileSync(join(folder, 'app.log'), 'utf8').split('\n').slice(998)).toEqual([
    'ERROR:root:998',
    'ERROR:root:999',
    '',
  ]);
});

test('a delayed file is made at its first record, and a closed one in mode w is not emptied again', () => {
  const { path, contents } = setUp();
  const handler = new FileHandler(path, { mode: 'w', delay: true });
  expect(contents()).toEqual({});
  send(handler, 'one');
  handler.close();
  send(handler, 'two');
  expect(contents()).toEqual({ 'app.log': 'one\n' });
});

test('bad options are refused before the file is touched', () => {
  const { path, contents } = setUp({ 'app.log': 'kept\n' });
  expect(() => new FileHandler(path, { mode: 'w', encoding: 'klingon' })).toThrow(
    "Unknown encoding 'klingon'",
  );
  expect(() => new RotatingFileHandler(path, { mode: 'w', maxbytes: 9 } as never)).toThrow(
    'no option "maxbytes"',
  );
  for (const when of ['X', 'W', 'W7'])
    expect(() => new TimedRotatingFileHandler(path, { when })).toThrow('Unknown when');
  expect(contents()).toEqual({ 'app.log': 'kept\n' });
});

test.each([
  ['a bad argument', () => new logging.StreamHandler({ write() {} }), ['%d', 'x'], "needs a number, not 'x'"],
  ['a missing folder', (path) => new FileHandler(join(path, 'a.log'), { delay: true }), ['x'], 'ENOENT'],
  [
    'a character that the encoding lacks',
    (path) => new FileHandler(path, { encoding: 'ascii' }),
    ['报'],
    'cannot encode',
  ],
])('%s is reported, and the other handlers go on', (_, make, [msg, ...args], cause) => {
  const written = captureStandardError();
  const { log, records } = recording();
  log.addHandler(make(setUp().path));
  log.error(msg, ...args);
  expect(written()).toMatch(
    /^--- Logging error ---\n[^]*Logged from file files.test.ts, line \d+\nMessage: /,
  );
  expect(written()).toContain(cause);
  expect(records).toHaveLength(1);
});

test.skipIf(!existsSync('/dev/full'))(
  'a full disk, under a file or a stream, is reported, and the program goes on',
  () => {
    const { stdout, stderr, status } = runProgram(`
    const { createWriteStream } = await import('node:fs');
    logging.basicConfig({ handlers: [new logging.FileHandler('/dev/full'), new logging.StreamHandler(createWriteStream('/dev/full'))] });
    logging.error('lost');
    process.on('beforeExit', () => console.log('alive'));`);
    expect({ stdout, status }).toEqual({ stdout: 'alive\n', status: 0 });
    expect(stderr.match(/--- Logging error ---\nError: ENOSPC/g)).toHaveLength(2);
  },
);

test('gzip backups shift along, and the oldest drops off', () => {
  const { path, contents } = setUp();
  const options = { maxBytes: 1, backupCount: 2, namer: logging.gzipNamer, rotator: logging.gzipRotator };
  send(new RotatingFileHandler(path, options), 'one', 'two', 'x'.repeat(5 << 20), 'four');
  const { 'app.log.1.gz': large, ...rest } = contents();
  expect(rest).toEqual({ 'app.log': 'four\n', 'app.log.2.gz': 'two\n' });
  expect(large.length).toBe((5 << 20) + 1);
});

test.skipIf(process.platform === 'win32')('a gzip backup is as private as its log was', () => {
  const { path } = setUp({ 'app.log': 'secret\n' });
  chmodSync(path, 0o600);
  logging.gzipRotator(path, `${path}.1.gz`);
  expect(statSync(`${path}.1.gz`).mode & 0o777).toBe(0o600);
});

test('a failed rotation is reported and loses no record', () => {
  const written = captureStandardError();
  const { path, contents } = setUp();
  class Failing extends RotatingFileHandler {
    rotator() {
      throw new Error('the file is locked');
    }
  }
  send(new Failing(path, { maxBytes: 1, backupCount: 1 }), 'one', 'two');
  expect(contents()).toEqual({ 'app.log': 'one\ntwo\n' });
  expect(written()).toContain('the file is locked');
});

test('a file that someone has truncated counts as empty, and a device is never due', () => {
  const { path } = setUp();
  const handler = new RotatingFileHandler(path, { maxBytes: 10, backupCount: 1 });
  const at = (created) => logging.makeLogRecord({ msg: '123456', created });
  handler.handle(at(1));
  expect(handler.shouldRollover(at(2))).toBe(true);
  truncateSync(path);
  expect(handler.shouldRollover(at(3))).toBe(false);
  const device = new TimedRotatingFileHandler(devNull, { when: 'S', clock: () => Date.now() + DAY });
  expect(device.shouldRollover()).toBe(false);
});

test("after a restart, timed rotation goes by the file's date and removes only its own old backups", () => {
  const others = { 'app.log.2020-01-01.bak': '', 'app.logs.2020-01-01': '', 'app.2020-01-01.txt': '' };
  const { path, contents } = setUp({
    'app.log': 'old\n',
    'app.2024-12-01.log': '',
    'app.2024-12-02.log': '',
    ...others,
  });
  const monday = Date.UTC(2025, 0, 6, 9);
  utimesSync(path, monday / 1000, monday / 1000);
  const namer = (name) => `${name.replace('.log.', '.')}.log`;
  send(
    new TimedRotatingFileHandler(path, {
      when: 'midnight',
      utc: true,
      backupCount: 2,
      namer,
      clock: () => monday + 3 * DAY,
    }),
    'new',
  );
  expect(contents()).toEqual({
    'app.log': 'new\n',
    'app.2025-01-06.log': 'old\n',
    'app.2024-12-02.log': '',
    ...others,
  });
});

test('a watched file is opened again after it has been moved', () => {
  const { path, contents } = setUp();
  const handler = new WatchedFileHandler(path);
  send(handler, 'one');
  renameSync(path, `${path}.1`);
  send(handler, 'two');
  expect(contents()).toEqual({ 'app.log': 'two\n', 'app.log.1': 'one\n' });
});

test.each([
  [true, 'held\n'],
  [false, ''],
])('at shutdown a MemoryHandler with flushOnClose %s leaves %j', async (flushOnClose, text) => {
  const { path, contents } = setUp();
  send(new logging.MemoryHandler(9, { target: new FileHandler(path, 'w'), flushOnClose }), 'held');
  await logging.shutdown();
  expect(contents()).toEqual({ 'app.log': text });
});
