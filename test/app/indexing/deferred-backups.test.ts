import { readFileSync, renameSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32, gzipSync } from 'node:zlib';
import Database from 'better-sqlite3';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { CACHE_FILE, CacheDatabase } from '../../../app/indexing/cache/cache-database.ts';
import { CachedBackup } from '../../../app/indexing/cache/cached-backup.ts';
import { openWorkspace } from '../../../app/workspace/open-workspace.ts';
import { readRecords } from '../../../core/store/read-records.ts';
import { logloom } from '../../fixtures/command.ts';
import { line, numbered, range } from '../../fixtures/lines.ts';
import { scratchFolder } from '../../fixtures/scratch.ts';
import { services } from '../../fixtures/workspace.ts';

const OLDER = numbered(0, 11_000);
const NEWER = numbered(11_000, 22_000) + line(22_000, 'the disk is full', 'ERROR');
const LIVE = numbered(22_001, 22_300);
const EDITED = OLDER.replace('INFO - record 6000\n', 'WARN - record 6000\n');
/** Without compression, texts of one length give files of one length. */
const stored = (text) => gzipSync(text, { level: 0 });

afterEach(() => vi.restoreAllMocks());

function setUp(older: string | Buffer = stored(OLDER), live = LIVE) {
  const folder = scratchFolder({ 'app.log.2.gz': older, 'app.log.1.gz': gzipSync(NEWER), 'app.log': live });
  const home = scratchFolder();
  // Files count as settled at once.
  let now = Date.now() + 10_000;
  vi.spyOn(Date, 'now').mockImplementation(() => now++);

  async function open({ isCached = true, ...reading } = {}) {
    const cache = isCached ? new CacheDatabase(home, 2 ** 30) : undefined;
    const request = { paths: [folder], reading: { tz: 'UTC', ...reading } };
    const workspace = await openWorkspace(
      request,
      { ...services, chunkBytes: 1 << 16, cache },
      { once: true },
    );
    onTestFinished(() => workspace.dispose());
    await workspace.index('after-unpack').finally(() => cache?.close());
    const { store, board } = workspace;
    // Kinds are compared by value, since their numbers depend on what a worker has read before.
    const index = store.files.flatMap(({ blocks }) =>
      blocks.map((block) => {
        const kinds = block.kinds.map((kind) => crc32(JSON.stringify(kind)));
        const own = Array.from(block.kindNumbers, (number) => kinds[number]);
        return [block.start, block.firstLine, block.offsets, block.times, own].join(' ');
      }),
    );
    return {
      workspace,
      found: [...board.notices.map(({ text }) => text), ...index.map((block) => crc32(block))],
      packed: store.files.filter(({ source }) => source.content.keptSize === 0 && source.content.compression)
        .length,
      textOf: (file, record) => readRecords([store.files[file]!.refOf(record)])[0]!.text!.text,
    };
  }

  /** Holds the index and the notices to those without a cache, and returns how many backups stayed packed. */
  async function reopen(reading = {}) {
    const { found, packed } = await open(reading);
    expect(found).toEqual((await open({ ...reading, isCached: false })).found);
    return packed;
  }
  return { open, reopen, folder, path: join(folder, 'app.log.2.gz'), database: join(home, CACHE_FILE) };
}

test('backups stay packed until their text is wanted, each by itself', async () => {
  const { open, reopen } = setUp();
  expect([await reopen(), await reopen(), await reopen({ tz: 'Asia/Tokyo' })]).toEqual([0, 2, 2]);
  expect(await reopen({ format: '%(asctime)s - %(message)s' })).toBe(0);

  const { workspace, textOf } = await open();
  await workspace.unpack([workspace.store.files[1]!]);
  expect(textOf(1, 11_000)).toContain('the disk is full');
  expect(() => textOf(0, 0)).toThrow('before it was unpacked');
});

test('tracebacks that cross the ends of chunks are kept whole', async () => {
  const frames = range(0, 40).map(
    (at) => `  File "shop.py", line ${at}, in ${at ? 'pay' : '<module>'}\n    pay()\n`,
  );
  const crash = `Traceback (most recent call last):\n${frames.join('')}ValueError: no\n`;
  const chain = `${crash}\nDuring handling of the above exception, another exception occurred:\n\n${crash}`;
  const orders = range(0, 150).map((at) => line(at, `order ${at}`) + (at % 2 ? chain : crash + crash));
  const { reopen } = setUp(gzipSync(orders.join('')));
  const corrections = vi.spyOn(CachedBackup.prototype, 'addCorrected');
  expect([await reopen(), await reopen()]).toEqual([0, 2]);
  expect(corrections.mock.calls.some(([{ from, to }]) => from < to)).toBe(true);
});

