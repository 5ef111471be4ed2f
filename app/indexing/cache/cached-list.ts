// The row that lists what a file's whole index consists of. It is written last, so a file that was read in part has none.
import { crc32 } from 'node:zlib';
import type { CacheDatabase } from './cache-database.ts';

/** The list's place among the rows of its key, where no chunk starts. */
const START = -1;

const checksumOf = (key: string, data: Buffer) => crc32(data, crc32(key));

export function findList(database: CacheDatabase, key: string): unknown[] | undefined {
  const row = database.get(key, START);
  if (!row || row.checksum !== checksumOf(key, row.data)) return undefined;
  return JSON.parse(row.data.toString()) as unknown[];
}

export function keepList(database: CacheDatabase, key: string, list: readonly unknown[]): void {
  const data = Buffer.from(JSON.stringify(list));
  database.put(key, { start: START, stamp: '', checksum: checksumOf(key, data), data });
}
