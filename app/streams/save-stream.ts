import { closeSync, createReadStream, openSync, rmSync } from 'node:fs';
import { open, type FileHandle } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { codeOf, InputError } from '../../core/input-error.ts';
import { parseBackupName } from '../../core/logging/backup-names.ts';
import { causeOf } from '../../core/sources/file-errors.ts';
import { realFamilyPath } from '../engine/user-paths.ts';
import type { StreamFiles } from './stream-files.ts';

/** Copies what a stream holds at this moment to a file that must be new. `openLogs` are the paths of families. */
export async function saveStream(
  files: StreamFiles,
  path: string,
  openLogs: readonly string[],
): Promise<void> {
  const refusal = (cause: string) => new InputError(`Cannot save to ${path}: ${cause}.`);
  // A log's name is free for a moment in each rotation, and the names of its next backups are free until then.
  const family = realFamilyPath(join(dirname(path), parseBackupName(basename(path)).base));
  if (openLogs.some((log) => realFamilyPath(log) === family))
    throw refusal('that name belongs to an open log. Choose another');

  const parts: { fd: number; bytes: number }[] = [];
  let output: FileHandle | undefined;
  try {
    output = await open(path, 'wx', 0o600);
    // All are opened in one turn, since the stream may rotate during the copy.
    for (const { path: part, bytes } of files.kept)
      if (bytes > 0) parts.push({ fd: openSync(part, 'r'), bytes });
    for (const { fd, bytes } of parts) {
      for await (const chunk of createReadStream('', { fd, start: 0, end: bytes - 1, autoClose: false }))
        await output.appendFile(chunk as Buffer);
    }
  } catch (error) {
    if (output) rmSync(path, { force: true });
    throw refusal(codeOf(error) === 'EEXIST' ? 'it exists already. Choose another name' : causeOf(error));
  } finally {
    for (const { fd } of parts) closeSync(fd);
    await output?.close();
  }
}
