// The entry of the process that runs one statement. A thread would not do: nothing can stop one that is inside SQLite.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { messageOf } from '../../core/input-error.ts';
import type { SqlValue } from '../protocol/sql.ts';
import { loadSqlite } from '../state/sqlite.ts';
import { defineLogs, type TablePart } from './logs-table.ts';

/** The parts come one by one and then the statement. After each batch, any message asks for the next. */
export type SqlRequest = { part: TablePart } | { statement: string };
export type SqlAnswer = { columns: string[]; rows: SqlValue[][]; isLast: boolean } | { fault: string };

const BATCH_ROWS = 2000;
const BATCH_CHARACTERS = 1 << 20;
const COMMENTS = /^(?:\s|--.*|\/\*[^]*?\*\/)+/;

// If the engine is killed, a statement that never ends must not live on.
new Worker(
  `setInterval(() => { try { process.kill(${process.ppid}, 0); } catch { process.kill(${process.pid}, 'SIGKILL'); } }, 1000);`,
  { eval: true },
).unref();

const answer = (message: SqlAnswer) => process.send!(message);

function plain(value: unknown): SqlValue {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  return Buffer.isBuffer(value) ? value.toString('hex') : (value as SqlValue);
}

async function run(text: string, parts: readonly TablePart[]): Promise<void> {
  const database = new (loadSqlite())(':memory:');
  database.pragma('query_only = ON');
  database.function('regexp', { deterministic: true }, (pattern: unknown, value: unknown) =>
    typeof value === 'string' ? Number(new RegExp(String(pattern), 'm').test(value)) : null,
  );
  const narrow = defineLogs(database, parts);
  const refusal = new Error(
    'only a SELECT can be run here. SQL cannot write, attach a file or change a setting',
  );
  // Preparing a pragma is enough to run it.
  if (/^\W*(?:explain\b[^]*)?\bpragma\b/i.test(text.replace(COMMENTS, ''))) throw refusal;
  const statement = database.prepare<[], unknown[]>(text);
  if (!statement.reader || !statement.readonly) throw refusal;
  if (!/^explain\b/i.test(text.replace(COMMENTS, ''))) narrow(text);

  const columns = statement.columns().map(({ name }) => name);
  let [rows, size] = [[] as SqlValue[][], 0];
  for (const row of statement.raw().safeIntegers().iterate()) {
    rows.push(row.map(plain));
    for (const value of row) size += typeof value === 'string' ? value.length : 8;
    if (rows.length < BATCH_ROWS && size < BATCH_CHARACTERS) continue;
    answer({ columns, rows, isLast: false });
    [rows, size] = [[], 0];
    await once(process, 'message');
  }
  answer({ columns, rows, isLast: true });
}

const parts: TablePart[] = [];
process.on('message', (request: SqlRequest | true) => {
  if (request === true) return;
  if ('part' in request) parts.push(request.part);
  else run(request.statement, parts).catch((error: unknown) => answer({ fault: messageOf(error) }));
});
