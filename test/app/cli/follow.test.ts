// Real writers number their records, while `query --follow` and a page's connection both read them.
import { execFile, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { startLogloom } from '../../fixtures/command.ts';
import { line, range } from '../../fixtures/lines.ts';
import { connectPage, serverForTest } from '../../fixtures/page.ts';
import { writeNumbered } from '../../fixtures/python.ts';
import { scratchFolder } from '../../fixtures/scratch.ts';

const LOGROTATE = ['logrotate', '/usr/sbin/logrotate'].find(
  (program) => !spawnSync(program, ['--version']).error,
);
const recordsIn = (text): string[] => text.match(/record \w+ \d+(?= )/g) ?? [];
const numbered = (count) => range(0, count).map((number) => `record w ${number}`);

/** logrotate gives up a rotation in which the writer was twice the quicker to make the new file. */
const rotate = (folder) =>
  promisify(execFile)(LOGROTATE!, ['--force', '--state', join(folder, 'state'), join(folder, 'conf')]).catch(
    ({ stderr }) => expect(stderr).toContain('File exists'),
  );

async function startReaders() {
  const folder = scratchFolder({ 'app.log': line(0, 'ready') });
  const path = join(folder, 'app.log');
  const command = startLogloom(['query', path, '--follow']);
  const page = await connectPage(await serverForTest());
  await page.open(path);
  await expect.poll(() => command.stdout).toContain('ready');
  const inPage = async () => recordsIn(await page.engine.copy('all', 0, 100_000, 'raw'));
  const onDisk = () =>
    readdirSync(folder).flatMap((name) => {
      const bytes = readFileSync(join(folder, name));
      return recordsIn(String(name.endsWith('.gz') ? gunzipSync(bytes) : bytes));
    });
  return { path, folder, command, readers: [async () => recordsIn(command.stdout), inPage], onDisk };
}

/** For writers that themselves lose records: what is left on the disk is the least that must have arrived. */
async function expectEachOnce(readers, onDisk) {
  for (const read of readers) {
    const missing = async (arrived = new Set()) => {
      for (const record of await read()) arrived.add(record);
      return onDisk.filter((record) => !arrived.has(record));
    };
    await expect.poll(() => missing()).toEqual([]);
    const arrived = await read();
    expect(arrived.length).toBe(new Set(arrived).size);
  }
}

test.each([
  ['by size', 'RotatingFileHandler', { maxBytes: 4000, backupCount: 25 }, 3],
  ['by time', 'TimedRotatingFileHandler', { when: 'S', backupCount: 2 }, 4.2],
])('rotation %s that deletes old backups loses and repeats nothing', async (_, handler, options, seconds) => {
  const { path, readers, onDisk } = await startReaders();
  const count = 800 * seconds;
  await writeNumbered({ path, handler, options, count, rate: 800 });
  expect(onDisk()).not.toContain('record w 0');
  for (const read of readers) await expect.poll(() => read()).toEqual(numbered(count));
});

test
  .skipIf(!LOGROTATE)
  .each(['create', 'copytruncate', 'create\ncompress\ndelaycompress', 'copytruncate\ncompress'])(
  'logrotate with %j',
  async (directives) => {
    const { path, readers, onDisk } = await startReaders();
    const own = scratchFolder();
    writeFileSync(join(own, 'conf'), `${path} {\nrotate 99\n${directives}\n}\n`, { mode: 0o644 });
    let isWriting = true;
    void writeNumbered({ path, handler: 'WatchedFileHandler', count: 1000, rate: 800 }).then(
      () => (isWriting = false),
    );
    let rotations = 0;
    for (; isWriting || rotations < 4; rotations++) {
      await sleep(150);
      await rotate(own);
    }
    expect(onDisk().length).toBeGreaterThan(500);
    await expectEachOnce(readers, onDisk());
  },
);

test('four processes that rotate one file', async () => {
  const { path, readers, onDisk } = await startReaders();
  const options = { maxBytes: 8000, backupCount: 200 };
  await Promise.all(
    ['a', 'b', 'c', 'd'].map((name) =>
      writeNumbered({ path, handler: 'RotatingFileHandler', options, name, count: 600, rate: 400 }),
    ),
  );
  expect(onDisk().length).toBeGreaterThan(1200);
  await expectEachOnce(readers, onDisk());
});

test('a reader that stalls while every backup is replaced loses nothing', async () => {
  const { path, command, onDisk } = await startReaders();
  command.child.stdout.pause();
  const options = { maxBytes: 100_000, backupCount: 15 };
  await writeNumbered({
    path,
    handler: 'RotatingFileHandler',
    options,
    count: 3000,
    rate: 1000,
    padding: 1000,
  });
  expect(onDisk()).not.toContain('record w 1000');
  command.child.stdout.resume();
  await expect.poll(() => recordsIn(command.stdout)).toEqual(numbered(3000));
});
