// The statements that build a set-up and log to it. They are the same in Python and TypeScript but for their spelling.
import { targetsOf } from '../handler-kinds.ts';
import type { PartKind } from '../part-names.ts';
import type { FilterSetup, FormatterSetup, HandlerSetup, LoggerSetup, Probe } from '../setup.ts';
import { call, given, isFields, layOut, literal, uniqueNames, Verbatim } from './code.ts';
import type { Code, Fields, Syntax, Value } from './code.ts';
import type { Draft } from './draft.ts';
import {
  handlersInOrder,
  isMemory,
  isNamedFlushLevel,
  isQueue,
  levelName,
  needsDictConfig,
  signatureOf,
} from './facts.ts';

export abstract class Program {
  protected readonly draft: Draft;
  protected readonly variable = uniqueNames((words) => this.spell(words));

  protected abstract syntax: Syntax;
  /** What closes a statement. */
  protected abstract readonly end: string;

  constructor(draft: Draft) {
    this.draft = draft;
  }

  protected abstract spell(words: string[]): string;
  /** How to refer to a member of the logging module, which is imported if it has to be. */
  protected abstract member(name: string): string;
  protected abstract define(variable: string, value: Code): string;
  protected abstract keywords(fields: Fields): Code[];
  protected abstract newFormatter(formatter: FormatterSetup): Code;
  protected abstract newFilter(filter: FilterSetup): Code;
  protected abstract newHandler(handler: HandlerSetup, options: Fields): Code;
  protected abstract newQueue(): Code;
  protected abstract useUtc(formatter: string): string;
  /** Makes the loggers that exist before the configuration, and switches off those that it would. */
  protected abstract existing(): string[];
  protected abstract startListener(variable: string, parts: string[], respectsLevels: boolean): string[];
  /** An option as this language wants it. */
  protected abstract option(key: string, value: Value): Value;

