import {
  either,
  FLAG,
  NONE,
  NUMBER,
  optionsFrom,
  TEXT,
  type Arguments,
  type ArgumentType,
} from '../base/arguments.ts';
import { Handler, type HandlerOptions } from '../base/handler.ts';
import { checkLevel, ERROR, type LevelLike } from '../base/levels.ts';
import type { LogRecord } from '../base/record.ts';
import type { Signature } from '../base/signature.ts';

export interface MemoryOptions extends HandlerOptions {
  flushLevel?: LevelLike;
  target?: Handler | null;
  flushOnClose?: boolean;
}

type MemoryArguments = Arguments<
  [flushLevel: LevelLike, target: Handler | null, flushOnClose: boolean],
  MemoryOptions
>;

const HANDLER: ArgumentType = { text: 'a handler', fits: (value) => value instanceof Handler };
const PARAMETERS = { flushLevel: either(NUMBER, TEXT), target: either(HANDLER, NONE), flushOnClose: FLAG };

/** Holds records back until it is full or a severe one comes, and then hands them all to its target. */
export class MemoryHandler extends Handler {
  static override signature: Signature = {
    required: ['capacity'],
    optional: ['flushLevel', 'target', 'flushOnClose'],
  };

  capacity: number;
  flushLevel: number;
  target: Handler | null;
  flushOnClose: boolean;
  buffer: LogRecord[] = [];

  constructor(capacity: number, ...rest: MemoryArguments) {
    const options = optionsFrom<MemoryOptions>(new.target, PARAMETERS, rest);
    if (typeof capacity !== 'number') throw new TypeError('The capacity must be a number of records.');
    const flushLevel = checkLevel(options.flushLevel ?? ERROR);
    super(options);
    this.capacity = capacity;
    this.flushLevel = flushLevel;
    this.target = options.target ?? null;
    this.flushOnClose = options.flushOnClose ?? true;
  }

  setTarget(target: Handler | null): void {
    this.target = target;
  }

  shouldFlush(record: LogRecord): boolean {
    return this.buffer.length >= this.capacity || record.levelno >= this.flushLevel;
  }

  emit(record: LogRecord): void {
    this.buffer.push(record);
    if (this.shouldFlush(record)) this.flush();
  }

  /** As in Python, the target's level has no say. */
  override flush(): void {
    const { target } = this;
    if (target) for (const record of this.buffer.splice(0)) target.handle(record);
  }

  override close(): void {
    if (this.flushOnClose) this.flush();
    this.target = null;
    this.buffer = [];
    void super.close();
  }
}
