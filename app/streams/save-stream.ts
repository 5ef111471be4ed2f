import { closeSync, createReadStream, openSync } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { InputError } from '../../core/input-error.ts';
import { causeOf } from '../../core/sources/file-errors.ts';
import { writeNewFile } from '../output/new-file.ts';
import type { StreamFiles } from './stream-files.ts';

/** Copies what a stream holds at this moment to a file that must be new. `openLogs` are the open families. */
export async function saveStream(
  files: StreamFiles,
  path: string,
  openLogs: readonly { path: string }[],
): Promise<void> {
  try {
    await writeNewFile(path, openLogs, (output) => copy(files, output));
  } catch (error) {
    throw new InputError(`Cannot save to ${path}: ${causeOf(error)}.`);
  }
}

async function copy(files: StreamFiles, output: FileHandle): Promise<void> {
  const parts: { fd: number; bytes: number }[] = [];
  try {
    // All are opened in one turn, since the stream may rotate during the copy.
    for (const { path, bytes } of files.kept) if (bytes > 0) parts.push({ fd: openSync(path, 'r'), bytes });
    for (const { fd, bytes } of parts) {
      for await (const chunk of createReadStream('', { fd, start: 0, end: bytes - 1, autoClose: false }))
        await output.appendFile(chunk as Buffer);
    }
  } finally {
    for (const { fd } of parts) closeSync(fd);
  }
}
