// The table `logs`, made from groups of like records. SQLite then makes the rows itself, and already in order. That is
// several times as fast as handing it each row.
import type { Database } from 'better-sqlite3';
import { MAX_BLOCK_RECORDS } from '../../search/matches.ts';
import type { Group } from './record-groups.ts';

export function defineFromGroups(database: Database, groups: readonly Group[]): void {
  // Like the virtual table's, these columns have no type, so a comparison converts nothing.
  database.exec(
    `CREATE TABLE tallies (level, levelno, logger, file, fields, count); CREATE TABLE numbers (number INTEGER PRIMARY KEY)`,
  );
  const insert = database.prepare('INSERT INTO tallies VALUES (?, ?, ?, ?, ?, ?)');
  let most = 0;
  database.transaction(() => {
    for (const [level, levelno, logger, file, fields, count] of groups) {
      most = Math.max(most, Math.min(count, MAX_BLOCK_RECORDS));
      for (let left = count; left > 0; left -= MAX_BLOCK_RECORDS)
        insert.run(
          level,
          Number.isInteger(levelno) ? BigInt(levelno!) : null,
          logger,
          file,
          fields,
          BigInt(Math.min(left, MAX_BLOCK_RECORDS)),
        );
    }
  })();
  database.exec(`
    WITH RECURSIVE counting (number) AS (VALUES (1) UNION ALL SELECT number + 1 FROM counting WHERE number < ${most})
      INSERT INTO numbers SELECT number FROM counting;
    CREATE INDEX by_level ON tallies (level, logger);
    CREATE INDEX by_levelno ON tallies (levelno, logger);
    CREATE INDEX by_logger ON tallies (logger, level);
    CREATE INDEX by_file ON tallies (file, level);
    CREATE VIEW logs AS SELECT NULL AS time, level, levelno, logger, NULL AS message, fields, file, NULL AS line
      FROM tallies CROSS JOIN numbers WHERE number <= count`);
}
