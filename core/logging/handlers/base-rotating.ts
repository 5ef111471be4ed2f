import { existsSync, renameSync, statSync } from 'node:fs';
import { optionsFrom } from '../base/arguments.ts';
import type { LogRecord } from '../base/record.ts';
import { repr } from '../text/python-text.ts';
import { FILE_PARAMETERS, FileHandler, type FileArguments, type FileOptions } from './file.ts';

export interface RotationOptions extends FileOptions {
  backupCount?: number;
  /** Changes a backup's usual path. */
  namer?: (name: string) => string;
  /** Moves the full file to its backup's path, in place of a rename. */
  rotator?: (source: string, dest: string) => void;
}

/** What rotation by size and by time share. */
export abstract class BaseRotatingHandler extends FileHandler {
  backupCount: number;
  /** A subclass may have these two as methods. */
  namer?(name: string): string;
  rotator?(source: string, dest: string): void;

  constructor(filename: string | URL, ...rest: FileArguments<RotationOptions>) {
    const options = optionsFrom<RotationOptions>(new.target, FILE_PARAMETERS, rest);
    const backupCount = checkCount('backupCount', options.backupCount ?? 0);
    super(filename, options);
    this.backupCount = backupCount;
    if (options.namer) this.namer = options.namer;
    if (options.rotator) this.rotator = options.rotator;
  }

  abstract shouldRollover(record: LogRecord): boolean;
  abstract doRollover(): void;

  /** Where rotation fails, that is reported and the record is still written. */
  override emit(record: LogRecord): void {
    if (this.shouldRollover(record)) {
      try {
        this.doRollover();
      } catch (error) {
        this.handleError(record, error);
      }
    }
    super.emit(record);
  }

  rotationFilename(name: string): string {
    return this.namer?.(name) ?? name;
  }

  rotate(source: string, dest: string): void {
    if (this.rotator) this.rotator(source, dest);
    else if (existsSync(source)) renameSync(source, dest);
  }

  /** `/dev/null` and pipes must never be renamed. */
  protected isRotatable(): boolean {
    return statSync(this.baseFilename, { throwIfNoEntry: false })?.isFile() ?? true;
  }
}

export function checkCount(name: string, value: unknown): number {
  if (typeof value === 'number' && !Number.isNaN(value)) return value;
  throw new TypeError(`${name} must be a number, not ${repr(value)}.`);
}
