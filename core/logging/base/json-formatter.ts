import { exceptionText, isError } from '../text/exception-text.ts';
import { repr } from '../text/python-text.ts';
import { optionsFrom } from './arguments.ts';
import {
  Formatter,
  FORMATTER_PARAMETERS,
  type FormatterArguments,
  type FormatterOptions,
} from './formatter.ts';
import { isStandardAttribute, type LogRecord } from './record.ts';

/** One JSON object per record, as python-json-logger writes it: the format's fields, the extras, the traceback. */
export class JsonFormatter extends Formatter {
  constructor(fmt?: string | null, ...rest: FormatterArguments) {
    const options = optionsFrom<FormatterOptions>(new.target, FORMATTER_PARAMETERS, rest);
    const style = options.style ?? '%';
    const write = (name: string) => ({ '%': `%(${name})s`, '{': `{${name}}`, $: `$${name}` })[style];
    super(fmt || ['asctime', 'levelname', 'name', 'message'].map(write).join(' '), options);
  }

  override format(record: LogRecord): string {
    this.prepare(record);
    const extras = Object.keys(record).filter((name) => !isStandardAttribute(name));
    const names = [...this.fields.map(({ name }) => name), ...extras];
    const entries = new Map(names.map((name) => [name, this.attributeOf(record, name, () => null)]));
    if (record.exc_text) entries.set('exc_info', record.exc_text);
    if (record.stack_info) entries.set('stack_info', this.formatStack(record.stack_info));
    return `{${Array.from(entries, ([name, value]) => `${JSON.stringify(name)}: ${toJson(value)}`).join(', ')}}`;
  }
}

/** What JSON cannot hold becomes text, so that the record is never lost. */
function toJson(value: unknown): string {
  try {
    return JSON.stringify(value ?? null, plain) ?? JSON.stringify(repr(value));
  } catch {
    return JSON.stringify(repr(value));
  }
}

function plain(_: string, value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  if (value instanceof Set) return [...value];
  if (value instanceof Map) return Object.fromEntries(value);
  return isError(value) ? exceptionText(value) : value;
}
