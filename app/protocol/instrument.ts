// A command whose Python processes report their logging, and take the levels that the user sets.
import type { Finding } from '../../core/lab/finding.ts';
import type { HandlerView, LoggerView } from '../../core/lab/overview.ts';
import type { Setup } from '../../core/lab/setup.ts';
import type { Trace } from '../../core/lab/trace.ts';
import type { RecordId } from './records.ts';

export interface LevelChange {
  logger: string;
  /** As Python numbers it. Zero makes the logger inherit its level. */
  level: number;
}

export interface InstrumentRequest {
  /** Those to start with. */
  levels: LevelChange[];
}

/** Present once a Python process has reported. */
export interface InstrumentState {
  /** How many are running. */
  processes: number;
  /** The records that processes dropped because their queues were full. */
  dropped: number;
  levels: LevelChange[];
  /** Rises whenever a level, a set-up or the list of processes changes. */
  revision: number;
}

export interface LiveLogger extends Omit<LoggerView, 'reach'> {
  /** `level` is the user's, if the user has set one. This is the program's. */
  programLevel: string | null;
  /** Whether it has a level, a handler or a filter, or does not propagate. */
  isConfigured: boolean;
}

/** The processes that have one set-up. */
export interface ProcessGroup {
  pids: number[];
  /** How many of them are still running. They come first in `pids`. */
  running: number;
  python: string;
}

export interface LivePicture {
  groups: ProcessGroup[];
  /** The place in `groups` of the one that the rest is about. */
  shown: number;
  loggers: LiveLogger[];
  handlers: HandlerView[];
  findings: Omit<Finding, 'fixed'>[];
  /** Where `setup`, from which the findings come, is not quite the process's. */
  notes: string[];
  setup: Setup;
}

/**
 * What is counted at a logger or a handler. `refused` is what its level dropped, and `filtered` what one filter did.
 * `offered` is what a logger, or no logger at all, gave to one handler.
 */
export type Counted =
  | [what: 'passed' | 'refused' | 'propagated', logger: string]
  | [what: 'filtered', logger: string, filter: string]
  | [what: 'offered', logger: string | null, handler: string]
  | [what: 'handler emitted' | 'handler refused' | 'handler failed', handler: string]
  | [what: 'handler filtered', handler: string, filter: string];

/** By `countKey`, since the processes started. */
export type LiveCounts = Record<string, number>;

export const countKey = (...counted: Counted): string => JSON.stringify(counted);

export interface RecordWay {
  pid: number | null;
  logger: string;
  level: string;
  message: string;
  trace: Trace;
}

/** Each fails unless an instrumented command is open. A `pid` chooses a group, and null the one with most processes. */
export interface InstrumentApi {
  /** Those of all the processes, whether or not they have logged anything. */
  liveLoggers(): Promise<LiveLogger[]>;
  /** Sets a level in every process, now and to come. Null gives the program its own again. */
  setLiveLevel(logger: string, level: number | null): Promise<void>;
  /** Null while no process has imported `logging`. */
  livePicture(pid: number | null): Promise<LivePicture | null>;
  liveCounts(pid: number | null): Promise<LiveCounts>;
  /** Fails for a record that no logger made, such as a print. */
  wayOfRecord(id: RecordId): Promise<RecordWay>;
}

/** A name has to fit on one line of the channel to the processes. */
export const LOGGER_NAME = /^\P{Cc}{1,500}$/u;
export const HIGHEST_LEVEL = 1_000_000;
