import type { Handler } from './handler.ts';
import type { Logger } from './logger.ts';

/** Hears the steps of `callHandlers`, to explain where a record went. */
export interface RouteObserver {
  /** The record has met one of a logger's handlers, and its level has been checked. */
  offered(logger: Logger, handler: Handler, passed: boolean): void;
  /** All of a logger's handlers have had their turn. */
  left(logger: Logger): void;
  /** No handler was found, and the last resort's level has been checked. */
  fellBack(passed: boolean): void;
}

/** What a logger needs from the tree that it is in. */
export interface Hierarchy {
  /** Milliseconds since the epoch. */
  readonly clock: () => number;
  readonly disable: number;
  readonly lastResort: Handler | null;
  readonly observer: RouteObserver | undefined;
  readonly loggers: ReadonlyMap<string, Logger>;
  readonly detached: Set<Logger>;
  getLogger(name?: string): Logger;
  levelsChanged(): void;
  foundNoHandler(logger: Logger): void;
}
