// Opens small made-up logs while the user is still choosing theirs. Code runs several times slower at first, and
// detecting a first format alone would take 200 ms of the wait for the first rows.
import { Spool } from '../../core/sources/spool.ts';
import { readRecords } from '../../core/store/read-records.ts';
import type { WorkerPool } from '../workers/pool.ts';
import { Filter } from './filter.ts';
import { openWorkspace } from './open-workspace.ts';
import { toRow } from './record-forms.ts';
import { describeWorkspace } from './workspace-state.ts';

const RECORDS = 400;
const LEVELS = ['DEBUG', 'INFO', 'INFO', 'WARNING', 'ERROR'];
const LOGGERS = ['app', 'app.web', 'app.db.pool'];
const MESSAGES = ['GET /items/# status=200', 'Sent receipt # to Zoë', 'Retrying (#): timed out'];
const TRACEBACK = 'Traceback (most recent call last):\n  File "app.py", line 1, in run\nKeyError: 1\n';
const HEADERS: ((time: string, level: string, logger: string) => string)[] = [
  (time, level, logger) => `${time} [${level}] ${logger}: `,
  (time, level, logger) => `${time} - ${logger} - ${level} - `,
  (time, level, logger) => `[${time}] ${level.padEnd(8)} ${logger} `,
];

function sampleText(header: (typeof HEADERS)[number]): string {
  return Array.from({ length: RECORDS }, (_, number) => {
    const pick = (choices: string[], every = 1) => choices[Math.floor(number / every) % choices.length]!;
    const time = new Date(Date.UTC(2025, 0, 1) + 137 * number).toISOString();
    const stamp = time.slice(0, -1).replace('T', ' ').replace('.', ',');
    const message = pick(MESSAGES, 2).replace('#', String(number));
    return `${header(stamp, pick(LEVELS), pick(LOGGERS))}${message}\n${number % 50 === 49 ? TRACEBACK : ''}`;
  }).join('');
}

/** Goes on for as long as `isIdle`, and leaves nothing in `spoolRoot`. Resolves to how many rows it made. */
export async function rehearse(pool: WorkerPool, spoolRoot: string, isIdle: () => boolean): Promise<number> {
  const spool = new Spool(spoolRoot);
  let rows = 0;
  try {
    for (const header of HEADERS) if (isIdle()) rows += await showRows(sampleText(header), pool, spool);
    return rows;
  } finally {
    spool.dispose();
  }
}

async function showRows(text: string, pool: WorkerPool, spool: Spool): Promise<number> {
  const file = spool.create();
  file.append(Buffer.from(text));
  // Every worker gets a chunk.
  const services = { pool, spool, chunkBytes: Math.ceil(file.size / pool.size) };
  const workspace = await openWorkspace({ paths: [file.location.path], reading: {} }, services, {
    once: true,
  });
  try {
    await workspace.index();
    describeWorkspace(workspace);
    const filter = new Filter(workspace, 'level>=info', () => undefined);
    filter.update();
    const records = readRecords(filter.rows('matches').slice(0, RECORDS));
    return records.map((record) => toRow(record, true, filter.highlighter)).length;
  } finally {
    workspace.dispose();
  }
}
