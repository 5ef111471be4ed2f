import { appendFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32, gzipSync } from 'node:zlib';
import Database from 'better-sqlite3';
import { afterEach, expect, test, vi } from 'vitest';
import { CACHE_FILE, CacheDatabase } from '../../../app/indexing/cache/cache-database.ts';
import { openWorkspace } from '../../../app/workspace/open-workspace.ts';
import { line, numbered, range } from '../../fixtures/lines.ts';
import { scratchFolder } from '../../fixtures/scratch.ts';
import { services } from '../../fixtures/workspace.ts';

const TIME = '2025-01-06T00:00:00.000000000Z';
const cri = (text) => text.replace(/.*\n/g, (log) => `${TIME} stdout F ${log}`);
const docker = (text) =>
  text.replace(/.*\n/g, (log) => `${JSON.stringify({ log, stream: 'stdout', time: TIME })}\n`);
const TEXT = numbered(0, 7000) + line(7000, 'failed', 'ERROR') + '  and a second line\n';

afterEach(() => vi.restoreAllMocks());

function setUp(files) {
  const [folder, home] = [scratchFolder(files), scratchFolder()];
  // Files count as settled at once.
  let now = Date.now() + 10_000;
  vi.spyOn(Date, 'now').mockImplementation(() => now++);

  async function open(textUse, cache?: CacheDatabase) {
    const request = { paths: [folder], reading: { tz: 'UTC' } };
    const workspace = await openWorkspace(
      request,
      { ...services, chunkBytes: 1 << 16, cache },
      { once: true },
    );
    await workspace.index(textUse).finally(() => cache?.close());
    const { store, board } = workspace;
    const restored = store.files.filter(({ source }) => source.content.isDeferred).length;
    workspace.dispose();
    store.merge();
    const kinds = new Map();
    const records = range(0, store.count).map((position) => {
      const { block, index } = store.at(position);
      const kind = block.kindOf(index);
      if (!kinds.has(kind)) kinds.set(kind, JSON.stringify(kind));
      return `${block.file.rank} ${block.times[index]} ${kinds.get(kind)}`;
    });
    return {
      restored,
      found: [records.length, crc32(records.join()), ...board.notices.map(({ text }) => text)],
    };
  }

  /** Holds the records and the notices to those without a cache, and returns how many files were not read. */
  async function reopen(textUse = 'none') {
    const { found, restored } = await open(textUse, new CacheDatabase(home, 2 ** 30));
    expect(found).toEqual((await open('any')).found);
    return restored;
  }
  return { reopen, folder, path: join(folder, 'app.log'), database: join(home, CACHE_FILE) };
}

test.each([
  ['CRI lines, most of them read in place', cri(numbered(0, 30_000))],
  ["Docker's lines with no last newline", docker(TEXT).slice(0, -1)],
  ['compressed CRI lines', gzipSync(cri(TEXT))],
])('%s are not read again if no text is wanted', async (_, bytes) => {
  const { reopen } = setUp({ 'app.log': bytes });
  expect([await reopen('any'), await reopen(), await reopen('after-unpack')]).toEqual([0, 1, 0]);
});

test('a file that was edited or has grown is read afresh, and so is one whose cached index has a gap', async () => {
  const { reopen, path, database } = setUp({ 'app.log': cri(TEXT) });
  utimesSync(path, 1e9, 1e9);
  await reopen();
  writeFileSync(path, cri(TEXT.replace('INFO - record 3000\n', 'WARN - record 3000\n')));
  utimesSync(path, 1e9, 1e9);
  expect(await reopen()).toBe(0);
  appendFileSync(path, cri(line(7001, 'more')));
  expect(await reopen()).toBe(0);
  new Database(database).exec('DELETE FROM chunks WHERE start = 2').close();
  expect([await reopen(), await reopen()]).toEqual([0, 1]);
});

test('a format that hides in one file has its whole family read', async () => {
  const { reopen, path } = setUp({ 'app.log.1': cri(TEXT), 'app.log': cri(numbered(7001, 7300)) });
  expect([await reopen(), await reopen()]).toEqual([0, 1]);
  const others = range(0, 30).map(
    (at) => `[2025-01-06 03:00:${at + 10},000: ERROR/MainProcess] task ${at}\n`,
  );
  writeFileSync(path, cri(numbered(7001, 14_000).replace('record 9000\n', `$&${others.join('')}`)));
  expect([await reopen(), await reopen()]).toEqual([0, 0]);
  rmSync(path);
  expect(await reopen()).toBe(1);
});

test('a damaged file is read each time, for its notice', async () => {
  const { reopen } = setUp({ 'app.log': gzipSync(cri(TEXT)).subarray(0, -20) });
  expect([await reopen(), await reopen()]).toEqual([0, 0]);
});
