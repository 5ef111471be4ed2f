// Counts the selected records over time, by level.
import { LEVEL_BANDS } from '../formats/level-names.ts';
import { DAY, HOUR, MINUTE, type TimeZone } from '../formats/time-zone.ts';
import type { Block } from '../store/block.ts';
import { borrowTimes, bucketOf, totalsOverTime, type Grid } from './block-times.ts';
import type { Histogram } from './results.ts';
import type { BlockSelection, Selection } from './selection.ts';
import type { Period } from './time-literal.ts';

const MOST_BUCKETS = 180;
const BANDS = LEVEL_BANDS.length;
const BUCKET_SIZES = [
  ...[1, 10, 100].flatMap((unit) => [1, 2, 5].map((count) => count * unit)),
  ...[1000, MINUTE].flatMap((unit) => [1, 2, 5, 10, 15, 30].map((count) => count * unit)),
  ...[1, 2, 3, 6, 12].map((count) => count * HOUR),
  ...[1, 2, 7, 14, 30, 90, 365, 3650, 36_500].map((count) => count * DAY),
];

interface BlockCounts extends Grid {
  readonly first: number;
  /** By bucket, then band. */
  readonly counts: Uint32Array;
}

const counted = new WeakMap<BlockSelection, BlockCounts>();

/** `period` must hold every selected record. Null if no record has a time. */
export function histogramOf(
  blocks: readonly Block[],
  selection: Selection,
  period: Period,
  zone: TimeZone,
): Histogram | null {
  const earliest = blocks.reduce((time, block) => Math.min(time, block.earliest), Infinity);
  const latest = blocks.reduce((time, block) => Math.max(time, block.latest), -Infinity);
  if (earliest > latest) return null;
  let [from, to] = [Math.max(earliest, period.from), Math.min(latest, period.to - 1)];
  if (from > to) [from, to] = [earliest, latest];

  const size =
    BUCKET_SIZES.find((candidate) => (to - from) / candidate < MOST_BUCKETS) ?? BUCKET_SIZES.at(-1)!;
  const grid = { size, offset: zone.offsetAt(from) };
  const first = bucketOf(from, grid);
  const length = bucketOf(to, grid) - first + 1;
  const totals = new Float64Array(length * BANDS);
  for (const block of blocks) {
    const selected = selection.of(block);
    if (selected.selected === 0 || block.earliest > block.latest) continue;
    let own = counted.get(selected);
    if (own?.size !== size || own.offset !== grid.offset)
      counted.set(selected, (own = countBlock(block, selected, grid, from, to)));
    const shift = (own.first - first) * BANDS;
    for (let at = 0; at < own.counts.length; at++) totals[shift + at]! += own.counts[at]!;
  }

  const series = (band: number) => Array.from({ length }, (_, bucket) => totals[bucket * BANDS + band]!);
  const counts = Object.fromEntries(
    LEVEL_BANDS.map((name, band) => [name, series(band)]),
  ) as Histogram['counts'];
  return { start: first * size - grid.offset, bucketSize: size, counts };
}

function countBlock(
  block: Block,
  selected: BlockSelection,
  grid: Grid,
  from: number,
  to: number,
): BlockCounts {
  const { count, mask, allowed, rulings } = selected;
  const bands = new Uint8Array(rulings.length);
  for (let kind = 0; kind < bands.length; kind++) bands[kind] = rulings[kind]!.band;
  const first = bucketOf(Math.max(from, block.earliest), grid);
  const buckets = Math.max(0, bucketOf(Math.min(to, block.latest), grid) - first + 1);
  const counts = new Uint32Array(buckets * BANDS);

  const isWhole = mask === null && count === block.count && from <= block.earliest && block.latest <= to;
  const totals = isWhole ? totalsOverTime(block, grid) : undefined;
  if (totals) {
    for (let bucket = 0; bucket < buckets; bucket++) {
      for (let kind = 0; kind < bands.length; kind++) {
        if (allowed[kind] === 1)
          counts[bucket * BANDS + bands[kind]!]! += totals[bucket * block.kinds.length + kind]!;
      }
    }
    return { ...grid, first, counts };
  }

  const times = borrowTimes(block);
  const { kindNumbers } = block.packed ?? block;
  const origin = first * grid.size - grid.offset;
  for (let index = 0; index < count; index++) {
    if (mask !== null && mask[index] === 0) continue;
    const kind = kindNumbers[index]!;
    const time = times[index]!;
    if (allowed[kind] === 1 && !Number.isNaN(time))
      counts[(((time - origin) / grid.size) | 0) * BANDS + bands[kind]!]!++;
  }
  return { ...grid, first, counts };
}
