// Reads a timestamp that differs from one that a parser has read only in its minutes, seconds and their fraction.
import { byteAt } from './bytes';

export const STAMP_BYTES = 48;
export const MOST_DIGITS = 8;
/** Each byte may be from its LOWEST up to SPREAD more. */
export const STAMP_LOWEST = memory.data(STAMP_BYTES, 16);
export const STAMP_SPREAD = memory.data(STAMP_BYTES, 16);
/** For each digit that counts: its place, and its worth in milliseconds. */
export const STAMP_DIGITS = memory.data(MOST_DIGITS * 8, 16);

export let stampLength: usize = 0;
/** The time if each of those digits were the byte 0. */
let base: f64 = 0;

export function setStamp(length: usize, time: f64): void {
  stampLength = length;
  base = time;
}

function excess(at: usize, offset: usize): v128 {
  const above = i8x16.sub(v128.load(at + offset), v128.load(STAMP_LOWEST + offset));
  return i8x16.sub_sat_u(above, v128.load(STAMP_SPREAD + offset));
}

export function stampFits(at: usize): bool {
  return stampLength > 0 && !v128.any_true(v128.or(v128.or(excess(at, 0), excess(at, 16)), excess(at, 32)));
}

export function timeAt(at: usize): f64 {
  let sum: u32 = 0;
  for (let digit: usize = 0; digit < <usize>MOST_DIGITS * 8; digit += 8)
    sum += byteAt(at + load<u32>(STAMP_DIGITS + digit)) * load<u32>(STAMP_DIGITS + digit, 4);
  return base + <f64>sum;
}
