import { isMainThread, threadId } from 'node:worker_threads';
import { interpolate } from '../text/interpolate.ts';
import { str } from '../text/python-text.ts';
import { findCaller, UNKNOWN_CALLER, type Caller, type Entry } from './caller.ts';
import { getLevelName } from './levels.ts';
import { namesOf, setFromArguments, type RecordArguments } from './record-arguments.ts';

/** The attributes that print as Python floats, `123.0`, even when they are whole. */
export const FLOAT_ATTRIBUTES: ReadonlySet<string> = new Set(['created', 'msecs', 'relativeCreated']);

const CALLER_ATTRIBUTES = ['pathname', 'filename', 'module', 'funcName', 'lineno'] as const;

type CallerAttributes = Caller & { filename: string; module: string };

const STARTED = Date.now();
const THREAD_NAME = isMainThread ? 'MainThread' : `Thread-${threadId}`;
const PROCESS_ID = process.pid;

/** One event. Its attributes have Python's names, since format strings use them. `extra` adds more. */
export class LogRecord {
  [extra: string]: unknown;

  name: string;
  msg: unknown;
  args: readonly unknown[] | null;
  levelname: string;
  levelno: number;
  /** An Error, or a traceback as text. */
  exc_info: unknown = null;
  exc_text: string | null = null;
  stack_info: string | null = null;
  /** Seconds since the epoch. */
  created: number;
  msecs: number;
  relativeCreated: number;
  thread = threadId;
  threadName = THREAD_NAME;
  process = PROCESS_ID;
  processName = 'MainProcess';
  taskName: string | null = null;
  /** A formatter sets these two. */
  message: string | undefined;
  asctime: string | undefined;

  // Looking the caller up costs several times as much as writing the record, so it waits until someone asks.
  declare pathname: string;
  declare filename: string;
  declare module: string;
  declare funcName: string;
  declare lineno: number;
  #caller: CallerAttributes | undefined;
  #entry: Entry | undefined;
  #stacklevel = 1;

  /** `now` is in milliseconds since the epoch. */
  constructor(name: string, level: number, msg: unknown, args: readonly unknown[] | null, now?: number);
  /** Python's form. */
  constructor(name: string, level: number, ...rest: RecordArguments);
  constructor(name: string, level: number, ...rest: unknown[]) {
    // Python's form has the line's number where the short one has the message's arguments.
    const isPythons = rest.length > 3 || typeof rest[1] === 'number';
    const now = isPythons || rest[2] === undefined ? Date.now() : (rest[2] as number);
    this.name = name;
    this.msg = rest[0];
    this.args = rest[1] as readonly unknown[] | null;
    this.levelname = getLevelName(level);
    this.levelno = level;
    this.created = now / 1000;
    // The remainder operator is slow on numbers this large.
    this.msecs = Math.floor(now - Math.floor(this.created) * 1000) | 0;
    this.relativeCreated = now - STARTED;
    if (isPythons) setFromArguments(this, rest);
  }

  getMessage(): string {
    const text = str(this.msg);
    return this.args && this.args.length > 0 ? interpolate(text, this.args) : text;
  }

  /** Every attribute, as Python's `__dict__` has them. */
  toJSON(): Record<string, unknown> {
    const set = Object.entries(this).filter(([, value]) => value !== undefined);
    return { ...Object.fromEntries(set), ...this.#lookUp() };
  }

  toString(): string {
    return `<LogRecord: ${this.name}, ${this.levelno}, ${this.pathname}, ${this.lineno}, "${str(this.msg)}">`;
  }

  /** Says which call under way made the record, or with no entry, that the call has returned. */
  static setOrigin(record: LogRecord, entry: Entry | undefined, stacklevel = 1): void {
    record.#entry = entry;
    record.#stacklevel = stacklevel;
  }

  /** For whoever keeps a record: once the logging call has returned, its caller cannot be found. */
  static fixCaller(record: LogRecord): void {
    record.#lookUp();
  }

  #lookUp(): CallerAttributes {
    if (!this.#caller) {
      const caller = this.#entry ? findCaller(this.#entry, this.#stacklevel) : UNKNOWN_CALLER;
      this.#caller = { ...caller, ...namesOf(caller.pathname) };
    }
    return this.#caller;
  }

  static {
    for (const name of CALLER_ATTRIBUTES) {
      Object.defineProperty(this.prototype, name, {
        get(this: LogRecord) {
          return this.#lookUp()[name];
        },
        set(this: LogRecord, value: unknown) {
          this.#caller = { ...this.#lookUp(), [name]: value };
        },
      });
    }
  }
}

const STANDARD_ATTRIBUTES = new Set([...Object.keys(new LogRecord('', 0, '', null)), ...CALLER_ATTRIBUTES]);

/** Whether every record has an attribute, as opposed to its coming from `extra`. */
export function isStandardAttribute(name: string): boolean {
  return STANDARD_ATTRIBUTES.has(name);
}

/** A record with the given attributes, such as one that has crossed a socket. Also the way to copy a record. */
export function makeLogRecord(attributes: Record<string, unknown> = {}): LogRecord {
  const record = new LogRecord('', 0, '', null);
  const given = attributes instanceof LogRecord ? attributes.toJSON() : attributes;
  for (const [name, value] of Object.entries(given))
    if (isStandardAttribute(name) || !(name in record)) record[name] = value;
  return record;
}
