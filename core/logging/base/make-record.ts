// Makes a logger's records, with their `extra` attributes.
import { checkArgument, either, NONE, OBJECT } from './arguments.ts';
import type { Call } from './call-options.ts';
import { LogRecord } from './record.ts';
import type { RecordArguments } from './record-arguments.ts';

/** `now` is in milliseconds since the epoch. */
export function recordFromCall(
  name: string,
  level: number,
  { msg, args, extra, excInfo }: Call,
  now: number,
): LogRecord {
  const record = new LogRecord(name, level, msg, args, now);
  if (excInfo) record.exc_info = excInfo;
  if (extra) addExtra(record, extra);
  return record;
}

/** Python's `makeRecord` takes what `LogRecord` takes, with `extra` before `sinfo`. */
export function recordFromArguments(name: string, [level, ...rest]: unknown[]): LogRecord {
  const [extra = null] = rest.splice(6, 1);
  if (rest.length < 5 || rest.length > 7)
    throw new TypeError(
      'makeRecord takes name, level, fn, lno, msg, args and excInfo, then func, extra and sinfo if wanted.',
    );
  checkArgument('makeRecord', 'extra', either(OBJECT, NONE), extra);
  const record = new LogRecord(name, level as number, ...(rest as RecordArguments));
  if (extra) addExtra(record, extra as Record<string, unknown>);
  return record;
}

/** Throws a TypeError, as Python throws, if `extra` would overwrite an attribute. */
function addExtra(record: LogRecord, extra: Record<string, unknown>): void {
  for (const key of Object.keys(extra)) {
    if (key in record) throw new TypeError(`Attempt to overwrite '${key}' in LogRecord`);
    record[key] = extra[key];
  }
}
