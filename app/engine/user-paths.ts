import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../../core/input-error.ts';

/** A path as a person types or pastes it, made absolute. */
export function absolutePath(typed: string): string {
  if (typed === '') throw new InputError('Cannot open an empty path. Name a file, a folder or a glob.');
  if (typed.startsWith('file:///')) return fileURLToPath(typed);
  return resolve(typed.replace(/^~(?=$|[\\/])/, () => homedir()));
}
