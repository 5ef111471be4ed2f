import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import {
  checkArgument,
  either,
  FLAG,
  NONE,
  NUMBER,
  OBJECT,
  optionsFrom,
  TEXT,
  type Arguments,
} from '../base/arguments.ts';
import type { Signature } from '../base/signature.ts';
import { stampedBackup, stampsIn } from './backup-names.ts';
import { BaseRotatingHandler, type RotationOptions } from './base-rotating.ts';
import type { EncodingErrors } from './encoder.ts';
import { FILE_PARAMETERS, PATH } from './file.ts';
import { RolloverSchedule, type ScheduleOptions } from './rollover-schedule.ts';

export interface TimedOptions extends Omit<RotationOptions, 'mode'>, ScheduleOptions {
  /** Milliseconds since the epoch, for a simulation. */
  clock?: () => number;
}

type TimedArguments = Arguments<
  [
    when: string,
    interval: number,
    backupCount: number,
    encoding: string | null,
    delay: boolean,
    utc: boolean,
    atTime: ScheduleOptions['atTime'],
    errors: EncodingErrors | null,
  ],
  TimedOptions
>;

const { encoding, delay, errors } = FILE_PARAMETERS;
const PARAMETERS = {
  when: TEXT,
  interval: NUMBER,
  backupCount: NUMBER,
  encoding,
  delay,
  utc: FLAG,
  atTime: either(TEXT, OBJECT, NONE),
  errors,
};

/** `app.log` becomes `app.log.2025-01-06` at the first record after its period has ended. */
export class TimedRotatingFileHandler extends BaseRotatingHandler {
  static override signature: Signature = {
    required: ['filename'],
    optional: 'when interval backupCount encoding delay utc atTime errors namer rotator clock'.split(' '),
  };
  static override transient = true;

  /** Seconds since the epoch. */
  rolloverAt: number;
  readonly #schedule: RolloverSchedule;
  readonly #clock: () => number;

  constructor(filename: string | URL, ...rest: TimedArguments) {
    checkArgument(new.target.name, 'filename', PATH, filename);
    const options = optionsFrom<TimedOptions>(new.target, PARAMETERS, rest);
    const schedule = new RolloverSchedule(options);
    const modified = statSync(filename, { throwIfNoEntry: false })?.mtimeMs;
    super(filename, options);
    this.#schedule = schedule;
    this.#clock = options.clock ?? (() => Date.now());
    this.rolloverAt = this.computeRollover(Math.floor((modified ?? this.#clock()) / 1000));
  }

  get suffix(): string {
    return this.#schedule.suffix;
  }

  set suffix(suffix: string) {
    this.#schedule.suffix = suffix;
  }

  computeRollover(seconds: number): number {
    return this.#schedule.nextAfter(seconds);
  }

  shouldRollover(): boolean {
    const now = this.#now();
    if (now < this.rolloverAt) return false;
    if (this.isRotatable()) return true;
    this.rolloverAt = this.computeRollover(now);
    return false;
  }

  doRollover(): void {
    const now = this.#now();
    const backup = this.#backupFor(this.#schedule.stampOf(this.rolloverAt, now));
    // Python takes this to mean that another process has rotated, and a backup is never overwritten.
    if (existsSync(backup)) return;
    this.closeFile();
    this.rotate(this.baseFilename, backup);
    this.rolloverAt = this.computeRollover(now);
    if (this.backupCount > 0) for (const path of this.getFilesToDelete()) rmSync(path, { force: true });
    if (!this.delay) this.open();
  }

  /** The oldest backups beyond `backupCount`. A file counts only if this handler would have given it its name. */
  getFilesToDelete(): string[] {
    const folder = dirname(this.baseFilename);
    const backups = readdirSync(folder)
      .filter((name) =>
        stampsIn(name, this.suffix).some((stamp) => basename(this.#backupFor(stamp)) === name),
      )
      .toSorted();
    return backups.slice(0, Math.max(0, backups.length - this.backupCount)).map((name) => join(folder, name));
  }

  #backupFor(stamp: string): string {
    return this.rotationFilename(stampedBackup(this.baseFilename, stamp));
  }

  #now(): number {
    return Math.floor(this.#clock() / 1000);
  }
}
