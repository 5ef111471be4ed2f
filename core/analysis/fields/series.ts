// A numeric field over time: a sketch for each stretch of time, made block by block and then merged.
import type { BlockReader } from '../../query/run/block-reader.ts';
import { readColumn } from '../../query/run/read-column.ts';
import { addValue, emptySketch, mergeInto, spreadOf, type Sketch, type Spread } from './sketch.ts';

export interface TimeAxis {
  start: number;
  bucketSize: number;
  length: number;
}

/** Buckets are numbered from near the epoch, so a block's sketches stay good while the log grows. */
export interface Grid {
  size: number;
  phase: number;
}

/** A sketch for each bucket. Records without a time are under NaN. */
export type Sketches = Map<number, Sketch>;

export interface Series {
  overall: Spread | null;
  buckets: (Spread | null)[];
}

export function gridOf({ start, bucketSize }: TimeAxis): Grid {
  return { size: bucketSize, phase: start % bucketSize };
}

const bucketOf = (time: number, { size, phase }: Grid) => Math.floor((time - phase) / size);

export function sketchField(reader: BlockReader, indexes: Uint16Array, field: string, grid: Grid): Sketches {
  const { codes, numbers } = reader.fieldColumns.get(field) ?? readColumn(reader, field, indexes);
  const { times } = reader.columns;
  const sketches: Sketches = new Map();
  // Neighbours mostly share a bucket, so each of its values is added once, with its count.
  const counts = new Uint32Array(numbers.length);
  let seen: number[] = [];
  let bucket = NaN;
  const flush = () => {
    for (const code of seen) {
      if (!sketches.has(bucket)) sketches.set(bucket, emptySketch());
      addValue(sketches.get(bucket)!, numbers[code]!, counts[code]);
      counts[code] = 0;
    }
    seen = [];
  };
  for (let at = 0; at < indexes.length; at++) {
    const code = codes[indexes[at]!] ?? 0;
    if (!Number.isFinite(numbers[code])) continue;
    const own = bucketOf(times[indexes[at]!]!, grid);
    if (!Object.is(own, bucket)) flush();
    bucket = own;
    if (counts[code]!++ === 0) seen.push(code);
  }
  flush();
  return sketches;
}

/** The sum of many blocks' sketches. While parts are only added, each is merged just once. */
export class SketchSum {
  #parts = new Set<Sketches>();
  #sum: Sketches = new Map();

  of(parts: readonly Sketches[]): Sketches {
    if (parts.filter((part) => this.#parts.has(part)).length < this.#parts.size)
      [this.#parts, this.#sum] = [new Set(), new Map()];
    for (const part of parts) {
      if (this.#parts.has(part)) continue;
      this.#parts.add(part);
      for (const [bucket, sketch] of part) {
        if (!this.#sum.has(bucket)) this.#sum.set(bucket, emptySketch());
        mergeInto(this.#sum.get(bucket)!, sketch);
      }
    }
    return this.#sum;
  }
}

export function seriesOf(parts: readonly Sketches[], axis: TimeAxis): Series {
  const first = bucketOf(axis.start, gridOf(axis));
  const buckets = Array.from({ length: axis.length }, emptySketch);
  const overall = emptySketch();
  for (const part of parts)
    for (const [bucket, sketch] of part) mergeInto(buckets[bucket - first] ?? overall, sketch);
  for (const sketch of buckets) mergeInto(overall, sketch);
  return { overall: spreadOf(overall), buckets: buckets.map(spreadOf) };
}
