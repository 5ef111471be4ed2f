// A `namer` and a `rotator` that compress backups.
import {
  closeSync,
  existsSync,
  fstatSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';

/** A gzip file may hold several members, which keeps memory bounded. */
const MEMBER_BYTES = 4 << 20;

export function gzipNamer(name: string): string {
  return `${name}.gz`;
}

/** The backup gets its name only once it is whole, and only then is the source removed. */
export function gzipRotator(source: string, dest: string): void {
  if (!existsSync(source)) return;
  const partial = join(dirname(dest), `.${basename(dest)}.partial`);
  const input = openSync(source, 'r');
  try {
    // A log that only its owner may read must not become a backup that anyone may.
    const { mode } = fstatSync(input);
    rmSync(partial, { force: true });
    const bytes = Buffer.allocUnsafe(MEMBER_BYTES);
    for (let flag = 'w', count = MEMBER_BYTES; count === MEMBER_BYTES; flag = 'a') {
      count = readSync(input, bytes);
      writeFileSync(partial, gzipSync(bytes.subarray(0, count)), { flag, mode });
    }
    renameSync(partial, dest);
  } finally {
    closeSync(input);
    rmSync(partial, { force: true });
  }
  rmSync(source);
}
