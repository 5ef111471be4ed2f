import { existsSync, fstatSync, renameSync, rmSync } from 'node:fs';
import { NUMBER, optionsFrom, type Arguments } from '../base/arguments.ts';
import type { LogRecord } from '../base/record.ts';
import type { Signature } from '../base/signature.ts';
import { lengthOf } from '../text/python-text.ts';
import { numberedBackup } from './backup-names.ts';
import { BaseRotatingHandler, checkCount, type RotationOptions } from './base-rotating.ts';
import type { EncodingErrors } from './encoder.ts';
import { FILE_PARAMETERS, type FileMode } from './file.ts';

export interface RotatingOptions extends RotationOptions {
  maxBytes?: number;
}

type RotatingArguments = Arguments<
  [
    mode: FileMode,
    maxBytes: number,
    backupCount: number,
    encoding: string | null,
    delay: boolean,
    errors: EncodingErrors | null,
  ],
  RotatingOptions
>;

const { mode, encoding, delay, errors } = FILE_PARAMETERS;
const PARAMETERS = { mode, maxBytes: NUMBER, backupCount: NUMBER, encoding, delay, errors };

/** `app.log` becomes `app.log.1` when it is full. It takes both `maxBytes` and `backupCount` for that to happen. */
export class RotatingFileHandler extends BaseRotatingHandler {
  static override signature: Signature = {
    required: ['filename'],
    optional: ['mode', 'maxBytes', 'backupCount', 'encoding', 'delay', 'errors', 'namer', 'rotator'],
  };
  static override transient = true;

  maxBytes: number;
  #measuredAt = NaN;

  constructor(filename: string | URL, ...rest: RotatingArguments) {
    const options = optionsFrom<RotatingOptions>(new.target, PARAMETERS, rest);
    const maxBytes = checkCount('maxBytes', options.maxBytes ?? 0);
    super(filename, maxBytes > 0 ? { ...options, mode: 'a' } : options);
    this.maxBytes = maxBytes;
  }

  /** As in Python, the file counts in bytes and the record in characters. An empty file is never rotated. */
  shouldRollover(record: LogRecord): boolean {
    if (this.maxBytes <= 0) return false;
    const descriptor = this.open();
    // Others may write to the file or truncate it. Asking once a millisecond notices that, at little cost.
    if (record.created !== this.#measuredAt) this.size = fstatSync(descriptor).size;
    this.#measuredAt = record.created;
    if (this.size === 0) return false;
    const text = this.format(record);
    const room = this.maxBytes - this.size - 1;
    return text.length >= room && lengthOf(text) >= room && this.isRotatable();
  }

  doRollover(): void {
    this.closeFile();
    const backup = (number: number) => this.rotationFilename(numberedBackup(this.baseFilename, number));
    if (this.backupCount > 0) {
      for (let number = this.backupCount - 1; number > 0; number--)
        if (existsSync(backup(number))) renameSync(backup(number), backup(number + 1));
      rmSync(backup(1), { force: true });
      this.rotate(this.baseFilename, backup(1));
    }
    if (!this.delay) this.open();
  }
}
