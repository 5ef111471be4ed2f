// Puts a `fileConfig` INI into the shape of a `dictConfig`, so that one set of rules serves both.
import { isPlainObject } from '../text/python-text.ts';
import { at, ConfigError } from './config-error.ts';
import { Ini } from './ini.ts';
import { parsePythonLiteral } from './python/literal.ts';

/** Where a handler's entry keeps the arguments that the INI gives by position. */
export const POSITIONAL = '*';

type Entry = Record<string, unknown>;

export interface IniConfig {
  readonly config: Entry;
  /** A path in `config` as the INI has it: `[handler_file] level`. */
  readonly placeOf: (path: readonly string[]) => string;
}

/**
 * Throws a ConfigError. Values that are no literals are left as Expressions. `onFault` is told of each key that cannot
 * be read, which is then left out.
 */
export function readIniConfig(
  text: string,
  defaults?: Record<string, unknown>,
  onFault?: (fault: ConfigError) => void,
): IniConfig {
  const ini = at([], () => new Ini(text, defaults));
  const loggerSections = new Map<string, string>();

  const sectionOf = (section: string) => {
    const refuse = (key: string, reason: string): undefined => {
      const fault = new ConfigError([section, key], reason, `[${section}] ${key}`.trimEnd());
      if (!onFault) throw fault;
      if (key === '' || ini.has(section)) onFault(fault);
    };
    if (!ini.has(section)) refuse('', 'there is no such section.');
    const read = <Value>(
      key: string,
      convert: (value: string) => Value,
      isNeeded = false,
    ): Value | undefined => {
      try {
        const value = ini.get(section, key);
        if (value === undefined && isNeeded) throw new Error('it is missing.');
        return value === undefined ? undefined : convert(value);
      } catch (error) {
        return refuse(key, (error as Error).message);
      }
    };
    return {
      read,
      text: (key: string) => read(key, String) || undefined,
      raw: (key: string) => ini.raw(section, key),
    };
  };
  const keysOf = (section: string) => sectionOf(section).read('keys', namesIn, true) ?? [];

  const formatter = (key: string): Entry => {
    const { text, raw } = sectionOf(`formatter_${key}`);
    const given = raw('defaults');
    return {
      class: text('class'),
      format: raw('format'),
      datefmt: raw('datefmt'),
      style: raw('style'),
      defaults: given && at(['formatters', key, 'defaults'], () => parsePythonLiteral(given)),
    };
  };
  const handler = (key: string): Entry => {
    const { read, text } = sectionOf(`handler_${key}`);
    return {
      class: read('class', String, true),
      level: text('level'),
      formatter: text('formatter'),
      target: text('class')?.endsWith('MemoryHandler') ? text('target') : undefined,
      [POSITIONAL]: read('args', positionalIn),
      ...read('kwargs', keywordsIn),
    };
  };
  const logger = (key: string): [string, Entry] => {
    const { read, text } = sectionOf(`logger_${key}`);
    const name = key === 'root' ? '' : (read('qualname', String, true) ?? key);
    loggerSections.set(name, `logger_${key}`);
    const propagate = read('propagate', flagIn) ?? true;
    // They have no effect, but one may be a misspelling.
    const others = ini
      .keysOf(`logger_${key}`)
      .filter((other) => !/^(?:qualname|filters|channel|parent)$/.test(other));
    const unread = Object.fromEntries(others.map((other) => [other, ini.raw(`logger_${key}`, other)]));
    return [name, { ...unread, level: text('level'), handlers: read('handlers', namesIn, true), propagate }];
  };

  const entries = (section: string, entry: (key: string) => Entry) =>
    Object.fromEntries(keysOf(section).map((key) => [key, withoutAbsent(entry(key))]));
  const loggers = keysOf('loggers');
  if (!loggers.includes('root') && !onFault)
    throw new ConfigError(['loggers', 'keys'], 'it must name root.', '[loggers] keys');
  const config = {
    version: 1,
    formatters: entries('formatters', formatter),
    handlers: entries('handlers', handler),
    root: withoutAbsent({ ...logger('root')[1], propagate: undefined }),
    loggers: Object.fromEntries(
      loggers
        .filter((key) => key !== 'root')
        .map(logger)
        .map(([name, entry]) => [name, withoutAbsent(entry)]),
    ),
  };

  const placeOf = ([kind = '', name = '', key = '']: readonly string[]): string => {
    if (kind === 'root') return `[logger_root] ${name}`.trimEnd();
    const section = kind === 'loggers' ? loggerSections.get(name) : `${kind.slice(0, -1)}_${name}`;
    return `[${section}] ${key === POSITIONAL ? 'args' : key}`.trimEnd();
  };
  return { config, placeOf };
}

function namesIn(value: string): string[] {
  return value.split(',').flatMap((name) => name.trim() || []);
}

function flagIn(value: string): boolean {
  if (!/^[-+]?\d+$/.test(value)) throw new Error(`write 1 or 0, not ${value}.`);
  return Number(value) !== 0;
}

function keywordsIn(value: string): Entry {
  const keywords = parsePythonLiteral(value);
  if (!isPlainObject(keywords)) throw new Error(`it must be a dict, as in {'delay': True}.`);
  return keywords;
}

function positionalIn(value: string): unknown[] {
  const args = parsePythonLiteral(`(${value}\n)`);
  if (!Array.isArray(args))
    throw new Error(`it must be a tuple. One value needs a comma, as in ('app.log',).`);
  return args;
}

function withoutAbsent(entry: Entry): Entry {
  return Object.fromEntries(Object.entries(entry).filter(([, value]) => value !== undefined));
}
