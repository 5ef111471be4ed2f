// Builds a configuration's formatters, filters and handlers, without touching a logger or a file.
import { accessSync, constants, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { Filter, type FilterLike } from '../base/filter.ts';
import { Formatter } from '../base/formatter.ts';
import { Handler } from '../base/handler.ts';
import { checkLevel } from '../base/levels.ts';
import {
  FileHandler,
  MemoryHandler,
  Queue,
  QueueHandler,
  QueueListener,
  TimedRotatingFileHandler,
} from '../handlers/index.ts';
import { FormatStringError } from '../text/format-string.ts';
import { isPlainObject, repr } from '../text/python-text.ts';
import { at, ConfigError } from './config-error.ts';
import { construct, derives, factoryOf, keywordsOf, type Factory, type Keywords } from './construct.ts';
import { Expression, MAX_NESTING } from './python/literal.ts';
import { keysOf, valueAt } from './references.ts';
import { resolveName } from './registry.ts';

export interface Surroundings {
  readonly clock: () => number;
  readonly resolvePath: (filename: string) => string;
}

type Kind = 'formatters' | 'filters' | 'handlers';

export function mappingAt(path: readonly string[], value: unknown): Keywords {
  if (value === undefined || value === null) return {};
  if (!isPlainObject(value)) throw new ConfigError(path, `it must be a mapping, not ${repr(value)}.`);
  return value;
}

export function listAt(path: readonly string[], value: unknown): unknown[] {
  if (value === undefined || value === null) return [];
  if (!Array.isArray(value)) throw new ConfigError(path, `it must be a list, not ${repr(value)}.`);
  return value;
}

export class ConfigParts {
  /** In the order that they were made, each after those that it needs. */
  readonly handlers = new Map<string, Handler>();
  /** File handlers that are to be opened once the configuration is known to be good. */
  readonly unopened: FileHandler[] = [];

  readonly #config: Keywords;
  readonly #surroundings: Surroundings;
  readonly #made = new Map<string, unknown>();

  constructor(config: Keywords, surroundings: Surroundings) {
    this.#config = config;
    this.#surroundings = surroundings;
  }

  makeAll(): void {
    for (const kind of ['formatters', 'filters', 'handlers'] as const)
      for (const name of Object.keys(mappingAt([kind], this.#config[kind]))) this.#part(kind, name, [kind]);
  }

  /** `from` is the key that refers to it. */
  handler(name: unknown, from: string[]): Handler {
    return this.#part('handlers', name, from) as Handler;
  }

  filters(given: unknown, from: string[]): FilterLike[] {
    return listAt(from, given).map((item, index) => {
      const filter = typeof item === 'string' ? this.#part('filters', item, [...from, String(index)]) : item;
      if (typeof filter === 'function' || typeof (filter as Filter | null)?.filter === 'function')
        return filter as FilterLike;
      throw new ConfigError([...from, String(index)], `${repr(filter)} is not a filter.`);
    });
  }

  /** Replaces `ext://`, `cfg://` and Python's names by what they stand for. */
  convert(value: unknown, path: string[], depth = 0): unknown {
    if (depth > MAX_NESTING)
      throw new ConfigError(path.slice(0, 4), `values may nest at most ${MAX_NESTING} deep.`);
    const inner = (item: unknown, key: string) => this.convert(item, [...path, key], depth + 1);
    if (Array.isArray(value)) return value.map((item, index) => inner(item, String(index)));
    if (isPlainObject(value) && typeof value.write !== 'function' && typeof value.filter !== 'function')
      return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inner(item, key)]));
    return at(path, () => {
      if (value instanceof Expression) return valueOf(value);
      const [, scheme, rest = ''] = (typeof value === 'string' && /^(ext|cfg):\/\/(.*)$/.exec(value)) || [];
      return scheme === 'ext'
        ? resolveName(rest)
        : scheme === 'cfg'
          ? this.#follow(rest, path, depth)
          : value;
    });
  }

  #follow(reference: string, path: string[], depth: number): unknown {
    const keys = keysOf(reference);
    const [kind, name] = keys;
    if (keys.length === 2 && (kind === 'formatters' || kind === 'filters' || kind === 'handlers'))
      return this.#part(kind, name, path);
    const found = valueAt(this.#config, keys);
    if (found === undefined) throw new Error(`cfg://${reference} leads nowhere.`);
    return this.convert(found, path, depth + 1);
  }

  #part(kind: Kind, name: unknown, from: string[]): unknown {
    const entries = mappingAt([kind], this.#config[kind]);
    if (typeof name !== 'string' || !Object.hasOwn(entries, name)) {
      const known = Object.keys(entries).join(', ') || 'none';
      throw new ConfigError(from, `${repr(name)} is not among the ${kind} (${known}).`);
    }
    const key = `${kind} ${name}`;
    if (!this.#made.has(key)) {
      this.#made.set(key, undefined);
      const path = [kind, name];
      const entry = this.convert(mappingAt(path, entries[name]), path) as Keywords;
      const make = { formatters: makeFormatter, filters: makeFilter, handlers: this.#makeHandler };
      this.#made.set(key, make[kind](entry, path));
    }
    if (this.#made.get(key) === undefined) throw new ConfigError(from, `${repr(name)} depends on itself.`);
    return this.#made.get(key);
  }

  readonly #makeHandler = (entry: Keywords, path: string[]): Handler => {
    const { '()': custom, class: given, level, formatter, filters, ...rest } = entry;
    const classPath = [...path, custom ? '()' : 'class'];
    if (!custom && !given)
      throw new ConfigError(classPath, 'it is missing. Name one such as logging.StreamHandler.');
    const factory = at(classPath, () => factoryOf(custom ?? given));
    const settings = {
      name: path[1],
      ...(level != null && { level: at([...path, 'level'], () => checkLevel(level)) }),
      ...(Boolean(formatter) && { formatter: this.#part('formatters', formatter, [...path, 'formatter']) }),
    };
    const ownFilters = this.filters(filters, [...path, 'filters']);

    const keywords = keywordsOf(factory, rest, path);
    const handler = derives(factory, QueueHandler)
      ? this.#makeQueueHandler(factory, keywords, path)
      : construct(factory, this.#adapted(factory, withRequired(factory, keywords, path), path), path);
    if (!(handler instanceof Handler)) throw new ConfigError(classPath, 'it does not make a handler.');
    this.handlers.set(path[1]!, Object.assign(handler, settings));
    for (const filter of ownFilters) handler.addFilter(filter);
    if (derives(factory, FileHandler) && !keywords.delay) this.unopened.push(handler as FileHandler);
    return handler;
  };

  /** As in Python, the listener is made but not started. */
  #makeQueueHandler(factory: Factory, keywords: Keywords, path: string[]): unknown {
    const {
      queue: given = Queue,
      listener = QueueListener,
      handlers,
      respect_handler_level,
      ...rest
    } = keywords;
    const targets = listAt([...path, 'handlers'], handlers).map((name, index) =>
      this.handler(name, [...path, 'handlers', String(index)]),
    );
    const queue = at([...path, 'queue'], () => {
      const { '()': maker, ...options } = isPlainObject(given) ? given : { '()': given };
      return typeof maker === 'object' ? maker : construct(factoryOf(maker), options, [...path, 'queue']);
    });
    const options = { respectHandlerLevel: Boolean(respect_handler_level) };
    const made = at([...path, 'listener'], (): unknown =>
      Reflect.construct(factoryOf(listener), [queue, ...targets, options]),
    );
    return Object.assign(construct(factory, { ...rest, queue }, path) as object, { listener: made });
  }

  #adapted(factory: Factory, keywords: Keywords, path: string[]): Keywords {
    if (derives(factory, MemoryHandler) && typeof keywords.target === 'string')
      return { ...keywords, target: this.handler(keywords.target, [...path, 'target']) };
    if (!derives(factory, FileHandler)) return keywords;
    const { clock, resolvePath } = this.#surroundings;
    const filename = at([...path, 'filename'], () => {
      if (typeof keywords.filename !== 'string')
        throw new Error(`it must be a path, not ${repr(keywords.filename)}.`);
      const resolved = resolvePath(keywords.filename);
      if (!keywords.delay) checkWritable(resolved);
      return resolved;
    });
    return {
      ...(derives(factory, TimedRotatingFileHandler) && { clock }),
      ...keywords,
      filename,
      delay: true,
    };
  }
}

function withRequired(factory: Factory, keywords: Keywords, path: string[]): Keywords {
  const missing = factory.signature?.required.find((key) => !Object.hasOwn(keywords, key));
  if (missing) throw new ConfigError([...path, missing], 'it is missing.');
  return keywords;
}

function makeFormatter(entry: Keywords, path: string[]): unknown {
  const { '()': custom, class: given, format, ...rest } = entry;
  const factory = at([...path, custom ? '()' : 'class'], () => factoryOf(custom ?? given ?? Formatter));
  // Without a factory, Python passes over the keys that it does not know.
  const known = Object.entries(rest).filter(([key]) => custom || Formatter.signature.optional.includes(key));
  const text = format === undefined ? {} : derives(factory, Formatter) ? { fmt: format } : { format };
  try {
    return construct(factory, { ...text, ...Object.fromEntries(known) }, path);
  } catch (error) {
    const isFormat = error instanceof ConfigError && error.cause instanceof FormatStringError;
    throw isFormat ? new ConfigError([...path, 'format'], error.reason) : error;
  }
}

function makeFilter({ '()': custom, ...rest }: Keywords, path: string[]): unknown {
  if (custom)
    return construct(
      at([...path, '()'], () => factoryOf(custom)),
      rest,
      path,
    );
  if (typeof (rest.name ?? '') !== 'string')
    throw new ConfigError([...path, 'name'], "it must be a logger's name.");
  return new Filter(rest.name as string | undefined);
}

function valueOf({ source, name }: Expression): unknown {
  if (name === undefined) throw new Error(`${source} is not a literal, and code is never run.`);
  return resolveName(name);
}

function checkWritable(filename: string): void {
  const folder = dirname(resolve(filename));
  const stats = statSync(filename, { throwIfNoEntry: false });
  if (stats?.isDirectory()) throw new Error(`${filename} is a folder.`);
  if (!stats && !statSync(folder, { throwIfNoEntry: false }))
    throw new Error(`the folder ${folder} does not exist.`);
  accessSync(stats ? filename : folder, constants.W_OK);
}
