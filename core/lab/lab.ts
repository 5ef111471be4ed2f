// Runs a set-up on a tree of loggers of its own. The routing is the library's; this only watches it.
import { Filter, type FilterFunction } from '../logging/base/filter.ts';
import { Formatter } from '../logging/base/formatter.ts';
import { finish, type Handler } from '../logging/base/handler.ts';
import { WARNING } from '../logging/base/levels.ts';
import { Manager } from '../logging/base/manager.ts';
import { Queue } from '../logging/base/queue.ts';
import type { LogRecord } from '../logging/base/record.ts';
import { basicConfig } from '../logging/config/basic-config.ts';
import { ConfigError } from '../logging/config/config-error.ts';
import { dictConfig } from '../logging/config/dict-config.ts';
import { MemoryHandler } from '../logging/handlers/memory.ts';
import { QueueListener } from '../logging/handlers/queue-listener.ts';
import { customFieldsOf, formatterEntry } from './custom-fields.ts';
import { describeLab } from './describe.ts';
import { isKnownFormatter, supplyFields } from './framework-formatters.ts';
import { destinationOf, kindOf, staysClosed, targetsOf } from './handler-kinds.ts';
import { levelNameIn, levelNumberIn } from './level-names.ts';
import { LAST_RESORT, Narrator } from './narrator.ts';
import type { Overview } from './overview.ts';
import { OWN_CODE } from './own-code.ts';
import { judge } from './record-test.ts';
import type { HandlerSetup, Probe, Setup } from './setup.ts';
import { StandIns } from './stand-ins.ts';
import type { Trace } from './trace.ts';

export interface LabOptions {
  /** Where file handlers write. Without one, nothing is written. */
  readonly folder?: string;
  readonly clock?: () => number;
  /** Hears each line, also those that a MemoryHandler lets go of later. */
  readonly onLine?: (handler: string, line: string) => void;
}

const ORIGIN = {
  pathname: '/srv/shop/app.py',
  filename: 'app.py',
  module: 'app',
  funcName: 'main',
  lineno: 42,
};
const STREAM = { class: 'logging.StreamHandler', level: null, formatter: null, filters: [], options: {} };

export class Lab {
  readonly setup: Setup;
  readonly manager: Manager;
  readonly standIns: StandIns;
  /** Every handler that came to be, by name. */
  readonly handlers = new Map<string, { setup: HandlerSetup; handler: Handler }>();
  /** Whether each basicConfig call had any effect. */
  readonly basicEffects: boolean[] = [];

  readonly #options: LabOptions;
  /** The handlers that `force` took off the root. */
  readonly #closed = new Set<Handler>();
  #sending: { record: LogRecord; narrator: Narrator } | undefined;

  /** Throws a ConfigError for a set-up that Python would refuse. */
  constructor(setup: Setup, options: LabOptions = {}) {
    this.setup = setup;
    this.#options = options;
    this.manager = new Manager(options);
    this.standIns = new StandIns(options.folder, this.manager.clock);
    try {
      for (const name of setup.existing) this.manager.getLogger(name);
      this.#configure();
      this.#callBasicConfig();
      this.manager.disable = setup.disable ?? 0;
      this.manager.lastResort = Object.assign(this.#make({ ...STREAM, name: LAST_RESORT }), {
        level: WARNING,
      });
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  /** It is worked out on a twin, so that no line is written here. */
  get overview(): Overview {
    const twin = new Lab(this.setup);
    try {
      return describeLab(twin);
    } finally {
      twin.dispose();
    }
  }

  /** Throws a TypeError for an unknown level. */
  send({ logger: name, level: given, message, extra }: Probe): Trace {
    const level = levelNumberIn(this.setup, given);
    const logger = this.manager.getLogger(name);
    const narrator = new Narrator(this.setup, logger, level);
    if (!logger.isEnabledFor(level)) return narrator.trace;
    const record = Object.assign(logger.makeRecord({ level, msg: message, extra }), ORIGIN);
    record.levelname = levelNameIn(this.setup, level);
    this.#sending = { record, narrator };
    this.manager.observer = narrator;
    logger.handle(record);
    this.#sending = undefined;
    return narrator.trace;
  }

  dispose(): void {
    for (const { handler } of this.handlers.values()) {
      if (handler instanceof MemoryHandler) handler.flushOnClose = false;
      void finish(handler);
    }
  }

  #configure(): void {
    const { loggers, handlers, formatters, disableExisting } = this.setup;
    const byName = <Item extends { name: string }>(items: Item[], entry: (item: Item) => unknown) =>
      Object.fromEntries(items.map((item) => [item.name, entry(item)]));
    const loggerEntry = ({ name, level, propagate, handlers: own, filters }: Setup['loggers'][number]) => ({
      level,
      propagate,
      handlers: own,
      filters: this.#filters(filters, name === 'root' ? ['root'] : ['loggers', name]),
    });
    const root = loggers.find(({ name }) => name === 'root');
    const config = {
      version: 1,
      disable_existing_loggers: disableExisting,
      formatters: byName(formatters, (formatter) => formatterEntry(this.setup, formatter)),
      handlers: byName(handlers, (setup) => ({
        '()': () => this.#make(setup),
        level: setup.level,
        formatter: setup.formatter,
        filters: this.#filters(setup.filters, ['handlers', setup.name], setup.name),
      })),
      loggers: byName(
        loggers.filter((logger) => logger !== root),
        loggerEntry,
      ),
      root: root && loggerEntry(root),
    };
    dictConfig(config, { manager: this.manager });
    for (const { name, disabled, keepsRepeats, handlers: own } of loggers) {
      const logger = this.manager.getLogger(name);
      if (disabled) logger.disabled = true;
      if (keepsRepeats) logger.handlers = own.map((each) => this.handlers.get(each)!.handler);
    }
    for (const setup of handlers) this.#checkTargets(setup, [setup.name]);
  }

