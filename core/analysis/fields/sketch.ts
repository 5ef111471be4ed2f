// Percentiles in bounded memory, after DDSketch: values are counted in bins that widen geometrically. Merging adds
// counts, so it loses nothing, and the size goes by the range of the values and not by their number.

/** A percentile is within 1% of the true one. The bins take this much of that, and rounding takes the rest. */
const BIN_ERROR = 0.0045;
const GROWTH = (1 + BIN_ERROR) / (1 - BIN_ERROR);
const LOG_GROWTH = Math.log(GROWTH);
/** Above the exponent of any double, so that a bin's sign is its values' sign and bins sort as values do. */
const BIAS = 100_000;

/** Plain data, so that it can pass between threads. */
export interface Sketch {
  count: number;
  sum: number;
  min: number;
  max: number;
  /** Every value is a whole number. */
  whole: boolean;
  readonly bins: Map<number, number>;
}

export interface Spread {
  count: number;
  mean: number;
  min: number;
  p50: number;
  p95: number;
  p99: number;
  max: number;
}

export function emptySketch(): Sketch {
  return { count: 0, sum: 0, min: Infinity, max: -Infinity, whole: true, bins: new Map() };
}

/** `value` must be finite. */
export function addValue(sketch: Sketch, value: number, times = 1): void {
  const bin = value === 0 ? 0 : Math.sign(value) * (Math.ceil(Math.log(Math.abs(value)) / LOG_GROWTH) + BIAS);
  sketch.bins.set(bin, (sketch.bins.get(bin) ?? 0) + times);
  sketch.count += times;
  sketch.sum += value * times;
  sketch.min = Math.min(sketch.min, value);
  sketch.max = Math.max(sketch.max, value);
  sketch.whole &&= Number.isInteger(value);
}

export function mergeInto(sketch: Sketch, other: Sketch): void {
  for (const [bin, count] of other.bins) sketch.bins.set(bin, (sketch.bins.get(bin) ?? 0) + count);
  sketch.count += other.count;
  sketch.sum += other.sum;
  sketch.min = Math.min(sketch.min, other.min);
  sketch.max = Math.max(sketch.max, other.max);
  sketch.whole &&= other.whole;
}

/** Percentiles go by nearest rank. Null if there is no value. */
export function spreadOf({ count, sum, min, max, whole, bins }: Sketch): Spread | null {
  if (count === 0) return null;
  const order = Int32Array.from(bins.keys()).sort();
  const percentile = (percent: number): number => {
    let left = Math.ceil((percent * count) / 100);
    if (left === count) return max;
    const bin = order.find((candidate) => (left -= bins.get(candidate)!) <= 0)!;
    const middle = Math.sign(bin) * GROWTH ** (Math.abs(bin) - BIAS) * (2 / (GROWTH + 1));
    const rounded = whole && Math.abs(middle) < 1000 ? Math.round(middle) : Number(middle.toPrecision(3));
    return Math.max(min, Math.min(rounded, max));
  };
  const mean = Math.max(min, Math.min(sum / count, max));
  return { count, mean, min, p50: percentile(50), p95: percentile(95), p99: percentile(99), max };
}
