import { exceptionText } from '../text/exception-text.ts';
import { repr } from '../text/python-text.ts';
import { either, NUMBER, optionsFrom, TEXT, type Arguments } from './arguments.ts';
import { Filterer } from './filter.ts';
import { Formatter } from './formatter.ts';
import { checkLevel, getLevelName, NOTSET, type LevelLike } from './levels.ts';
import { reportFault } from './own-errors.ts';
import { LogRecord } from './record.ts';
import { refuseUnknown, type Signature } from './signature.ts';

export interface HandlerOptions {
  level?: LevelLike;
}

const MESSAGE_ALONE = new Formatter();
const open = new Set<Handler>();

/** Sends records somewhere. A subclass writes `emit`, and whatever that throws is reported, not passed on. */
export abstract class Handler extends Filterer {
  static signature: Signature = { required: [], optional: [] };
  /**
   * A class says so itself if it never reads a record after `emit` has returned. It is not inherited. For the others,
   * the record's caller is looked up while that can still be done.
   */
  static transient = false;

  name: string | null = null;
  level: number;
  formatter: Formatter | null = null;
  protected isClosed = false;
  readonly #keepsRecords: boolean;

  constructor(...given: Arguments<[level: LevelLike], HandlerOptions>) {
    const options = optionsFrom<HandlerOptions>(new.target, { level: either(NUMBER, TEXT) }, given);
    super();
    const { signature, transient, name } = new.target;
    // A subclass that states no signature may take options that are unknown here.
    if (Object.hasOwn(new.target, 'signature'))
      refuseUnknown(name, options, [...signature.optional, 'level']);
    this.level = checkLevel(options.level ?? NOTSET);
    this.#keepsRecords = !(transient && Object.hasOwn(new.target, 'transient'));
    if (open.size === 0) process.off('exit', exitAll).on('exit', exitAll);
    open.add(this);
  }

  abstract emit(record: LogRecord): void | Promise<void>;

  setLevel(level: LevelLike): void {
    this.level = checkLevel(level);
  }

  setFormatter(formatter: Formatter | null): void {
    this.formatter = formatter;
  }

  format(record: LogRecord): string {
    return (this.formatter ?? MESSAGE_ALONE).format(record);
  }

  /** Emits a record that passes the filters. The level is for the logger to check. */
  handle(record: LogRecord): LogRecord | false {
    try {
      const passed = this.filter(record);
      if (!passed) return false;
      if (this.#keepsRecords) LogRecord.fixCaller(passed);
      const pending = this.emit(passed);
      if (pending instanceof Promise) pending.catch((error: unknown) => this.handleError(passed, error));
      return passed;
    } catch (error) {
      this.handleError(record, error);
      return false;
    }
  }

  handleError(record: LogRecord, error: unknown): void {
    let call: string;
    try {
      call = `Message: ${repr(record.msg)}\nArguments: ${repr(record.args ?? [])}`;
    } catch {
      call = 'The message and its arguments cannot be printed.';
    }
    const from = record.lineno > 0 ? `Logged from file ${record.filename}, line ${record.lineno}\n` : '';
    reportFault(`${exceptionText(error)}\n${from}${call}`);
  }

  flush(): void | Promise<void> {}

  close(): void | Promise<void> {
    this.isClosed = true;
    open.delete(this);
  }

  /** The process is ending, and nothing asynchronous will happen any more. */
  exitNow(): void {
    void finish(this);
  }

  override toString(): string {
    return `<${this.constructor.name} (${getLevelName(this.level)})>`;
  }
}

/** Newest first, so that a handler that feeds another comes before it. */
export function openHandlers(): Handler[] {
  return [...open].reverse();
}

export function getHandlerByName(name: string): Handler | undefined {
  return openHandlers().find((handler) => handler.name === name);
}

export function getHandlerNames(): Set<string> {
  return new Set([...open].flatMap(({ name }) => name ?? []));
}

/** Flushes and closes a handler, without waiting unless the handler does. A failure is reported. */
export async function finish(handler: Handler): Promise<void> {
  const steps = [() => handler.flush(), () => handler.close()];
  for (const step of 'flushOnClose' in handler && !handler.flushOnClose ? steps.slice(1) : steps) {
    try {
      const pending = step();
      if (pending) await pending;
    } catch (error) {
      reportFault(`${handler.toString()} could not be closed: ${exceptionText(error)}`);
    }
  }
}

function exitAll(): void {
  for (const handler of openHandlers()) handler.exitNow();
}
