import {
  checkArgument,
  FLAG,
  hasMethod,
  optionsFrom,
  type Arguments,
  type ArgumentType,
} from './arguments.ts';
import type { Call } from './call-options.ts';
import type { Entry } from './caller.ts';
import { LevelMethods } from './level-methods.ts';
import type { LevelLike } from './levels.ts';
import type { Logger } from './logger.ts';
import { refuseUnknown } from './signature.ts';

export interface AdapterOptions {
  mergeExtra?: boolean;
}

const LOGGER: ArgumentType = { text: 'a logger or an adapter', fits: (value) => hasMethod(value, 'send') };
const EXTRA: ArgumentType = {
  text: 'an object or null',
  fits: (value) => typeof value === 'object' && !Array.isArray(value),
};

/** Adds the same attributes to each record of a logger. */
export class LoggerAdapter extends LevelMethods {
  readonly logger: Logger | LoggerAdapter;
  extra: Record<string, unknown> | null;
  /** Whether a call's own `extra` is added. As in Python, it is otherwise ignored. */
  mergeExtra: boolean;

  constructor(
    logger: Logger | LoggerAdapter,
    extra: Record<string, unknown> | null = null,
    ...rest: Arguments<[mergeExtra: boolean], AdapterOptions>
  ) {
    checkArgument(new.target.name, 'logger', LOGGER, logger);
    checkArgument(new.target.name, 'extra', EXTRA, extra);
    const options = optionsFrom<AdapterOptions>(new.target, { mergeExtra: FLAG }, rest);
    // A subclass may take options that are unknown here.
    if (new.target === LoggerAdapter) refuseUnknown('LoggerAdapter', options, ['mergeExtra']);
    super();
    this.logger = logger;
    this.extra = extra;
    this.mergeExtra = options.mergeExtra ?? false;
  }

  get name(): string {
    return this.logger.name;
  }

  /** Override this to change the message or the options of each call. */
  process(msg: unknown, options: Omit<Call, 'msg'>): [msg: unknown, options: Omit<Call, 'msg'>] {
    return [msg, { ...options, extra: this.mergeExtra ? { ...this.extra, ...options.extra } : this.extra }];
  }

  send(entry: Entry, level: number, { msg, ...options }: Call): void {
    const [processed, changed] = this.process(msg, options);
    this.logger.send(entry, level, { ...changed, msg: processed });
  }

  isEnabledFor(level: number): boolean {
    return this.logger.isEnabledFor(level);
  }

  setLevel(level: LevelLike): void {
    this.logger.setLevel(level);
  }

  getEffectiveLevel(): number {
    return this.logger.getEffectiveLevel();
  }

  hasHandlers(): boolean {
    return this.logger.hasHandlers();
  }
}
