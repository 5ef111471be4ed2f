// A field's values in one block: a dictionary, and for each record its entry. Plain data, so that it can pass between
// threads.
import type { FieldValue } from '../../formats/records/record-text.ts';

export interface FieldColumn {
  /** For each record, its entry. Entry 0 is for those without the field. */
  readonly codes: Uint8Array | Uint16Array | Uint32Array;
  /** By entry: the number that it compares by. The entries that have none come last, and lie beyond its end. */
  readonly numbers: Float32Array | Float64Array;
  /** By entry: TEXT and PAIR, as they apply. A pair without TEXT is the digits of its number. */
  readonly forms: Uint8Array;
  /** The entries that are TEXT, joined, and by entry where each ends. Empty if there is none. */
  readonly text: string;
  readonly ends: FieldColumn['codes'];
  /** Whether each value is the one that the record's extras have, or else its pairs. SQL's `fields` goes by those. */
  readonly isAmongFields: boolean;
}

export const TEXT = 1;
/** The value is from a `key=value` pair in the message. */
export const PAIR = 2;

/** Short enough to be exact as a double, and without the leading zeros that mark an id. */
export const DECIMAL = /^-?(0|[1-9]\d{0,14})(\.\d{1,15})?$/;

/** A value such as `250ms` compares by its number. */
export function numberIn(value: FieldValue): number {
  return typeof value === 'number' || DECIMAL.test(value)
    ? Number(value)
    : Number(/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?(?=[\p{L}%/]{0,7}$)/iu.exec(value)?.[0]);
}

export function valueOfEntry(column: FieldColumn, code: number): FieldValue {
  const key = keyOfEntry(column, code);
  return column.forms[code] === PAIR ? String(key) : key;
}

/** As `valueOfEntry`, but a number stays one, which is quicker to look up. */
export function keyOfEntry({ forms, text, ends, numbers }: FieldColumn, code: number): FieldValue {
  return forms[code]! & TEXT ? text.slice(ends[code - 1], ends[code]) : numbers[code]!;
}

export function bytesOfColumn({ codes, numbers, forms, text, ends }: FieldColumn): number {
  return codes.byteLength + numbers.byteLength + forms.byteLength + ends.byteLength + Buffer.byteLength(text);
}

/** By entry, how many of the records have it. With null, all the records count. */
export function countEntries({ codes, forms }: FieldColumn, indexes: Uint16Array | null): Uint32Array {
  const counts = new Uint32Array(forms.length);
  if (indexes) for (let at = 0; at < indexes.length; at++) counts[codes[indexes[at]!] ?? 0]!++;
  else for (let index = 0; index < codes.length; index++) counts[codes[index]!]!++;
  return counts;
}
