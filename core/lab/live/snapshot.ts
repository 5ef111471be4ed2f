// What an instrumented Python process says of its loggers and handlers. Levels are numbers, and 0 is not set.
import type { Json } from '../setup.ts';

export interface Snapshot {
  /** The root comes first. */
  loggers: LoggerSnapshot[];
  handlers: HandlerSnapshot[];
  /** What `logging.disable` was last given. */
  disable: number;
  hasRecordFactory: boolean;
  hasUsualLastResort: boolean;
}

export interface LoggerSnapshot {
  name: string;
  /** The program's own, whatever the user has set. */
  level: number;
  propagate: boolean;
  disabled: boolean;
  handlers: string[];
  filters: FilterSnapshot[];
}

export interface HandlerSnapshot {
  name: string;
  class: string;
  /** The nearest standard class that the Lab knows. */
  base: string | null;
  level: number;
  filters: FilterSnapshot[];
  formatter: {
    class: string;
    format: string;
    datefmt: string | null;
    style: '%' | '{' | '$';
    defaults: Record<string, Json>;
  } | null;
  /** As the base's constructor takes them. */
  options: Record<string, Json>;
}

export interface FilterSnapshot {
  name: string;
  /** What a plain `logging.Filter` lets through. Null for the program's own code. */
  logger: string | null;
  class: string;
  /** Its answer for every record, where that is known, as for Django's debug filters. */
  passes: boolean | null;
}

/** The levels that the user has set, by logger. */
export type ChangedLevels = ReadonlyMap<string, number>;

/** The name that a process gives to all its unnamed NullHandlers. */
export const NULL_HANDLER = 'NullHandler';

/** A process that has not imported `logging`. */
export const UNTOUCHED: Snapshot = {
  loggers: [plainLogger('root', 30)],
  handlers: [],
  disable: 0,
  hasRecordFactory: false,
  hasUsualLastResort: true,
};

export function plainLogger(name: string, level = 0): LoggerSnapshot {
  return { name, level, propagate: true, disabled: false, handlers: [], filters: [] };
}

/** Whether the logger does anything that one which has just been made would not. A NullHandler hardly counts. */
export function isConfigured({ level, propagate, handlers, filters }: LoggerSnapshot): boolean {
  return level !== 0 || !propagate || filters.length > 0 || handlers.some((name) => name !== NULL_HANDLER);
}
