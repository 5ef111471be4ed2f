// Indexes lines for as long as each is a record of a kind and an hour that a parser has already seen.
import { byteAt, nextOf } from './bytes';
import { splitJson } from './json-line';
import { kindOf } from './kinds';
import { clearSpans, lengthOf, LEVEL, LOGGER, startOf, TIME } from './spans';
import { stampFits, stampLength, timeAt } from './stamp';
import { splitText } from './text-line';

const MOST_RECORDS = 1 << 16;
const NEWLINE: u8 = 10;
const CARRIAGE_RETURN: u32 = 13;

export const OFFSETS = memory.data((MOST_RECORDS + 1) * 4, 16);
export const TIMES = memory.data(MOST_RECORDS * 8, 16);
export const KIND_NUMBERS = memory.data(MOST_RECORDS * 2, 16);

/** Where the line after `at` starts, or 0 if this one cannot be split or does not end before `barrier`. */
function split(steps: i32, at: usize, barrier: usize): usize {
  const newline = nextOf(NEWLINE, at, barrier);
  if (newline >= barrier) return 0;
  if (steps >= 0) return splitText(at, steps) === 0 ? 0 : newline + 1;
  if (!splitJson(at, newline - <usize>(byteAt(newline - 1) === CARRIAGE_RETURN))) return 0;
  const length = lengthOf(TIME);
  return length === 0 || (length === stampLength && stampFits(startOf(TIME))) ? newline + 1 : 0;
}

/**
 * Fills the columns from `record` on, with lines that start before `limit`, and returns the new count. Offsets count
 * from `origin`, and the one after the last is that of the line at which it stopped. `steps` is -1 for JSON.
 */
export function skim(steps: i32, at: usize, limit: usize, barrier: usize, origin: usize, record: i32): i32 {
  clearSpans();
  for (; at < limit && record < MOST_RECORDS; record++) {
    const next = split(steps, at, barrier);
    if (next === 0 || (lengthOf(TIME) === 0) !== (stampLength === 0)) break;
    const kind = kindOf(startOf(LEVEL), lengthOf(LEVEL), startOf(LOGGER), lengthOf(LOGGER));
    if (kind < 0) break;
    store<u32>(OFFSETS + record * 4, <u32>(at - origin));
    store<f64>(TIMES + record * 8, stampLength === 0 ? NaN : timeAt(startOf(TIME)));
    store<u16>(KIND_NUMBERS + record * 2, <u16>kind);
    at = next;
  }
  store<u32>(OFFSETS + record * 4, <u32>(at - origin));
  return record;
}
