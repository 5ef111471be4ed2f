// A set-up in dictConfig's schema.
import { checkLevel } from '../../logging/base/levels.ts';
import type { FilterSetup, FormatterSetup, HandlerSetup, LoggerSetup } from '../setup.ts';
import { given, type Fields, type Value } from './code.ts';
import type { Draft } from './draft.ts';
import { isNamedFlushLevel, isQueue, signatureOf } from './facts.ts';

/** What differs between a dictionary in a program and one in a file. Undefined leaves the thing out. */
export interface Abilities {
  dropFilter(name: string, text: string): Fields | undefined;
  /** A formatter's `converter`. */
  utc(): Value;
  option(handler: HandlerSetup, key: string, value: Value): Value | undefined;
}

export function dictionaryOf(draft: Draft, abilities: Abilities): Fields {
  const { setup } = draft;
  const filters = section(setup.filters, (filter) => filterEntry(filter, draft, abilities));
  const kept = (names: string[]) => names.filter((name) => Object.hasOwn(filters ?? {}, name));

  const loggerEntry = ({ name, level, handlers, filters, propagate }: LoggerSetup) =>
    given({
      level,
      handlers,
      filters: kept(filters),
      propagate: propagate || name === 'root' ? null : false,
    });
  const handlerEntry = (handler: HandlerSetup): Fields => {
    const { name, level, formatter } = handler;
    if (!signatureOf(handler)) draft.warnOfOwnClass(handler.class);
    if (isQueue(handler)) draft.warn(`The queue of \`${name}\` needs Python 3.12 or later.`);
    const options = Object.entries(handler.options).flatMap(([key, own]) => {
      // Most versions of Python hand `flushLevel` on as it is, and then cannot compare it.
      const value = isNamedFlushLevel(key, own) ? checkLevel(own) : abilities.option(handler, key, own);
      return value === undefined ? [] : [[key, value] as const];
    });
    const isFunction = /(^|\.)[a-z_]\w*$/.test(handler.class);
    return {
      [isFunction ? '()' : 'class']: handler.class,
      ...given({ level, formatter, filters: kept(handler.filters) }),
      ...Object.fromEntries(options),
    };
  };

  const root = setup.loggers.find(({ name }) => name === 'root');
  return given({
    version: 1,
    disable_existing_loggers: setup.disableExisting,
    formatters: section(setup.formatters, (formatter) => formatterEntry(formatter, draft, abilities)),
    filters,
    handlers: section(setup.handlers, handlerEntry),
    loggers: section(
      setup.loggers.filter((logger) => logger !== root),
      loggerEntry,
    ),
    root: root && loggerEntry(root),
  });
}

export function warnOfFormatter({ name, class: own, defaults }: FormatterSetup, draft: Draft): void {
  if (own) draft.warnOfOwnClass(own);
  if (defaults) draft.warn(`The \`defaults\` of \`${name}\` need Python 3.12 or later.`);
}

function section<Part extends { name: string }>(
  parts: Part[],
  entryOf: (part: Part) => Fields | undefined,
): Fields | undefined {
  const entries = parts.flatMap((part) => {
    const entry = entryOf(part);
    return entry ? [[part.name, entry] as const] : [];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

function formatterEntry(formatter: FormatterSetup, draft: Draft, abilities: Abilities): Fields {
  const { name, format, datefmt, style, defaults } = formatter;
  warnOfFormatter(formatter, draft);
  if (/^(ext|cfg):\/\//.test(format))
    draft.warn(`dictConfig takes the format of \`${name}\` for a reference, since it begins like one.`);
  const options = { datefmt, style: style === '%' ? null : style, defaults };
  // Python sets the attributes under `.` only on what a factory makes.
  if (formatter.utc)
    return given({
      '()': formatter.class ?? 'logging.Formatter',
      fmt: format,
      ...options,
      '.': { converter: abilities.utc() },
    });
  return given({ class: formatter.class, format, ...options });
}

function filterEntry(filter: FilterSetup, draft: Draft, abilities: Abilities): Fields | undefined {
  if (filter.kind === 'logger') return { name: filter.logger };
  if (filter.kind === 'drop') return abilities.dropFilter(filter.name, filter.text);
  draft.warnOfOwnClass(filter.class);
  return { '()': filter.class, ...filter.options };
}
