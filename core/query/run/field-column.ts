// A field's values in one block: a dictionary, and for each record its entry. Plain data, so that it can pass between
// threads.
import type { FieldValue } from '../../formats/records/record-text.ts';

export interface FieldColumn {
  /** For each record, its entry. Entry 0 is for those without the field. */
  readonly codes: Uint8Array | Uint16Array | Uint32Array;
  /** By entry: the number that it compares by, or NaN. */
  readonly numbers: Float64Array;
  /** By entry: TEXT and PAIR, as they apply. A pair without TEXT is the digits of its number. */
  readonly forms: Uint8Array;
  /** The entries that are TEXT, joined, and by entry where each ends. Empty if there is none. */
  readonly text: string;
  readonly ends: Uint32Array;
  /** Whether each value is the one that the record's extras have, or else its pairs. SQL's `fields` goes by those. */
  readonly isAmongFields: boolean;
}

export const TEXT = 1;
/** The value is from a `key=value` pair in the message. */
export const PAIR = 2;

/** Short enough to be exact as a double, and without the leading zeros that mark an id. */
export const DECIMAL = /^-?(0|[1-9]\d{0,14})(\.\d{1,15})?$/;
const SMALL_INTEGER = /^(?:0|[1-9]\d{0,8})$/;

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

/** The first `count` records of one column, and the rest of another. */
export function joinColumns(first: FieldColumn, count: number, rest: FieldColumn): FieldColumn {
  const builder = new ColumnBuilder(rest.codes.length);
  for (let index = 0; index < rest.codes.length; index++) {
    const column = index < count ? first : rest;
    const code = column.codes[index]!;
    if (code > 0) builder.add(index, valueOfEntry(column, code), (column.forms[code]! & PAIR) !== 0);
  }
  builder.isAmongFields = first.isAmongFields && rest.isAmongFields;
  return builder.finish();
}

export class ColumnBuilder {
  isAmongFields = true;
  readonly #codes: Uint32Array;
  readonly #numbers = [NaN];
  readonly #forms = [0];
  readonly #texts = [''];
  /** The codes of the entries so far, by form. */
  readonly #known = Array.from({ length: (TEXT | PAIR) + 1 }, () => new Map<FieldValue, number>());

  constructor(count: number) {
    this.#codes = new Uint32Array(count);
  }

  add(index: number, value: FieldValue, isPair: boolean): void {
    if (typeof value === 'number') this.#put(index, value, 0);
    else if (isPair && SMALL_INTEGER.test(value)) this.#put(index, Number(value), PAIR);
    else this.#put(index, value, isPair ? TEXT | PAIR : TEXT);
  }

  /** For a pair whose value is the digits of a small whole number. */
  addDigits(index: number, number: number): void {
    this.#put(index, number, PAIR);
  }

  finish(): FieldColumn {
    const size = this.#forms.length;
    const hasText = this.#forms.some((form) => form & TEXT);
    let end = 0;
    return {
      codes:
        size <= 1 << 8
          ? new Uint8Array(this.#codes)
          : size <= 1 << 16
            ? new Uint16Array(this.#codes)
            : this.#codes,
      numbers: new Float64Array(this.#numbers),
      forms: new Uint8Array(this.#forms),
      text: hasText ? this.#texts.join('') : '',
      ends: new Uint32Array(hasText ? this.#texts.map(({ length }) => (end += length)) : []),
      isAmongFields: this.isAmongFields,
    };
  }

  #put(index: number, key: FieldValue, form: number): void {
    const known = this.#known[form]!;
    let code = known.get(key);
    if (code === undefined) {
      known.set(key, (code = this.#forms.push(form) - 1));
      this.#numbers.push(numberIn(key));
      this.#texts.push(typeof key === 'string' ? key : '');
    }
    this.#codes[index] = code;
  }
}
