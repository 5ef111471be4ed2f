// Finds timestamps in a line. A shape is a `datefmt` that may leave the order of day and month open.
import { MONTH_NAMES, WEEKDAY_NAMES } from '../../logging/date-format.ts';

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

/** Shapes that a version, an address or an id has more often than a time does. */
const MERE_DIGITS = /%2.%H[^:]|%[2dY3]\.%H[^:]|%y%m%d%H/;
/** Where a timestamp may begin: not inside a word, a number or a path. */
const START = new RegExp(
  `(?<![\\w.:/])(?:(?<!\\d-)\\d|20|${short(MONTH_NAMES)}|${short(WEEKDAY_NAMES)})|(?<=\\D[:/])\\w`,
  'g',
);
/** How far into a line one is looked for. */
const REACH = 240;
const patterns = new Map<string, RegExp>();

/** Sticky. */
export function patternOf(shape: string): RegExp {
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

/** The shape of the timestamp that starts at a place. */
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
    ...dateFirst!.filter(({ shape }) => !MERE_DIGITS.test(shape) || shape.includes('%Y%m%d')),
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

export function firstShapeIn(line: string): string | undefined {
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
