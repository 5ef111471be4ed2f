// The entry of the process that runs one statement. A thread would not do: nothing can stop one that is inside SQLite.
import { on } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Database } from 'better-sqlite3';
import { messageOf } from '../../../core/input-error.ts';
import { loadSqlite } from '../../state/sqlite.ts';
import type { SqlValue } from './api.ts';
import { defineFromGroups } from './groups-table.ts';
import { defineLogs, type TablePart } from './logs-table.ts';
import type { Group } from './record-groups.ts';

/** First comes the statement, and then the table's groups or its parts. `true` asks for a batch of rows. */
export type SqlRequest = string | TablePart | Group[] | true;
export type SqlAnswer =
  /** The table's columns that the statement reads. */
  { uses: string[] } | { columns: string[]; rows: SqlValue[][]; isLast: boolean } | { fault: string };

const BATCH_ROWS = 2000;
const BATCH_CHARACTERS = 1 << 20;
const COMMENTS = /^(?:\s|--.*|\/\*[^]*?\*\/)+/;

// If the engine is killed, a statement that never ends must not live on.
new Worker(
  `setInterval(() => { try { process.kill(${process.ppid}, 0); } catch { process.kill(${process.pid}, 'SIGKILL'); } }, 1000);`,
  { eval: true },
).unref();

const answer = (message: SqlAnswer) => process.send!(message);
const requests = on(process, 'message');
const nextRequest = async () => ((await requests.next()).value as [SqlRequest])[0];

function plain(value: unknown): SqlValue {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  return Buffer.isBuffer(value) ? value.toString('hex') : (value as SqlValue);
}

function openDatabase(): Database {
  return new (loadSqlite())(':memory:').function(
    'regexp',
    { deterministic: true },
    (pattern: unknown, value: unknown) =>
      typeof value === 'string' ? Number(new RegExp(String(pattern), 'm').test(value)) : null,
  );
}

function prepareToRead(database: Database, text: string) {
  database.pragma('query_only = ON');
  const refusal = new Error(
    'only a SELECT can be run here. SQL cannot write, attach a file or change a setting',
  );
  // Preparing a pragma is enough to run it.
  if (/^\W*(?:explain\b[^]*)?\bpragma\b/i.test(text.replace(COMMENTS, ''))) throw refusal;
  const statement = database.prepare<[], unknown[]>(text);
  if (!statement.reader || !statement.readonly) throw refusal;
  return statement;
}

/** The statement, over a table that has been filled. */
async function prepareWithRecords(text: string) {
  const database = openDatabase();
  const parts: TablePart[] = [];
  const narrow = defineLogs(database, parts);
  const statement = prepareToRead(database, text);
  if (/^explain\b/i.test(text.replace(COMMENTS, ''))) return statement;
  answer({ uses: [...narrow(text)] });
  let grouped: Database | undefined;
  for (let request = await nextRequest(); request !== true; request = await nextRequest()) {
    if (Array.isArray(request)) defineFromGroups((grouped = openDatabase()), request);
    else parts.push(request as TablePart);
  }
  return grouped ? prepareToRead(grouped, text) : statement;
}

try {
  const statement = await prepareWithRecords((await nextRequest()) as string);
  const columns = statement.columns().map(({ name }) => name);
  let [rows, size] = [[] as SqlValue[][], 0];
  for (const row of statement.raw().safeIntegers().iterate()) {
    rows.push(row.map(plain));
    for (const value of row) size += typeof value === 'string' ? value.length : 8;
    if (rows.length < BATCH_ROWS && size < BATCH_CHARACTERS) continue;
    answer({ columns, rows, isLast: false });
    [rows, size] = [[], 0];
    await nextRequest();
  }
  answer({ columns, rows, isLast: true });
} catch (error) {
  answer({ fault: messageOf(error) });
}