  /** Groups of lines. */
  protected configuration(): string[][] {
    const { setup } = this.draft;
    return [
      Object.entries(setup.levelNames ?? {}).map(([name, level]) =>
        this.statement(call(this.member('addLevelName'), String(level), this.code(name))),
      ),
      this.existing(),
      setup.formatters.flatMap((own) => {
        const variable = this.variable(own.name, 'formatter');
        return [
          this.definePart(own.name, 'formatter', this.newFormatter(own)),
          ...(own.utc ? [this.useUtc(variable)] : []),
        ];
      }),
      setup.filters.map((own) => this.definePart(own.name, 'filter', this.newFilter(own))),
      ...handlersInOrder(setup).map((handler) => this.#handler(handler)),
      ...setup.loggers.map((logger) => this.#logger(logger)),
      this.switchesOff(),
    ];
  }

  protected definePart(name: string, kind: PartKind, value: Code): string {
    return this.define(this.variable(name, kind), value);
  }

  /** What no dictionary can say. */
  protected switchesOff(): string[] {
    const { loggers, disable } = this.draft.setup;
    return [
      ...loggers.flatMap(({ name, disabled }) =>
        disabled ? this.assign(`${this.getLogger(name)}.disabled`, true) : [],
      ),
      ...(disable ? [this.statement(call(this.member('disable'), this.code(this.level(disable))))] : []),
    ];
  }

  /** What follows the configuration: the basicConfig calls, then the records. */
  protected calls(): string[][] {
    const basic = this.draft.setup.basicConfig.map(({ level, format, filename, force }) => {
      const options = given({
        filename,
        level: level === null ? null : this.level(level),
        format,
        force: force || null,
      });
      return this.statement(call(this.member('basicConfig'), ...this.keywords(options)));
    });
    return [basic, this.draft.probes.map((probe) => this.#probe(probe))];
  }

  protected code(value: Value): Code {
    return literal(value, this.syntax);
  }

  protected statement(code: Code): string {
    return layOut(code, this.syntax) + this.end;
  }

  protected getLogger(name: string): string {
    return `${this.member('getLogger')}(${name === 'root' ? '' : this.syntax.scalar(name)})`;
  }

  protected level(level: string | number): Value {
    const name = levelName(level);
    return name ? new Verbatim(this.member(name)) : level;
  }

  /** Those that the class requires go by position. */
  protected argumentsOf(handler: HandlerSetup, options: Fields): Code[] {
    const required = signatureOf(handler)?.required ?? [];
    const rest = Object.entries(options).filter(([key]) => !required.includes(key));
    return [
      ...required.map((key) => this.code(options[key] ?? null)),
      ...this.keywords(Object.fromEntries(rest)),
    ];
  }

  protected assign(place: string, value: Value): string {
    return `${place} = ${this.statement(this.code(value))}`;
  }

  #settings(variable: string, { level, filters }: HandlerSetup | LoggerSetup): string[] {
    return [
      ...(level === null ? [] : [call(`${variable}.setLevel`, this.code(this.level(level)))]),
      ...filters.map((name) => call(`${variable}.addFilter`, this.variable(name, 'filter'))),
    ].map((code) => this.statement(code));
  }

  #handler(handler: HandlerSetup): string[] {
    const variable = this.variable(handler.name, 'handler');
    const targets = targetsOf(handler).map((name) => this.variable(name, 'handler'));
    const { '.': properties, ...rest } = handler.options;
    const options = isQueue(handler)
      ? { queue: new Verbatim(this.newQueue()) }
      : this.#options(handler, rest);
    if (isMemory(handler) && targets[0]) Object.assign(options, { target: new Verbatim(targets[0]) });

    const lines = [
      this.definePart(handler.name, 'handler', this.newHandler(handler, options)),
      ...this.#settings(variable, handler),
    ];
    if (handler.formatter)
      lines.push(
        this.statement(call(`${variable}.setFormatter`, this.variable(handler.formatter, 'formatter'))),
      );
    for (const [key, value] of Object.entries(isFields(properties) ? this.#options(handler, properties) : {}))
      if (/^[A-Za-z_]\w*$/.test(key)) lines.push(this.assign(`${variable}.${key}`, value));
      else this.draft.warn(`The attribute \`${key}\` of \`${handler.name}\` is left out.`);
    if (handler.closed) lines.push(this.statement(call(`${variable}.close`)));
    if (!isQueue(handler)) return lines;

    if ('queue' in rest || 'listener' in rest)
      this.draft.warn(`\`${handler.name}\` gets a plain queue and listener in place of its own.`);
    const listener = this.variable(handler.name, 'listener');
    const parts = [`${variable}.queue`, ...targets];
    return [...lines, ...this.startListener(listener, parts, Boolean(rest.respect_handler_level))];
  }

  #options(handler: HandlerSetup, options: Fields): Fields {
    const entries = Object.entries(options).flatMap(([key, value]): [string, Value][] => {
      if (isMemory(handler) && key === 'target') return [];
      if (isNamedFlushLevel(key, value)) return [[key, this.level(value)]];
      if (!needsDictConfig(value)) return [[key, this.option(key, value)]];
      this.draft.warn(`\`${key}\` of \`${handler.name}\` is left out, since only dictConfig can resolve it.`);
      return [];
    });
    return Object.fromEntries(entries);
  }

  #logger(logger: LoggerSetup): string[] {
    const variable = this.variable(logger.name, 'logger');
    const lines = [
      ...this.#settings(variable, logger),
      ...(logger.keepsRepeats
        ? [
            this.assign(
              `${variable}.handlers`,
              logger.handlers.map((name) => new Verbatim(this.variable(name, 'handler'))),
            ),
          ]
        : logger.handlers.map((name) =>
            this.statement(call(`${variable}.addHandler`, this.variable(name, 'handler'))),
          )),
      ...(logger.propagate ? [] : [this.assign(`${variable}.propagate`, false)]),
    ];
    if (lines.length !== 1) return [this.define(variable, this.getLogger(logger.name)), ...lines];
    return lines.map((line) => this.getLogger(logger.name) + line.slice(variable.length));
  }

  #probe({ logger, level, message, extra = {} }: Probe): string {
    const name = levelName(level);
    const method = name && name !== 'NOTSET' ? name.toLowerCase() : undefined;
    return this.statement(
      call(
        `${this.getLogger(logger)}.${method ?? 'log'}`,
        ...(method ? [] : [this.code(this.level(level))]),
        this.code(message),
        ...this.keywords(Object.keys(extra).length > 0 ? { extra } : {}),
      ),
    );
  }
}
