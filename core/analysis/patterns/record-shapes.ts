// The shape of each of a block's records.
import type { BlockReader } from '../../query/run/block-reader.ts';
import { KeyTable } from './key-table.ts';
import { keyWriterFor } from './message-keys.ts';
import { KEY_BUFFER } from './shape-key.ts';
import { isPadded, shapeOf } from './shape.ts';

export interface RecordShapes {
  readonly texts: readonly string[];
  /** For each record, its shape's place in `texts` from 1, or 0 if it was not asked for. */
  readonly numbers: Uint8Array | Uint16Array | Uint32Array;
  /** 1 for each record whose message is padded. Null if there is none. */
  readonly padded: Uint8Array | null;
}

/** Setting up the keys costs about as much as reading this share of a block's records in full. */
const LEAST_SHARE_KEYED = 1 / 100;

/** `indexes` are in rising order. */
export function shapeRecords(reader: BlockReader, indexes: Uint16Array): RecordShapes {
  const { count } = reader.columns;
  const messageAt = reader.fieldReader('message');
  const writeKeyOf = indexes.length >= count * LEAST_SHARE_KEYED ? keyWriterFor(reader) : undefined;
  const numberOf = new Map<string, number>();
  /** For each key, the first record that had it. */
  const firsts = new KeyTable(KEY_BUFFER);
  const numbers = new Uint32Array(count);
  const padded = new Uint8Array(count);
  for (let at = 0; at < indexes.length; at++) {
    const index = indexes[at]!;
    const length = writeKeyOf ? writeKeyOf(index) : -1;
    const first = length < 0 ? index : firsts.getOrAdd(length, index);
    if (first !== index) {
      numbers[index] = numbers[first]!;
      padded[index] = padded[first]!;
      continue;
    }
    const message = String(messageAt(index) ?? '');
    const text = shapeOf(message);
    if (!numberOf.has(text)) numberOf.set(text, numberOf.size + 1);
    numbers[index] = numberOf.get(text)!;
    padded[index] = Number(isPadded(message));
  }
  return { texts: [...numberOf.keys()], numbers, padded: padded.includes(1) ? padded : null };
}