  #checkTargets(setup: HandlerSetup, chain: string[]): void {
    for (const name of targetsOf(setup)) {
      const target = this.handlers.get(name);
      const path = ['handlers', setup.name, 'target' in setup.options ? 'target' : 'handlers'];
      if (!target) throw new ConfigError(path, `'${name}' is not among the handlers.`);
      if (chain.includes(name) || chain.length > 4)
        throw new ConfigError(path, `'${name}' depends on itself, or lies too deep.`);
      this.#checkTargets(target.setup, [...chain, name]);
      const { handler } = this.handlers.get(setup.name)!;
      if (handler instanceof MemoryHandler) handler.setTarget(target.handler);
    }
  }

  #callBasicConfig(): void {
    for (const [index, { level, format, filename, force }] of this.setup.basicConfig.entries()) {
      const name = `basicConfig ${index + 1}`;
      const handler = this.#make({
        ...STREAM,
        name,
        ...(filename && { class: 'logging.FileHandler', options: { filename } }),
      });
      if (force) for (const old of this.manager.root.handlers) this.#closed.add(old);
      try {
        basicConfig(
          { handlers: [handler], level: level ?? undefined, format: format ?? undefined, force },
          this.manager,
        );
      } catch (error) {
        throw new ConfigError(['basicConfig', String(index)], (error as Error).message);
      }
      this.basicEffects.push(this.manager.root.handlers.includes(handler));
      if (this.basicEffects.at(-1)) continue;
      void handler.close();
      this.handlers.delete(name);
    }
  }

  #filters(names: readonly string[], path: string[], handler?: string): FilterFunction[] {
    return [...new Set(names)].map((name, index) => {
      const setup = this.setup.filters.find((filter) => filter.name === name);
      if (!setup)
        throw new ConfigError([...path, 'filters', String(index)], `'${name}' is not among the filters.`);
      const byLogger = new Filter(setup.kind === 'logger' ? setup.logger : '');
      const filter: FilterFunction = (record) => {
        const verdict = setup.kind === 'unknown' ? judge(this.setup, setup.test ?? true, record) : undefined;
        const passed =
          setup.kind === 'drop'
            ? !record.getMessage().includes(setup.text)
            : (verdict?.passed ?? Boolean(byLogger.filter(record)));
        this.#narratorOf(record)?.filtered(setup, handler, passed, verdict?.reasons);
        return passed;
      };
      return Object.defineProperty(filter, 'name', { value: name });
    });
  }

  #make(setup: HandlerSetup): Handler {
    const handler = Object.assign(this.standIns.make(setup), { name: setup.name });
    this.handlers.set(setup.name, { setup, handler });
    const emit = handler.emit.bind(handler);
    handler.emit = (record) => (this.#write(setup, handler, record) ? emit(record) : undefined);
    if (kindOf(setup) === 'null') {
      handler.handle = (record) => {
        this.#narratorOf(record)?.swallowed(
          setup.name,
          'is a NullHandler. It writes nothing, but counts as a handler found',
        );
        return false;
      };
    }
    return handler;
  }

  /** Returns whether the record could be formatted. */
  #write(setup: HandlerSetup, handler: Handler, record: LogRecord): boolean {
    const narrator = this.#narratorOf(record);
    const { name } = setup;
    const kind = kindOf(setup);
    if (setup.closed || (this.#closed.has(handler) && staysClosed(setup))) {
      narrator?.swallowed(name, 'has been closed, and Python does not open a file again whose mode is `w`');
      return false;
    }
    if (kind === 'unknown') narrator?.assume(OWN_CODE.handler(name, setup.class));
    const formatter = this.setup.formatters.find((own) => own.name === setup.formatter);
    if (formatter?.class && !isKnownFormatter(formatter))
      narrator?.assume(OWN_CODE.formatter(formatter.name, formatter.class));
    const assumed = formatter && supplyFields(formatter, record);
    if (assumed) narrator?.assume(assumed);
    for (const field of customFieldsOf(this.setup, setup).filter(({ mayBeSupplied }) => mayBeSupplied)) {
      if (!Object.hasOwn(record, field.name))
        narrator?.assume(`Your own code gives each record the field \`${field.name}\`.`);
    }
    let line: string;
    try {
      line = (kind === 'relay' ? new Formatter() : handler).format(record);
    } catch (error) {
      narrator?.swallowed(
        name,
        `cannot format it, and Python prints a logging error instead. ${(error as Error).message}`,
      );
      return false;
    }
    this.#options.onLine?.(name, line);
    const verb =
      handler instanceof MemoryHandler
        ? 'holds it until it is flushed to'
        : kind === 'relay'
          ? 'queues it for'
          : 'writes it to';
    narrator?.emitted(name, `\`${name}\` ${verb} ${destinationOf(setup)}.`, line);
    if (kind === 'relay' && !(handler instanceof MemoryHandler)) this.#relay(setup, record, narrator);
    return true;
  }

  /** Stands for the QueueListener, which the program has to start. */
  #relay(setup: HandlerSetup, record: LogRecord, narrator: Narrator | undefined): void {
    const targets = targetsOf(setup).map((name) => this.handlers.get(name)!.handler);
    if (targets.length > 0) narrator?.assume(`The listener of \`${setup.name}\` has been started.`);
    const respectHandlerLevel = Boolean(setup.options.respect_handler_level);
    new QueueListener(new Queue(), ...targets, { respectHandlerLevel }).handle(record);
  }

  #narratorOf(record: LogRecord): Narrator | undefined {
    return record === this.#sending?.record ? this.#sending.narrator : undefined;
  }
}
