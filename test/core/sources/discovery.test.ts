import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { line, numbered, numberedMessages } from '../../fixtures/lines.ts';
import { scratchFolder } from '../../fixtures/scratch.ts';
import { openFiles, openLogs } from '../../fixtures/workspace.ts';

const FAMILIES = {
  'app.log.2.gz': gzipSync(numbered(0, 2)),
  'app.log.1': numbered(2, 4),
  'app.log': numbered(4, 6),
  'web/error.log': line(9, 'web'),
  'jobs [新]/error.log': line(8, 'jobs'),
};

test.each([
  ['a log brings its backups', ['app.log'], numberedMessages(0, 6)],
  ['a backup opens alone', ['app.log.1'], numberedMessages(2, 4)],
  ['a file named twice is read once', ['app.log', 'app.log.1', '.'], numberedMessages(0, 6)],
  ['a glob reaches into folders', ['**/error.log'], ['jobs', 'web']],
  ['a name with brackets is no glob', ['jobs [新]'], ['jobs']],
])('%s', async (_, paths, messages) => {
  const folder = scratchFolder(FAMILIES);
  expect(await (await openLogs(paths.map((path) => join(folder, path)))).messages()).toEqual(messages);
});

test('families of one name are told apart by their folders', async () => {
  const logs = await openLogs(join(scratchFolder(FAMILIES), '*/error.log'));
  expect(await logs.messages('file:web/error.log')).toEqual(['web']);
});

test('only backups, with a gap in their numbers, open with a notice', async () => {
  const folder = scratchFolder({ 'app.log.5': numbered(0, 1), 'app.log.1': numbered(1, 2) });
  const logs = await openLogs(join(folder, 'app.log'));
  expect(await logs.messages()).toEqual(numberedMessages(0, 2));
  expect(logs.notices()).toEqual(['The backups of app.log lack .2 to .4.']);
});

test('a notice lists what else the folder holds, and why it was skipped', async () => {
  const folder = scratchFolder({
    'app.log': numbered(0, 1),
    'app.lock': '',
    'core.bin': Buffer.from(Array.from({ length: 900 }, (_, index) => index % 32)),
    'old/app.log': numbered(5, 6),
  });
  symlinkSync('nowhere', join(folder, 'dangling'));
  symlinkSync('loop', join(folder, 'loop'));
  const logs = await openLogs(folder);
  expect(await logs.messages()).toEqual(['record 0']);
  const [notice] = logs.notices();
  for (const part of [
    'app.lock (a lock file)',
    'core.bin (not text)',
    'old (a folder)',
    'dangling (a broken',
    'loop (',
  ])
    expect(notice).toContain(part);
});

test('what can be read of a gzip file that is cut short shows, with a notice', async () => {
  const packed = gzipSync(numbered(0, 3000));
  const logs = await openFiles({
    'app.log.1.gz': packed.subarray(0, packed.length / 2),
    'app.log': line(9999, 'last'),
  });
  const messages = await logs.messages();
  expect(messages.slice(0, 1000)).toEqual(numberedMessages(0, 1000));
  expect(messages.at(-1)).toBe('last');
  expect(logs.notices()).toEqual([expect.stringContaining('Only part of app.log.1.gz was read')]);
});

test('a file that fits no format opens as plain lines', async () => {
  const logs = await openFiles({ 'notes.txt': 'one\n  two\nthree' });
  expect(await logs.records()).toMatchObject([
    { message: 'one', time: null, level: null, logger: null, line: 1 },
    { message: '  two', line: 2 },
    { message: 'three', line: 3 },
  ]);
});
