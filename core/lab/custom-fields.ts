// The fields that a set-up's formats need beyond those that every record has.
import { isStandardAttribute } from '../logging/base/record.ts';
import { ConfigError } from '../logging/config/config-error.ts';
import { parseFormatString, type FormatField } from '../logging/text/format-string.ts';
import { isKnownFormatter, suppliedFields } from './framework-formatters.ts';
import type { FormatterSetup, HandlerSetup, Setup } from './setup.ts';

const WIDEST = 1000;

export interface CustomField {
  readonly name: string;
  /** A formatter class or a filter of the user's own is there to add it. */
  readonly mayBeSupplied: boolean;
}

function fieldsOf({ format, style }: FormatterSetup): FormatField[] {
  try {
    return parseFormatString(format, style).filter((part) => typeof part !== 'string');
  } catch {
    // The Formatter gives the reason.
    return [];
  }
}

/** Those without a default. */
export function customFieldsOf(setup: Setup, handler: HandlerSetup): CustomField[] {
  const formatter = setup.formatters.find(({ name }) => name === handler.formatter);
  if (!formatter) return [];
  const attached = [...handler.filters, ...setup.loggers.flatMap(({ filters }) => filters)];
  const mayBeSupplied =
    Boolean(setup.addsFields) ||
    (formatter.class !== undefined && !isKnownFormatter(formatter)) ||
    setup.filters.some(
      (own) => own.kind === 'unknown' && !own.class.startsWith('django.') && attached.includes(own.name),
    );
  const names = new Set(fieldsOf(formatter).map(({ name }) => name.split(/[.[]/)[0]!));
  return [...names]
    .filter((name) => !isStandardAttribute(name) && !Object.hasOwn(formatter.defaults ?? {}, name))
    .filter((name) => !suppliedFields(formatter).includes(name))
    .map((name) => ({ name, mayBeSupplied }));
}

/** As `dictConfig` takes it. A field that the user's own code may supply shows as a question mark. */
export function formatterEntry(setup: Setup, formatter: FormatterSetup): object {
  const { name, format, datefmt, style, defaults, utc = false } = formatter;
  if (fieldsOf(formatter).some(({ width, precision }) => Math.max(width, precision ?? 0) > WIDEST))
    throw new ConfigError(['formatters', name, 'format'], `the Lab takes widths up to ${WIDEST}.`);
  const supplied = setup.handlers
    .filter((handler) => handler.formatter === name)
    .flatMap((handler) => customFieldsOf(setup, handler).filter(({ mayBeSupplied }) => mayBeSupplied));
  const marks = Object.fromEntries(
    supplied.map((field) => [field.name, /colou?r|reset/.test(field.name) ? '' : '?']),
  );
  return {
    format,
    datefmt,
    style,
    utc,
    validate: formatter.class === undefined,
    defaults: { ...marks, ...defaults },
  };
}
