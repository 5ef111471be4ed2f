// Compiles a `datefmt` to a function that reads one timestamp from bytes.
import { InputError } from '../input-error.ts';
import {
  DEFAULT_DATE_FORMAT,
  MONTH_NAMES,
  parseDateFormat,
  WEEKDAY_NAMES,
  type DateDirective,
  type DatePart,
} from '../logging/date-format.ts';
import { bytesAt, compileFunction, wordSwitch } from './code-generation.ts';
import { PLACEHOLDER_YEAR, type Header } from './header.ts';
import { DAY, HOUR, MINUTE } from './time-zone.ts';

/** Returns where the timestamp at `at` ends, having set the header's time, or -1 if there is none. */
export type ReadTime = (bytes: Uint8Array, at: number, end: number, header: Header) => number;

export interface TimeReader {
  readonly read: ReadTime;
  readonly hasFraction: boolean;
}

/** Variable, digits, lowest and highest value. */
const NUMBERS: Record<string, readonly [string, number, number, number]> = {
  Y: ['year', 4, 1000, 9999],
  y: ['shortYear', 2, 0, 99],
  m: ['month', 2, 1, 12],
  d: ['day', 2, 1, 31],
  e: ['day', 2, 1, 31],
  j: ['day', 3, 1, 366],
  H: ['hour', 2, 0, 23],
  k: ['hour', 2, 0, 23],
  I: ['hour', 2, 1, 12],
  l: ['hour', 2, 1, 12],
  M: ['minute', 2, 0, 59],
  S: ['second', 2, 0, 61],
  C: ['unused', 2, 0, 99],
  G: ['unused', 4, 1000, 9999],
  g: ['unused', 2, 0, 99],
  U: ['unused', 2, 0, 53],
  V: ['unused', 2, 1, 53],
  W: ['unused', 2, 0, 53],
  u: ['unused', 1, 1, 7],
  w: ['unused', 1, 0, 6],
};

const DIGIT = '(p < end && (c = b[p] - 48) >= 0 && c <= 9)';
const TWO_DIGITS = (variable: string) => numberCode(variable, 2, 2);
const OFFSET = `
  if (p < end && b[p] === 90) { p++; offset = 0; }
  else {
    if (p >= end || (b[p] !== 43 && b[p] !== 45)) return -1;
    const sign = 44 - b[p++];
    let hours, minutes = 0;
    ${TWO_DIGITS('hours')}
    if (p + 2 < end && b[p] === 58 && b[p + 1] >= 48 && b[p + 1] <= 53) p++;
    if ${DIGIT} { ${TWO_DIGITS('minutes')} }
    if (hours > 23 || minutes > 59) return -1;
    offset = sign * (hours * ${HOUR} + minutes * ${MINUTE});
  }`;

const OTHERS: Record<string, string> = {
  // time.strftime does not know %f: it leaves `%f` in the log, and people keep such formats for years.
  f: `if (${bytesAt('%f')}) p += 2;
      else {
        if (!${DIGIT}) return -1;
        for (let scale = 100; ${DIGIT}; p++, scale = (scale / 10) | 0) millisecond += c * scale;
      }`,
  s: numberCode('epoch', 9, 11),
  z: OFFSET,
  // Abbreviations such as CST stand for several zones, so only UTC and numbers are believed.
  Z: `if (${bytesAt('UTC')} || ${bytesAt('GMT')}) { p += 3; offset = 0; }
      else if (p < end && b[p] < 65) { ${OFFSET} }
      else { const from = p; while (p < end && b[p] >= 65 && b[p] <= 90) p++; if (p === from) return -1; }`,
  p: namesCode(['AM', 'PM'], 'half'),
  P: namesCode(['AM', 'PM'], 'half'),
  b: namesCode(abbreviated(MONTH_NAMES), 'month'),
  B: namesCode(MONTH_NAMES, 'month'),
  a: namesCode(abbreviated(WEEKDAY_NAMES), 'unused'),
  A: namesCode(WEEKDAY_NAMES, 'unused'),
};

const compiled = new Map<string, TimeReader>();

/**
 * A null `datefmt` is Python's default, with milliseconds after a comma. `utc` says that a `Z` follows the time in
 * the log.
 */
export function timeReaderFor(datefmt: string | null, utc = false): TimeReader {
  const key = JSON.stringify([datefmt, utc]);
  const reader = compiled.get(key) ?? compile(datefmt, utc);
  compiled.set(key, reader);
  return reader;
}

