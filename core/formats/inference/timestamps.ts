// Finds timestamps in lines, and works out the `datefmt` that wrote them.
import { MONTH_NAMES, WEEKDAY_NAMES } from '../../logging/date-format.ts';
import type { FormatHints } from '../format-spec.ts';
import { Header } from '../header.ts';
import { timeReaderFor } from '../time-reader.ts';
import { DAY } from '../time-zone.ts';
import { commonest, spread } from './tally.ts';

/** The way that the lines of a sample write their time. */
export interface Stamp {
  /** A fraction of a second is `%f`. */
  readonly datefmt: string;
  /** Sticky. */
  readonly pattern: RegExp;
  readonly isOrderGuessed: boolean;
}

const short = (names: string[]) => names.map((name) => name.slice(0, 3)).join('|');

/** `%1`, `%2` and `%3` are the numbers of a date whose order is yet to be settled. */
const DIRECTIVES: Record<string, string> = {
  Y: '(?:19|20)\\d\\d',
  y: '\\d\\d',
  m: '(?:0[1-9]|1[0-2]|[1-9](?!\\d))',
  d: '(?:[0-2]\\d|3[01]|(?<= ) \\d|\\d(?!\\d))',
  1: '[0-3]?\\d',
  2: '[0-3]?\\d',
  3: '\\d\\d',
  H: '(?:[01]\\d|2[0-3]|\\d(?=:))',
  M: '[0-5]\\d',
  S: '[0-6]\\d',
  f: '(?:\\d{1,9}|%f)',
  p: '[AaPp][Mm]\\b',
  z: '(?:Z\\b|[+-](?:0\\d|1[0-4]):?(?:00|30|45)(?!\\d))',
  Z: '(?:UTC|GMT|[ECMP][SD]T|[CEW]ES?T|[BIJKH]ST|MSK|A[ECW][SD]T|NZ[SD]T|HKT|SAST|AK[SD]T)\\b',
  b: `(?:${short(MONTH_NAMES)})(?![a-z])`,
  B: `(?:${MONTH_NAMES.join('|')})`,
  a: `(?:${short(WEEKDAY_NAMES)})\\b`,
  A: `(?:${WEEKDAY_NAMES.join('|')})`,
};

const joined = (parts: string[], marks: string) => marks.split('').map((mark) => parts.join(mark));
const WEEKDAYS = ['%A, ', '%A ', '%a, ', '%a ', ''];
const DATES = [
  ...joined(['%Y', '%m', '%d'], '-/._'),
  ...['%Y', '%3'].flatMap((year) => joined(['%1', '%2', year], '/-.')),
  ...['%b', '%B'].flatMap((month) => [
    ...['%Y', '%y'].flatMap((year) => joined(['%d', month, year], '/- .')),
    ...joined(['%Y', month, '%d'], '-/ '),
    ...joined([month, '%d', '%Y'], ' -/'),
    `${month} %d, %Y`,
    `%d ${month}, %Y`,
    `%d${month}%Y`,
    `${month} %d`,
    `%d ${month}`,
    `${month}-%d`,
    `%d-${month}`,
  ]),
  '%Y年%m月%d日',
  '%Y%m%d',
  '%y%m%d',
  ...joined(['%1', '%2'], '-/.'),
];
const GAPS = [' ', 'T', '_', ':', '-', ', ', ' - ', ' at ', '  ', '|', ' | ', ',', '\t', '/', '@', '.', ''];
const TIMES = ['%H:%M:%S', '%H时%M分%S秒', '%H:%M'];
/** These are times only beside a date. */
const BARE_TIMES = ['%H-%M-%S', '%H.%M.%S', '%H_%M_%S', '%H%M%S'];
const TAILS = [
  ['.%f', ',%f'],
  [' %p', '%p'],
  ['%z', ' %z', ' %Z', '%Z'],
  [' %z', ' %Z'],
];

const START = new RegExp(
  `(?<![\\w.:/])(?:(?<!\\d-)\\d|20|${short(MONTH_NAMES)}|${short(WEEKDAY_NAMES)})|(?<=\\D[:/])\\w`,
  'g',
);
const REACH = 240;
const patterns = new Map<string, RegExp>();

function patternOf(shape: string): RegExp {
  let pattern = patterns.get(shape);
  if (!pattern) {
    const source = shape.replace(/%(.)|[.|]/g, (text, letter?: string) =>
      letter ? DIRECTIVES[letter]! : `\\${text}`,
    );
    patterns.set(shape, (pattern = new RegExp(source, 'y')));
  }
  return pattern;
}

export function textAt(pattern: RegExp, line: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(line)?.[0];
}

/** The shape of the timestamp that starts at a place: a `datefmt` but for the order of its date. */
function shapeAt(line: string, start: number): string | undefined {
  type Match = { shape: string; end: number };
  const extend = (matches: Match[], pieces: readonly string[]): Match[] =>
    matches.flatMap(({ shape, end }) =>
      pieces.flatMap((piece) => {
        const text = textAt(patternOf(piece), line, end);
        return text === undefined ? [] : { shape: shape + piece, end: end + text.length };
      }),
    );
  const withTails = (matches: Match[]) =>
    TAILS.reduce((all, tails) => [...all, ...extend(all, tails)], matches);

  const begun = extend([{ shape: '', end: start }], WEEKDAYS);
  const dated = extend(extend(begun, DATES), GAPS);
  const [dateFirst, timeFirst] = [extend(dated, [...TIMES, ...BARE_TIMES]), extend(begun, TIMES)].map(
    withTails,
  );
  const candidates = [
    ...dateFirst!.filter(
      ({ shape }) => !/%2.%H[^:]|%[2dY3]\.%H[^:]|%y%m%d%H/.test(shape) || /%Y%m%d/.test(shape),
    ),
    ...extend(
      dateFirst!.filter(({ shape }) => /%b %d %H/.test(shape)),
      [' %Y'],
    ),
    ...timeFirst!.filter(({ shape }) => shape.includes('%S') || shape.includes('%p')),
    ...extend(
      extend(timeFirst!, [' ', ', ', ' - ']),
      DATES.filter((date) => /%[Y3]/.test(date) && date !== '%Y%m%d'),
    ),
  ].filter(({ end }) => !/\d/.test(line[end] ?? ''));
  return candidates.reduce<Match | undefined>(
    (best, next) => (next.end > (best?.end ?? 0) ? next : best),
    undefined,
  )?.shape;
}

