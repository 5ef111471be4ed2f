// The shapes of one block's messages, summed up.
import { bandOf, LEVEL_BANDS } from '../../formats/level-names.ts';
import type { BlockReader } from '../../query/run/block-reader.ts';
import type { Columns } from '../../store/columns.ts';
import { mergeShapes } from './merge.ts';
import { shapeRecords, type RecordShapes } from './record-shapes.ts';
import { withoutMarks } from './shape.ts';

/** A block with more shapes than this has them merged at once, and keeps the commonest. */
const MOST_SHAPES = 2000;

export interface Shape {
  readonly text: string;
  /** A bit for each level band that the shape was seen at. */
  bands: number;
  /** Whether some of the shape's messages have other white space than one space between words. */
  isPadded: boolean;
}

export interface BlockShapes {
  /** The commonest first. Null stands for the shapes that were not kept. */
  readonly shapes: (Shape | null)[];
  /** For each shape that was kept, the index of its first record. */
  readonly firsts: Uint16Array;
  /** For each of the block's records, its shape's number from 1, or 0 if it was not asked for. */
  readonly numbers: Uint8Array | Uint16Array;
  readonly padded: RecordShapes['padded'];
  /** Whether there were so many shapes that they were merged, and are no longer the records' own. */
  readonly isMerged: boolean;
}

interface Tally extends Shape {
  readonly first: number;
  count: number;
  /** The numbers that `RecordShapes` has for its records. */
  readonly sources: number[];
}

export function shapesOfBlock(reader: BlockReader, indexes: Uint16Array): BlockShapes {
  return sumUpShapes(shapeRecords(reader, indexes), reader.columns, indexes);
}

/** `records` must have a shape for each of `indexes`. */
export function sumUpShapes(
  { texts, numbers: sourceOf, padded }: RecordShapes,
  { kinds, kindNumbers }: Pick<Columns, 'kinds' | 'kindNumbers'>,
  indexes: Uint16Array,
): BlockShapes {
  const bits = kinds.map(({ level }) => 1 << LEVEL_BANDS.indexOf(bandOf(level?.number ?? null)));
  const bySource = Array.from<Tally | undefined>({ length: texts.length + 1 });
  const tallies: Tally[] = [];
  for (let at = 0; at < indexes.length; at++) {
    const index = indexes[at]!;
    const source = sourceOf[index]!;
    let tally = bySource[source];
    if (!tally) tallies.push((tally = bySource[source] = newTally(texts[source - 1]!, index, [source])));
    tally.bands |= bits[kindNumbers[index]!]!;
    if (padded?.[index] === 1) tally.isPadded = true;
    tally.count++;
  }

  const isMerged = tallies.length > MOST_SHAPES;
  const all = (isMerged ? merged(tallies) : tallies).sort((a, b) => b.count - a.count);
  const numberOf = new Uint16Array(bySource.length);
  all.forEach(({ sources }, rank) => {
    for (const source of sources) numberOf[source] = Math.min(rank, MOST_SHAPES) + 1;
  });
  const numbers = all.length < 256 ? new Uint8Array(sourceOf.length) : new Uint16Array(sourceOf.length);
  for (let at = 0; at < indexes.length; at++) numbers[indexes[at]!] = numberOf[sourceOf[indexes[at]!]!]!;
  const kept = all.slice(0, MOST_SHAPES);
  const shapes = kept.map(({ text, bands, isPadded }) => ({ text, bands, isPadded }));
  return {
    shapes: all.length > MOST_SHAPES ? [...shapes, null] : shapes,
    firsts: Uint16Array.from(kept, ({ first }) => first),
    numbers,
    padded,
    isMerged,
  };
}

function newTally(text: string, first: number, sources: number[]): Tally {
  return { text, bands: 0, isPadded: false, first, count: 0, sources };
}

function merged(tallies: readonly Tally[]): Tally[] {
  const templates = mergeShapes(tallies);
  const sums = new Map<string, Tally>();
  for (const { text: shape, bands, isPadded, first, count, sources } of tallies) {
    // Phrases keep their marks, from which a template's expression learns where to expect several words.
    const words = shape.split(' ');
    const text = templates
      .get(shape)!
      .split(' ')
      .map((word, place) => (withoutMarks(words[place]!) === words[place] ? word : words[place]))
      .join(' ');
    let sum = sums.get(text);
    if (!sum) sums.set(text, (sum = newTally(text, first, [])));
    sum.bands |= bands;
    sum.isPadded ||= isPadded;
    sum.count += count;
    sum.sources.push(...sources);
  }
  return [...sums.values()];
}
