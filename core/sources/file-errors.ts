import { codeOf, messageOf } from '../input-error.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of the path is not a folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ELOOP: 'its links go round in a circle',
  ENAMETOOLONG: 'the path is too long',
  EMFILE: 'too many files are open',
  EBUSY: 'another program has locked it',
  EIO: 'the disk reports an error',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
  ERR_INVALID_ARG_VALUE: 'it is not a valid path',
};

/** Why a file operation failed, as the end of a sentence. */
export function causeOf(error: unknown): string {
  return CAUSES[codeOf(error) ?? ''] ?? messageOf(error);
}

/** The file that was being read has been deleted, or no longer holds what it held. */
export class FileGoneError extends Error {
  override name = 'FileGoneError';
}
