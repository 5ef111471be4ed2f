// From a configuration's text to a set-up. Nothing that it names is touched, and nothing in it is run.
import { ConfigError, withPlaces } from '../logging/config/config-error.ts';
import { listAt, mappingAt } from '../logging/config/config-parts.ts';
import type { ConfigReading } from '../logging/config/config-text.ts';
import { keywordsOf, type Factory, type Keywords } from '../logging/config/construct.ts';
import { POSITIONAL } from '../logging/config/ini-config.ts';
import { Expression } from '../logging/config/python/literal.ts';
import { lookUp } from '../logging/config/registry.ts';
import { isPlainObject, repr, str } from '../logging/text/python-text.ts';
import { Lab } from './lab.ts';
import { KNOWN_KEYS } from './misspelt-keys.ts';
import {
  EMPTY_SETUP,
  type FilterSetup,
  type FormatterSetup,
  type HandlerSetup,
  type Json,
  type LevelSetting,
  type LoggerSetup,
  type Setup,
} from './setup.ts';

/** Throws a ConfigError, with the key as the text has it, for what Python would refuse. */
export function setupIn({ config, faults, notices, placeOf }: ConfigReading): {
  setup: Setup;
  notices: string[];
} {
  // Python gets its defaults from the program, so a value that lacks one is only left out.
  const refusal = faults.find(({ reason }) => !reason.includes('has no value'));
  if (refusal) throw refusal;
  return withPlaces(placeOf, () => {
    const setup = setupOf(config);
    // Building it once finds what only the library can refuse.
    new Lab(setup).dispose();
    return { setup, notices: [...notices] };
  });
}

function setupOf(config: Keywords): Setup {
  if (config.version !== 1)
    throw new ConfigError(
      ['version'],
      'version' in config ? `it must be 1, not ${repr(config.version)}.` : 'it is missing, and must be 1.',
    );
  const strays: Setup['strays'] = [];
  const noting = (entry: Keywords, path: string[], known: readonly string[]): Keywords => {
    for (const key of Object.keys(entry).filter((each) => !known.includes(each)))
      strays.push({ path: [...path, key], value: jsonOf(entry[key]) });
    return entry;
  };
  const entries = (kind: string) =>
    Object.entries(mappingAt([kind], readable(config[kind]))).flatMap(([name, entry]) =>
      entry instanceof Expression ? [] : { name, path: [kind, name], entry: mappingAt([kind, name], entry) },
    );
  noting(config, [], KNOWN_KEYS.top);

  const loggers = new Map<string, LoggerSetup>();
  const root = mappingAt(['root'], readable(config.root));
  for (const { name, path, entry } of [
    ...entries('loggers'),
    ...(Object.keys(root).length > 0 ? [{ name: '', path: ['root'], entry: root }] : []),
  ]) {
    const { level, propagate, handlers, filters } = noting(entry, path, KNOWN_KEYS.logger);
    const earlier = loggers.get(name || 'root');
    loggers.set(name || 'root', {
      name: name || 'root',
      level: levelOf(level) ?? earlier?.level ?? null,
      propagate: Boolean(readable(propagate) ?? true),
      handlers: namesAt([...path, 'handlers'], handlers),
      filters: [...(earlier?.filters ?? []), ...namesAt([...path, 'filters'], filters)],
    });
  }
  return {
    ...EMPTY_SETUP,
    loggers: [...loggers.values()],
    handlers: entries('handlers').map(({ name, path, entry }) => handlerOf(name, entry, path)),
    formatters: entries('formatters').map(({ name, path, entry }) =>
      formatterOf(name, '()' in entry ? entry : noting(entry, path, KNOWN_KEYS.formatter)),
    ),
    filters: entries('filters').map(({ name, entry }) => filterOf(name, entry)),
    disableExisting: Boolean(readable(config.disable_existing_loggers) ?? true),
    strays,
  };
}

function handlerOf(name: string, entry: Keywords, path: string[]): HandlerSetup {
  const { '()': custom, class: given, level, formatter, filters, ...rest } = entry;
  if (!custom && !given) throw new ConfigError([...path, 'class'], 'it is missing.');
  const className = classOf(custom ?? given);
  const factory = lookUp(className) as Factory | undefined;
  const { [POSITIONAL]: _, ...keywords } = factory?.signature ? keywordsOf(factory, rest, path) : rest;
  // What only Python could work out is left to its default, but a file keeps a name to go by.
  const known = Object.entries(keywords).filter(
    ([key, value]) =>
      readable(value) !== undefined || factory?.signature?.required.includes(key) || key === 'stream',
  );
  const options = Object.fromEntries(known.map(([key, value]) => [key, jsonOf(value)]));
  if (typeof options.target === 'string') options.target = options.target.replace(/^cfg:\/\/handlers\./, '');
  if (typeof options.flushLevel === 'string') options.flushLevel = levelOf(options.flushLevel);
  const formatterName = readable(formatter);
  return {
    name,
    class: className,
    level: levelOf(level),
    formatter: formatterName ? str(formatterName) : null,
    filters: namesAt([...path, 'filters'], filters),
    options,
  };
}

function formatterOf(name: string, entry: Keywords): FormatterSetup {
  const style = (readable(entry.style) ?? '%') as FormatterSetup['style'];
  const own = entry['()'] ?? entry.class;
  const format = readable(entry.format ?? ('()' in entry ? entry.fmt : undefined));
  return {
    name,
    format: format ? str(format) : ({ '{': '{message}', $: '${message}' }[style as string] ?? '%(message)s'),
    datefmt: readable(entry.datefmt) ? str(entry.datefmt) : null,
    style,
    ...(isPlainObject(entry.defaults) && { defaults: jsonOf(entry.defaults) as Record<string, Json> }),
    ...(Boolean(own) && classOf(own) !== 'logging.Formatter' && { class: classOf(own) }),
  };
}

function filterOf(name: string, { '()': custom, ...rest }: Keywords): FilterSetup {
  if (!custom || classOf(custom) === 'logging.Filter')
    return { name, kind: 'logger', logger: str(rest.name ?? '') };
  return { name, kind: 'unknown', class: classOf(custom), options: jsonOf(rest) as Record<string, Json> };
}

/** An INI file leaves out `logging.`. */
export function classOf(given: unknown): string {
  const name = str(given).replace(/^ext:\/\//, '');
  return /^(?:handlers\.\w+|(?:Stream|File|Null)Handler|Formatter|Filter)$/.test(name)
    ? `logging.${name}`
    : name;
}

function levelOf(given: unknown): LevelSetting {
  const name = given instanceof Expression ? given.name : /^ext:\/\/(.*)/.exec(str(given))?.[1];
  const level = name === undefined ? readable(given) : lookUp(name);
  return level === undefined || level === null ? null : typeof level === 'number' ? level : str(level);
}

function namesAt(path: string[], given: unknown): string[] {
  return listAt(path, readable(given) || undefined).flatMap((name) =>
    name instanceof Expression ? [] : str(name),
  );
}

/** A notice has named each value that cannot be read. */
const readable = (value: unknown): unknown => (value instanceof Expression ? undefined : value);

export function jsonOf(value: unknown): Json {
  if (Array.isArray(value)) return value.map(jsonOf);
  if (isPlainObject(value))
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, jsonOf(item)]));
  if (value instanceof Expression) return value.name ? `ext://${value.name}` : value.source;
  return value === undefined || value === null
    ? null
    : typeof value === 'number' || typeof value === 'boolean'
      ? value
      : str(value);
}
