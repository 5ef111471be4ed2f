import { callOf, type Call } from './call-options.ts';
import type { Entry } from './caller.ts';
import { Filterer } from './filter.ts';
import { CRITICAL, DEBUG, ERROR, INFO, WARNING } from './levels.ts';

/* oxlint-disable unbound-method -- a method is passed only as a mark on the stack */

/**
 * The calls that a logger and an adapter share. Each takes a message, the arguments for its `%` placeholders, and last
 * of all `{ extra, excInfo, stackInfo, stacklevel }` if wanted.
 */
export abstract class LevelMethods extends Filterer {
  abstract isEnabledFor(level: number): boolean;

  /** Logs a call that is known to be enabled. The caller of `entry` is the record's origin. */
  abstract send(entry: Entry, level: number, call: Call): void;

  debug(msg: unknown, ...args: unknown[]): void {
    if (this.isEnabledFor(DEBUG)) this.send(METHODS.debug, DEBUG, callOf(msg, args));
  }

  info(msg: unknown, ...args: unknown[]): void {
    if (this.isEnabledFor(INFO)) this.send(METHODS.info, INFO, callOf(msg, args));
  }

  warning(msg: unknown, ...args: unknown[]): void {
    if (this.isEnabledFor(WARNING)) this.send(METHODS.warning, WARNING, callOf(msg, args));
  }

  /** Python's older name for `warning`. */
  warn(msg: unknown, ...args: unknown[]): void {
    if (this.isEnabledFor(WARNING)) this.send(METHODS.warn, WARNING, callOf(msg, args));
  }

  error(msg: unknown, ...args: unknown[]): void {
    if (this.isEnabledFor(ERROR)) this.send(METHODS.error, ERROR, callOf(msg, args));
  }

  /** An ERROR with a traceback. Give what was caught as the last argument. */
  exception(msg: unknown, ...args: unknown[]): void {
    if (this.isEnabledFor(ERROR)) this.send(METHODS.exception, ERROR, callOf(msg, args, true));
  }

  critical(msg: unknown, ...args: unknown[]): void {
    if (this.isEnabledFor(CRITICAL)) this.send(METHODS.critical, CRITICAL, callOf(msg, args));
  }

  log(level: number, msg: unknown, ...args: unknown[]): void {
    this.logFrom(METHODS.log, level, msg, args);
  }

  /** For a function that logs on behalf of its own caller. */
  logFrom(entry: Entry, level: number, msg: unknown, args: readonly unknown[] = []): void {
    if (!Number.isInteger(level)) throw new TypeError('The level must be a whole number, such as INFO.');
    if (this.isEnabledFor(level)) this.send(entry, level, callOf(msg, args));
  }
}

const METHODS = LevelMethods.prototype;