function compile(datefmt: string | null, utc: boolean): TimeReader {
  const parts = parseDateFormat(datefmt ?? DEFAULT_DATE_FORMAT);
  const letters = parts.map((part) => (typeof part === 'string' ? '' : part.letter)).join('');
  if (letters === '') {
    throw new InputError(
      `Bad date format "${datefmt}": it has no directive such as %H. Write it as for strftime.`,
    );
  }
  const last = parts.at(-1);
  const isUtc = utc || (typeof last === 'string' && /(Z|UTC|GMT)\W*$/.test(last));
  const hasDate = /[dej]/.test(letters);
  const clock = !hasDate ? 'dateless' : /[Yy]/.test(letters) ? 'wall' : 'yearless';

  const read = compileFunction<ReadTime>(
    `let knownDate = -1, midnight = 0;
     return (b, p, end, header) => {
       let c = 0, unused = 0, year = ${PLACEHOLDER_YEAR}, shortYear = 0, month = 1, day = 1, half = 0, epoch = 0;
       let hour = 0, minute = 0, second = 0, millisecond = 0, offset = ${isUtc ? 0 : NaN};
       ${parts.map((part, index) => partCode(part, parts[index + 1], datefmt)).join('\n')}
       ${datefmt === null ? `${partCode(',', undefined, null)} ${numberCode('millisecond', 3, 3)}` : ''}
       ${letters.includes('y') ? 'year = shortYear + (shortYear < 69 ? 2000 : 1900);' : ''}
       ${/[Il]/.test(letters) ? 'if (half > 0) hour = (hour % 12) + 12 * (half - 1);' : ''}
       ${hasDate ? midnightCode(letters.includes('j')) : ''}
       header.time = midnight + hour * ${HOUR} + minute * ${MINUTE} + second * 1000 + millisecond;
       header.clock = '${clock}';
       header.offset = offset;
       ${clock === 'wall' ? `if (offset === offset) { header.time -= offset; header.clock = 'instant'; }` : ''}
       ${letters.includes('s') ? `header.time = epoch * 1000 + millisecond; header.clock = 'instant';` : ''}
       return p;
     };`,
  );
  return { read, hasFraction: datefmt === null || letters.includes('f') };
}

/** Neighbouring lines share their date, so it is converted once. */
function midnightCode(byDayOfYear: boolean): string {
  return `const date = (year * 16 + month) * 512 + day;
    if (date !== knownDate) {
      const start = Date.UTC(year, ${byDayOfYear ? 0 : 'month - 1'}, day);
      ${byDayOfYear ? '' : `if (start + ${DAY} > Date.UTC(year, month, 1)) return -1;`}
      knownDate = date;
      midnight = start;
    }`;
}

function partCode(part: DatePart, next: DatePart | undefined, datefmt: string | null): string {
  if (typeof part === 'string') return `if (!${bytesAt(part)}) return -1; p += ${Buffer.byteLength(part)};`;
  const code = directiveCode(part, next);
  if (code === undefined) throw new InputError(`Bad date format "${datefmt}": strftime has no ${part.text}.`);
  return `{ ${code} }`;
}

function directiveCode({ letter, flag }: DateDirective, next: DatePart | undefined): string | undefined {
  const number = NUMBERS[letter];
  if (!number) return OTHERS[letter];
  const [variable, digits, lowest, highest] = number;
  const spaced = flag === '_' || (flag === '' && 'ekl'.includes(letter));
  // Windows writes %#d for a day without its zero.
  const loose = (spaced || flag === '-' || flag === '#') && (spaced || typeof next !== 'object');
  return `${spaced ? 'const blank = p < end && b[p] === 32; if (blank) p++;' : ''}
    ${spaced ? `if (blank) { ${numberCode(variable, 1, digits - 1)} } else` : ''}
    { ${numberCode(variable, loose ? 1 : digits, digits)} }
    if (${variable} < ${lowest} || ${variable} > ${highest}) return -1;`;
}

function numberCode(variable: string, fewest: number, most: number): string {
  const take = `${variable} = ${variable} * 10 + c; p++;`;
  return `${variable} = 0;
    ${`if (!${DIGIT}) return -1; ${take}`.repeat(fewest)}
    ${`if ${DIGIT} { ${take} }`.repeat(Math.max(0, most - fewest))}`;
}

/** Sets the variable to the name's place in the list, from 1. */
function namesCode(names: readonly string[], variable: string): string {
  const spellings = names.flatMap((name, index) =>
    [name, name.toUpperCase(), name.toLowerCase()].map(
      (word) => [word, `${variable} = ${index + 1};`] as const,
    ),
  );
  return wordSwitch(new Map(spellings), 'return -1;');
}

function abbreviated(names: readonly string[]): string[] {
  return names.map((name) => name.slice(0, 3));
}
