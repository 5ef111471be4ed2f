// Counts one block's records by shape: over time, and inside and outside a chosen range.
import type { BlockSelection } from '../../query/selection.ts';
import type { Block } from '../../store/block.ts';
import type { BlockShapes } from './block-shapes.ts';

export interface BlockCounts {
  /** By shape. */
  readonly inside: Uint32Array;
  readonly outside: Uint32Array;
  /** Buckets are numbered from the epoch, so the counts stay good while the log grows. */
  readonly firstBucket: number;
  readonly buckets: number;
  /** By shape, then bucket. */
  readonly trends: Uint32Array;
  /** The times of the records inside. */
  readonly earliest: number;
  readonly latest: number;
}

/** With no `range`, every record is inside. */
export function countBlock(
  block: Block,
  numbers: BlockShapes['numbers'],
  shapes: number,
  bucketSize: number,
  range: BlockSelection | undefined,
): BlockCounts {
  const { times, kindNumbers } = block;
  const firstBucket = Math.floor(block.earliest / bucketSize);
  const buckets = Math.max(0, Math.floor(block.latest / bucketSize) - firstBucket + 1);
  const inside = new Uint32Array(shapes);
  const outside = new Uint32Array(shapes);
  const trends = new Uint32Array(shapes * buckets);
  let [earliest, latest] = [Infinity, -Infinity];
  for (let index = 0, end = Math.min(numbers.length, range?.count ?? block.count); index < end; index++) {
    const shape = numbers[index]! - 1;
    if (shape < 0) continue;
    const time = times[index]!;
    if (!Number.isNaN(time)) trends[shape * buckets + Math.floor(time / bucketSize) - firstBucket]!++;
    if (range && (range.allowed[kindNumbers[index]!] !== 1 || range.mask?.[index] === 0)) {
      outside[shape]!++;
      continue;
    }
    inside[shape]!++;
    if (time < earliest) earliest = time;
    if (time > latest) latest = time;
  }
  return { inside, outside, firstBucket, buckets, trends, earliest, latest };
}
