// Works out the `datefmt` that wrote the timestamps of a sample.
import type { FormatHints } from '../format-spec.ts';
import { Header } from '../header.ts';
import { timeReaderFor } from '../time-reader.ts';
import { DAY } from '../time-zone.ts';
import { firstShapeIn, patternOf, stampIn } from './stamp-shapes.ts';
import { commonest, spread } from './tally.ts';

/** The way that the lines of a sample write their time. */
export interface Stamp {
  /** A fraction of a second is `%f`. */
  readonly datefmt: string;
  /** Sticky. */
  readonly pattern: RegExp;
  readonly isOrderGuessed: boolean;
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
    .map((datefmt) => ({ datefmt, ...tryOn(datefmt, texts) }));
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

/** What a `datefmt` makes of the sample. */
interface Trial {
  count: number;
  /** How far the time moves, back and forth, from the first line to the last. */
  travel: number;
  latest: number;
}

function tryOn(datefmt: string, texts: readonly string[]): Trial {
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
function isLikelier(trial: Trial, other: Trial): boolean {
  if (Math.abs(trial.travel - other.travel) > 7 * DAY) return trial.travel < other.travel;
  const age = ({ latest }: Trial) => (latest > Date.now() + 366 * DAY ? Infinity : Date.now() - latest);
  return age(trial) < age(other) - 366 * DAY;
}
