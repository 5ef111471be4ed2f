// Statements get the same answer from what is chosen for them as from every record in full.
import Sqlite from 'better-sqlite3';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { defineFromGroups } from '../../../app/features/sql/groups-table.ts';
import { defineLogs } from '../../../app/features/sql/logs-table.ts';
import { contentsFor } from '../../../app/features/sql/table-contents.ts';
import { WorkspaceLog } from '../../../app/search/workspace-log.ts';
import { MIXED_LOGS } from '../../fixtures/mixed-logs.ts';
import { openFiles } from '../../fixtures/workspace.ts';

const condition = fc.constantFrom(
  "message LIKE '%deadlock%'",
  "message LIKE 'took_%ms%'",
  "message NOT LIKE '%slow%'",
  "message LIKE '%café%'",
  "message LIKE '%a\"b%'",
  "message LIKE '%50!%%' ESCAPE '!'",
  "message = 'slow'",
  "logs.message LIKE '%it''s%'",
  "message LIKE '%KeyError%' = 0",
  "level = 'ERROR'",
  "logger = 'shop'",
  'levelno >= 20',
  'levelno BETWEEN 10 AND levelno >= 40',
  "NOT level = 'INFO'",
  "time >= '2025-01-06T00:05'",
  "time < '2025-01-06T00:02'",
  "fields ->> 'n' >= 27",
  "fields ->> 'n' < 8",
  "fields ->> 'n' = 7",
  "fields ->> '$.user' = 'abc'",
  "fields ->> 'n' = '[7]'",
  "fields ->> 'n' = 'true'",
  "fields ->> 'n' = 1",
  "json_extract(fields, '$.n') IS NULL",
  "fields ->> 'lineno' > 4",
  "fields ->> 'level' IS NULL",
  "fields LIKE '%abc%'",
  "(level = 'INFO' OR fields ->> 'n' > 7)",
  '/* OR */ 1',
);
const where = fc
  .tuple(
    fc.array(condition, { minLength: 1, maxLength: 3 }),
    fc.constantFrom(' AND ', ' AND ', ' AND ', ' OR '),
  )
  .map(([parts, joint]) => parts.join(joint));
const statement = fc
  .tuple(
    fc.constantFrom(
      'SELECT count(*) FROM logs WHERE ?',
      'SELECT * FROM logs WHERE ?',
      "SELECT line, fields -> 'n', fields ->> 'user' FROM logs WHERE ? LIMIT 200",
      "SELECT logger, round(avg(fields ->> 'n'), 6), count(fields ->> 'user') FROM logs WHERE ? GROUP BY logger",
      "SELECT fields ->> 'n' AS n, typeof(fields ->> 'n') AS type, level, count(*) FROM logs WHERE ? GROUP BY 1, 2, 3",
      'SELECT group_concat(level) FROM logs WHERE ?',
    ),
    where,
  )
  .map(([text, clause]) => text.replace('?', clause));

test.each(['text', 'text with a field of its own', 'JSON', 'Docker'])('in %s', async (layout) => {
  const { workspace } = await openFiles({ 'app.log': MIXED_LOGS[layout] }, { chunkBytes: 16_384 });
  const matches = new WorkspaceLog(workspace).search('-logger=n');
  await matches.finish();
  const whole = new Sqlite(':memory:');
  const scratch = new Sqlite(':memory:');
  defineLogs(
    scratch,
    (await matches.blocksWith([])).map((part) => part.portable(part.indexes())),
  );
  const everything = scratch.prepare('SELECT * FROM logs').safeIntegers().raw().all();
  whole.exec('CREATE TABLE logs (time, level, levelno, logger, message, fields, file, line)');
  for (const row of everything) whole.prepare('INSERT INTO logs VALUES (?, ?, ?, ?, ?, ?, ?, ?)').run(row);

  const taken = { groups: 0, fewer: 0 };
  for (const text of fc.sample(statement, { seed: layout.length, numRuns: 80 })) {
    let database = new Sqlite(':memory:');
    const parts = [];
    const contents = await contentsFor(text, [...defineLogs(database, parts)(text)], matches);
    if (contents.groups) defineFromGroups((database = new Sqlite(':memory:')), contents.groups);
    else parts.push(...contents.parts);
    expect(database.prepare(text).raw().all(), text).toEqual(whole.prepare(text).raw().all());
    if (contents.groups) taken.groups++;
    else if (parts.reduce((sum, { indexes }) => sum + (indexes?.length ?? Infinity), 0) < everything.length)
      taken.fewer++;
  }
  expect(Math.min(taken.groups, taken.fewer)).toBeGreaterThan(4);
});
