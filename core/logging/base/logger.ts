import { checkArgument, hasMethod, TEXT } from './arguments.ts';
import type { Call } from './call-options.ts';
import { framesBelow, type Entry } from './caller.ts';
import type { Handler } from './handler.ts';
import type { Hierarchy } from './hierarchy.ts';
import { LevelMethods } from './level-methods.ts';
import { checkLevel, getLevelName, NOTSET, type LevelLike } from './levels.ts';
import { recordFromArguments, recordFromCall } from './make-record.ts';
import { LogRecord } from './record.ts';
import type { RecordArguments } from './record-arguments.ts';

export type { RouteObserver } from './hierarchy.ts';

type RecordCall = Partial<Call> & { level: number; msg: unknown };

/** Get one from `getLogger`. */
export class Logger extends LevelMethods {
  /** The default tree. */
  static manager: Hierarchy;

  readonly name: string;
  readonly manager: Hierarchy;
  /** The nearest ancestor that exists. Null for the root, and for a logger outside the tree. */
  parent: Logger | null;
  propagate = true;
  handlers: Handler[] = [];

  #level = NOTSET;
  #disabled = false;
  /** The lowest level that is enabled, so that a disabled call is one comparison. */
  #threshold = 0;

  /** As in Python, this makes a logger outside the tree: it has no parent, and `getLogger` does not find it. */
  constructor(name: string, level?: LevelLike);
  constructor(name: string, manager: Hierarchy, parent: Logger | null);
  constructor(name: string, second: LevelLike | Hierarchy = NOTSET, ...rest: (Logger | null)[]) {
    super();
    checkArgument(new.target.name, 'name', TEXT, name);
    const isInTree = hasMethod(second, 'levelsChanged');
    if (rest.length > Number(isInTree))
      throw new TypeError('Logger was given too many arguments. It takes name, level.');
    this.name = name;
    this.manager = isInTree ? (second as Hierarchy) : Logger.manager;
    this.parent = rest[0] ?? null;
    if (!isInTree) {
      this.#level = checkLevel(second);
      this.manager.detached.add(this);
    }
    this.refresh();
  }

  get level(): number {
    return this.#level;
  }

  set level(level: LevelLike) {
    this.#level = checkLevel(level);
    this.manager.levelsChanged();
  }

  get disabled(): boolean {
    return this.#disabled;
  }

  set disabled(disabled: boolean) {
    this.#disabled = disabled;
    this.refresh();
  }

  setLevel(level: LevelLike): void {
    this.level = level;
  }

  getEffectiveLevel(): number {
    return this.#level || (this.parent?.getEffectiveLevel() ?? NOTSET);
  }

  isEnabledFor(level: number): boolean {
    return level >= this.#threshold;
  }

  /** The manager calls this when a level has changed anywhere. */
  refresh(): void {
    this.#threshold = this.#disabled
      ? Infinity
      : Math.max(this.getEffectiveLevel(), this.manager.disable + 1);
  }

  getChild(suffix: string): Logger {
    return this.manager.getLogger(this.#isRoot() ? suffix : `${this.name}.${suffix}`);
  }

  getChildren(): Set<Logger> {
    const prefixLength = this.parent ? this.name.length + 1 : 0;
    const isChild = ({ parent, name }: Logger) => parent === this && !name.includes('.', prefixLength);
    return new Set([...this.manager.loggers.values()].filter(isChild));
  }

  // The list is replaced, not changed, so that a handler may remove itself while a record goes round.
  addHandler(handler: Handler): void {
    if (!this.handlers.includes(handler)) this.handlers = [...this.handlers, handler];
  }

  removeHandler(handler: Handler): void {
    this.handlers = this.handlers.filter((other) => other !== handler);
  }

  hasHandlers(): boolean {
    return this.handlers.length > 0 || (this.propagate && this.parent !== null && this.parent.hasHandlers());
  }

  send(entry: Entry, level: number, call: Call): void {
    const record = recordFromCall(this.name, level, call, this.manager.clock());
    const { stacklevel = 1 } = call;
    if (call.stackInfo) {
      const frames = framesBelow(entry).slice(stacklevel - 1);
      record.stack_info = ['Stack (most recent call first):', ...frames].join('\n');
    }
    LogRecord.setOrigin(record, entry, stacklevel);
    this.handle(record);
    LogRecord.setOrigin(record, undefined);
  }

  /** Throws a TypeError, as Python throws, if `extra` would overwrite an attribute. */
  makeRecord(call: RecordCall): LogRecord;
  makeRecord(
    name: string,
    level: number,
    ...rest: RecordArguments<[extra?: Call['extra'], sinfo?: string | null]>
  ): LogRecord;
  makeRecord(first: RecordCall | string, ...rest: unknown[]): LogRecord {
    if (typeof first !== 'object') return recordFromArguments(first, rest);
    const { level, args = [], ...call } = first;
    return recordFromCall(this.name, level, { ...call, args }, this.manager.clock());
  }

  /** Takes a record from the logger's filters onward. Its level is not checked. */
  handle(record: LogRecord): void {
    const passed = !this.#disabled && this.filter(record);
    if (passed) this.callHandlers(passed);
  }

  /** Ancestors lend their handlers. Their levels and filters have no say. */
  callHandlers(record: LogRecord): void {
    const { observer, lastResort } = this.manager;
    let found = false;
    // oxlint-disable-next-line no-this-alias -- the walk starts here
    for (let logger: Logger | null = this; logger; logger = logger.propagate ? logger.parent : null) {
      for (const handler of logger.handlers) {
        found = true;
        const passed = record.levelno >= handler.level;
        observer?.offered(logger, handler, passed);
        if (passed) handler.handle(record);
      }
      observer?.left(logger);
    }
    if (found) return;
    if (!lastResort) return this.manager.foundNoHandler(this);
    const passed = record.levelno >= lastResort.level;
    observer?.fellBack(passed);
    if (passed) lastResort.handle(record);
  }

  override toString(): string {
    return `<${this.#isRoot() ? 'Root' : ''}Logger ${this.name} (${getLevelName(this.getEffectiveLevel())})>`;
  }

  #isRoot(): boolean {
    return !this.parent && !this.manager.detached.has(this);
  }
}
