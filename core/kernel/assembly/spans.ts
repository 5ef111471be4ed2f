// Where the line last split has its time, level and logger. The roles are numbered as those of structured formats are.

export const TIME = 0;
export const LEVEL = 1;
export const LOGGER = 2;
/** For the fields that the index has no use for. */
export const NO_ROLE = 3;

const SPANS = memory.data(4 * 8, 16);

export function clearSpans(): void {
  v128.store(SPANS, i8x16.splat(0));
  v128.store(SPANS, i8x16.splat(0), 16);
}

export function setSpan(role: i32, start: usize, length: usize): void {
  store<usize>(SPANS + role * 8, start);
  store<usize>(SPANS + role * 8, length, 4);
}

export function startOf(role: i32): usize {
  return load<usize>(SPANS + role * 8);
}

export function lengthOf(role: i32): usize {
  return load<usize>(SPANS + role * 8, 4);
}