function firstShapeIn(line: string): string | undefined {
  const head = line.slice(0, REACH);
  if (!/\d(?::|时)\d\d|\d{6}|\d\d([-._])\d\d\1\d\d/.test(head)) return undefined;
  for (const { index } of head.matchAll(START)) {
    const shape = shapeAt(line, index);
    if (shape) return shape;
  }
  return undefined;
}

/** The text of the first timestamp of this kind in a line. */
export function stampIn(line: string, pattern: RegExp): string | undefined {
  for (const { index } of line.slice(0, REACH).matchAll(START)) {
    const text = textAt(pattern, line, index);
    if (text) return text;
  }
  return undefined;
}

/** The commonest kind of timestamp in the lines, if they have any. */
export function findStamp(lines: readonly string[], hints: FormatHints): Stamp | undefined {
  const shapes = spread(lines, 40).map(firstShapeIn);
  // May is both a short name and a long one.
  const hasLongNames = shapes.some((shape) => shape?.includes('%B'));
  const shape = commonest(shapes.map((each) => (hasLongNames ? each?.replace('%b', '%B') : each))).value;
  if (!shape) return undefined;
  const pattern = patternOf(shape);
  const texts = lines.flatMap((line) => stampIn(line, pattern) ?? []);
  const ranked = ordersOf(shape, hints)
    .map((order) => withPadding(order.includes('%p') ? order.replace('%H', '%I') : order, texts))
    .map((datefmt) => ({ datefmt, ...fitOf(datefmt, texts) }));
  const most = Math.max(...ranked.map(({ count }) => count));
  const possible = ranked.filter(({ count }) => count === most);
  const best =
    (hints.dateOrder ? possible[0] : undefined) ?? possible.reduce((a, b) => (isLikelier(b, a) ? b : a));
  const isMonthFirst = ({ datefmt }: { datefmt: string }) => /m.*d/.test(datefmt);
  const isOpen = possible.some((other) => isMonthFirst(other) !== isMonthFirst(best));
  return { datefmt: best.datefmt, pattern, isOrderGuessed: isOpen && !hints.dateOrder };
}

/** The preferred order first. */
function ordersOf(shape: string, { dateOrder }: FormatHints): string[] {
  if (!shape.includes('%1')) return [shape];
  const fill = (order: string) =>
    shape.replace(/%([123])/g, (_, place: string) => `%${order[Number(place) - 1]}`);
  const isDayFirst = dateOrder ? dateOrder === 'day-first' : /%1\.|%1-%2-/.test(shape);
  const orders = isDayFirst ? ['dmy', 'mdy'] : ['mdy', 'dmy'];
  return [...orders, ...(shape.includes('%3') ? ['ymd'] : [])].map(fill);
}

/** Lets a day, month or hour go without its zero where the sample shows that it does. */
function withPadding(datefmt: string, texts: readonly string[]): string {
  const hasLoneDigit = texts.some(
    (text) => /(?<![\d.,])\d(?=[^\d]).*\d:\d\d/.test(text) || /(?<!\d)\d:\d\d/.test(text),
  );
  if (/%b %d/.test(datefmt) && texts.some((text) => /[a-z] {2}\d/.test(text)))
    return datefmt.replace('%d', '%e');
  // Nothing shows how syslog's `Mar 14` would write the 4th, and %e reads both `04` and ` 4`.
  if (!hasLoneDigit) return /%b %d %H/.test(datefmt) ? datefmt.replace('%d', '%e') : datefmt;
  return datefmt.replace(/%([dmHI])(?!%)/g, '%-$1');
}

interface Fit {
  count: number;
  /** How far the time moves, back and forth, from the first line to the last. */
  travel: number;
  latest: number;
}

function fitOf(datefmt: string, texts: readonly string[]): Fit {
  const { read } = timeReaderFor(datefmt);
  const header = new Header(0);
  const times = texts.flatMap((text) => {
    const bytes = Buffer.from(text);
    return read(bytes, 0, bytes.length, header) < 0 ? [] : header.time;
  });
  const travel = times.reduce((sum, time, index) => sum + Math.abs(time - (times[index - 1] ?? time)), 0);
  return { count: times.length, travel, latest: Math.max(...times) };
}

/** A log covers days rather than months, and was written lately rather than decades ago or in years to come. */
function isLikelier(fit: Fit, other: Fit): boolean {
  if (Math.abs(fit.travel - other.travel) > 7 * DAY) return fit.travel < other.travel;
  const age = ({ latest }: Fit) => (latest > Date.now() + 366 * DAY ? Infinity : Date.now() - latest);
  return age(fit) < age(other) - 366 * DAY;
}