test('a backup that changed but kept its size and date is read afresh, and one that has gone is left out', async () => {
  const { reopen, path } = setUp();
  utimesSync(path, 1e9, 1e9);
  await reopen();
  writeFileSync(path, stored(EDITED));
  utimesSync(path, 1e9, 1e9);
  expect([await reopen(), await reopen()]).toEqual([1, 2]);
  rmSync(path);
  expect(await reopen()).toBe(1);
});

test("a backup is unpacked if its chunks have left the cache, or given way to another log's", async () => {
  const { reopen, folder, database } = setUp();
  await reopen();
  new Database(database).exec('DELETE FROM chunks WHERE start = 131072').close();
  expect([await reopen(), await reopen()]).toEqual([0, 2]);

  writeFileSync(join(folder, 'twin.log'), EDITED);
  await reopen();
  rmSync(join(folder, 'twin.log'));
  expect(await reopen()).toBe(1);
});

test.each([
  ['deleted', (path) => rmSync(path), /app\.log\.2\.gz was deleted or rewritten/],
  ['rewritten', (path) => writeFileSync(path, stored(EDITED)), /app\.log\.2\.gz: it was rewritten/],
  ['cut short', (path) => writeFileSync(path, readFileSync(path).subarray(0, 9000)), /was rewritten/],
])('a backup that is %s while it is still packed gives an error and no text', async (_, change, message) => {
  const { open, path } = setUp();
  await open();
  const { workspace, textOf } = await open();
  change(path);
  await expect(workspace.unpack(workspace.store.files)).rejects.toThrow(message);
  expect(() => textOf(0, 0)).toThrow('before it was unpacked');
});

test('a backup that is renamed while it is still packed is found', async () => {
  const { open, path, folder } = setUp();
  await open();
  const { workspace, textOf, packed } = await open();
  renameSync(path, join(folder, 'app.log.3.gz'));
  await workspace.unpack(workspace.store.files);
  expect([packed, textOf(0, 6000)]).toEqual([2, line(6000, 'record 6000').trimEnd()]);
});

const otherFormat = range(0, 30).map(
  (at) => `[2025-01-06 01:00:${at + 10},000: ERROR/MainProcess] task ${at}\n`,
);

test.each([
  ['is damaged', gzipSync(OLDER).subarray(0, -20)],
  ['turns to a code page', gzipSync(Buffer.from(OLDER + line(11_000, 'café fermé à midi'), 'latin1'))],
  ['hides another format', gzipSync(OLDER.replace('record 3000\n', `$&${otherFormat.join('')}`))],
])('a backup that %s is unpacked each time', async (_, older) => {
  const { reopen } = setUp(older);
  await reopen({ encoding: 'utf-8' });
  await reopen();
  expect(await reopen()).toBeLessThan(2);
});

test('a format that hides in the live file is found in packed backups too', async () => {
  const { reopen, folder } = setUp();
  await reopen();
  const live = numbered(22_001, 30_000).replace('record 24000\n', `$&${otherFormat.join('')}`);
  writeFileSync(join(folder, 'app.log'), live);
  expect(await reopen()).toBe(0);
});

test('the commands answer from packed backups as they do without the cache', async () => {
  const { folder } = setUp();
  const home = scratchFolder();
  // The command's clock is set ahead too, so that the files count as settled.
  const NODE_OPTIONS = '--import=data:text/javascript,Date.now=(now=>()=>now()+1e4)(Date.now)';
  const run = (args, env = {}) =>
    logloom(args, { cwd: folder, env: { LOGLOOM_HOME: home, NODE_OPTIONS, ...env } });
  const count = ['query', '.', '--count', '-q', 'level:INFO'];
  const counted = { status: 0, stdout: '22299\n', stderr: '' };
  expect(await run(count)).toEqual(counted);
  // A spool this small holds no backup.
  expect(await run(count, { LOGLOOM_SPOOL_MB: '0.01' })).toEqual(counted);

  const error = line(22_000, 'the disk is full', 'ERROR');
  const answers = await Promise.all([
    run(['query', '.', '-q', 'level:ERROR']),
    run(['query', '.', '--limit', '2']),
    run(['query', '.', '-q', 'disk']),
    run(['sql', '-e', "SELECT count(*) FROM logs WHERE message LIKE 'record%'", '.', '--json']),
  ]);
  expect(answers.map(({ stdout }) => stdout)).toEqual([
    error,
    numbered(0, 2),
    error,
    expect.stringContaining('22299'),
  ]);

  const full = await run(['query', '.', '-q', 'level:ERROR'], { LOGLOOM_SPOOL_MB: '0.01' });
  expect([full.status === 0, full.stdout, full.stderr]).toEqual([
    false,
    '',
    expect.stringContaining('the spool is full'),
  ]);
});
