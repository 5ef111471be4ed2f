// The formatter classes of Django and uvicorn, which add fields to a record before they format it.
import { Formatter } from '../logging/base/formatter.ts';
import type { LogRecord } from '../logging/base/record.ts';
import type { FormatterSetup } from './setup.ts';

type Fields = Record<string, (record: LogRecord, formatter: FormatterSetup) => string>;

const UVICORN: Fields = { levelprefix: ({ levelname }) => `${levelname}:`.padEnd(9) };
const ACCESS = 'uvicorn.logging.AccessFormatter';

const FIELDS = new Map<string | undefined, Fields>([
  ['uvicorn.logging.ColourizedFormatter', UVICORN],
  ['uvicorn.logging.DefaultFormatter', UVICORN],
  [
    ACCESS,
    {
      ...UVICORN,
      client_addr: () => '127.0.0.1:50000',
      request_line: () => 'GET / HTTP/1.1',
      status_code: () => '200 OK',
    },
  ],
  [
    'django.utils.log.ServerFormatter',
    {
      server_time: (record, { datefmt, utc = false }) =>
        new Formatter(null, { utc }).formatTime(
          record,
          datefmt ?? `%d/%b/%Y %H:%M:%S,${String(record.msecs).padStart(3, '0')}`,
        ),
    },
  ],
]);

export function isKnownFormatter(formatter: FormatterSetup): boolean {
  return FIELDS.has(formatter.class);
}

export function suppliedFields(formatter: FormatterSetup): string[] {
  return Object.keys(FIELDS.get(formatter.class) ?? {});
}

/** Returns what had to be assumed, if anything. */
export function supplyFields(formatter: FormatterSetup, record: LogRecord): string | undefined {
  for (const [name, valueOf] of Object.entries(FIELDS.get(formatter.class) ?? {}))
    record[name] ??= valueOf(record, formatter);
  return formatter.class === ACCESS
    ? `The record is one of uvicorn's own about a request, since \`${formatter.name}\` can format no other.`
    : undefined;
}
