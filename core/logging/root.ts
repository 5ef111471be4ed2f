// The module-level functions, which work on the default tree of loggers.
import { callOf } from './base/call-options.ts';
import { CRITICAL, DEBUG, ERROR, INFO, WARNING, type LevelLike } from './base/levels.ts';
import type { Logger } from './base/logger.ts';
import { manager } from './base/manager.ts';
import { basicConfig } from './config/basic-config.ts';

export const { root } = manager;

/** The same logger for the same name. With no name, the root. */
export function getLogger(name?: string | null): Logger {
  return manager.getLogger(name);
}

/** Drops every call at this level and below. `disable(NOTSET)` undoes it. */
export function disable(level: LevelLike = CRITICAL): void {
  manager.disable = level;
}

function configuredRoot(): Logger {
  if (root.handlers.length === 0) basicConfig();
  return root;
}

export function log(level: number, msg: unknown, ...args: unknown[]): void {
  configuredRoot().logFrom(log, level, msg, args);
}

function loggingAt(level: number, wantsError = false): (msg: unknown, ...args: unknown[]) => void {
  return function entry(msg, ...args) {
    if (configuredRoot().isEnabledFor(level)) root.send(entry, level, callOf(msg, args, wantsError));
  };
}

export const debug = loggingAt(DEBUG);
export const info = loggingAt(INFO);
export const warning = loggingAt(WARNING);
/** Python's older name for `warning`. */
export const warn = loggingAt(WARNING);
export const error = loggingAt(ERROR);
export const exception = loggingAt(ERROR, true);
export const critical = loggingAt(CRITICAL);
