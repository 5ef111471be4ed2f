// Finds a string. Two of its bytes are tested at 32 places at once, and the rest only where both agree.
import { byteAt } from './bytes';

export const LONGEST_NEEDLE = 256;
/** A byte of text agrees if, with the bits of FOLDS set, it is the byte of NEEDLE. */
export const NEEDLE = memory.data(LONGEST_NEEDLE);
export const FOLDS = memory.data(LONGEST_NEEDLE);

function agrees(at: usize, place: usize): v128 {
  const folded = v128.or(v128.load(at + place), v128.load8_splat(FOLDS + place));
  return i8x16.eq(folded, v128.load8_splat(NEEDLE + place));
}

function standsAt(at: usize, length: usize): bool {
  for (let place: usize = 0; place < length; place++)
    if ((byteAt(at + place) | byteAt(FOLDS + place)) !== byteAt(NEEDLE + place)) return false;
  return true;
}

/** Where the needle next starts, or `end`. `one` and `other` are the places of its two rarest bytes. */
export function find(at: usize, end: usize, length: usize, one: usize, other: usize): usize {
  for (; at + length <= end; at += 32) {
    const low = v128.and(agrees(at, one), agrees(at, other));
    const high = v128.and(agrees(at + 16, one), agrees(at + 16, other));
    for (let places = i8x16.bitmask(low) | (i8x16.bitmask(high) << 16); places !== 0; places &= places - 1) {
      const start = at + <usize>ctz(places);
      if (start + length <= end && standsAt(start, length)) return start;
    }
  }
  return end;
}
