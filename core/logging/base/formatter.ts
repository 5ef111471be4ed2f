import { DEFAULT_DATE_FORMAT } from '../text/date-format.ts';
import { exceptionText } from '../text/exception-text.ts';
import {
  FormatStringError,
  parseFormatString,
  type FormatField,
  type FormatStyle,
} from '../text/format-string.ts';
import { formatValue } from '../text/format-value.ts';
import { repr } from '../text/python-text.ts';
import { strftime } from '../text/strftime.ts';
import { checkArgument, either, FLAG, NONE, optionsFrom, TEXT, type Arguments } from './arguments.ts';
import { compileWriter } from './line-writer.ts';
import { FLOAT_ATTRIBUTES, isStandardAttribute, type LogRecord } from './record.ts';
import { refuseUnknown, type Signature } from './signature.ts';

export interface FormatterOptions {
  datefmt?: string | null;
  style?: FormatStyle;
  /** With false, a format may have no field. */
  validate?: boolean;
  /** Values for the fields that a record lacks. */
  defaults?: Record<string, unknown> | null;
  /** Times in UTC rather than local time. Python sets `converter = time.gmtime` for this. */
  utc?: boolean;
}

export type FormatterArguments = Arguments<
  [datefmt: string | null, style: FormatStyle, validate: boolean],
  FormatterOptions
>;

export const FORMATTER_PARAMETERS = { datefmt: either(TEXT, NONE), style: TEXT, validate: FLAG };

const MESSAGE_ALONE = { '%': '%(message)s', '{': '{message}', $: '${message}' };
const MILLISECONDS = Array.from({ length: 1000 }, (_, count) => `,${String(count).padStart(3, '0')}`);

/** Turns a record into text. The viewer reads that text back with the same format string. */
export class Formatter {
  static signature: Signature = {
    required: ['fmt'],
    optional: ['datefmt', 'style', 'validate', 'defaults', 'utc'],
  };

  readonly fmt: string;
  readonly style: FormatStyle;
  datefmt: string | null;
  utc: boolean;
  /** The fields that the format names, in its order. */
  protected readonly fields: readonly FormatField[];

  readonly #defaults: Record<string, unknown>;
  readonly #write: (record: LogRecord) => string;
  readonly #usesTime: boolean;
  /** Neighbouring records share their second. */
  #lastTime = { second: NaN, datefmt: '', utc: false, text: '' };

  /** Throws a FormatStringError for a bad format. */
  constructor(fmt?: string | null, ...rest: FormatterArguments) {
    if (fmt) checkArgument(new.target.name, 'fmt', TEXT, fmt);
    const options = optionsFrom<FormatterOptions>(new.target, FORMATTER_PARAMETERS, rest);
    refuseUnknown(new.target.name, options, new.target.signature.optional);
    const { datefmt = null, style = '%', validate = true, defaults, utc = false } = options;
    if (!Object.hasOwn(MESSAGE_ALONE, style))
      throw new TypeError(`Unknown style ${repr(style)}. Use %, { or $.`);
    this.fmt = fmt || MESSAGE_ALONE[style];
    this.style = style;
    this.datefmt = datefmt;
    this.utc = utc;
    this.#defaults = defaults ?? {};

    const parts = parseFormatString(this.fmt, style);
    this.fields = parts.filter((part) => typeof part !== 'string');
    if (validate && this.fields.length === 0)
      throw new FormatStringError(
        `${repr(this.fmt)} has no field in the ${style} style, such as ${MESSAGE_ALONE[style]}.`,
      );
    this.#write = compileWriter(parts, (field) => this.#writerOf(field));
    this.#usesTime = this.fields.some(({ name }) => name === 'asctime');
  }

  format(record: LogRecord): string {
    this.prepare(record);
    let text = this.formatMessage(record);
    if (record.exc_text) text = onNewLine(text, record.exc_text);
    return record.stack_info ? onNewLine(text, this.formatStack(record.stack_info)) : text;
  }

  usesTime(): boolean {
    return this.#usesTime;
  }

  formatMessage(record: LogRecord): string {
    return this.#write(record);
  }

  formatTime(record: LogRecord, datefmt: string | null = null): string {
    const second = Math.floor(record.created);
    const used = datefmt || DEFAULT_DATE_FORMAT;
    const { utc } = this;
    let last = this.#lastTime;
    if (last.second !== second || last.datefmt !== used || last.utc !== utc)
      last = this.#lastTime = { second, datefmt: used, utc, text: strftime(used, second, utc) };
    return datefmt ? last.text : last.text + MILLISECONDS[Math.floor(record.msecs)]!;
  }

  formatException(error: unknown): string {
    return exceptionText(error);
  }

  formatStack(stack: string): string {
    return stack;
  }

  /** Sets the attributes that are worked out for a format: `message`, `asctime` and `exc_text`. */
  protected prepare(record: LogRecord): void {
    record.message = record.getMessage();
    if (this.usesTime()) record.asctime = this.formatTime(record, this.datefmt);
    if (record.exc_info && !record.exc_text) record.exc_text = this.formatException(record.exc_info);
  }

  /** A record's attribute or its default. `missing` decides where there is neither. */
  protected attributeOf(record: LogRecord, name: string, missing: () => unknown): unknown {
    if (isStandardAttribute(name) || Object.hasOwn(record, name)) return record[name];
    return Object.hasOwn(this.#defaults, name) ? this.#defaults[name] : missing();
  }

  #writerOf(field: FormatField): (record: LogRecord) => string {
    // The {} style can reach into a value: {user.name}, {items[0]}.
    const [name = '', ...path] =
      this.style === '{' ? field.name.replaceAll(']', '').split(/[.[]/) : [field.name];
    const manner = { percent: this.style === '%', float: FLOAT_ATTRIBUTES.has(name) };
    const missing = () => {
      throw new TypeError(`Formatting field not found in record: ${repr(name)}`);
    };
    return (record) => {
      let value = this.attributeOf(record, name, missing);
      for (const key of path) value = (value as Record<string, unknown>)[key];
      return formatValue(value, field, manner);
    };
  }
}

function onNewLine(text: string, more: string): string {
  return text.endsWith('\n') ? text + more : `${text}\n${more}`;
}
