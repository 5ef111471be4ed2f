// Gathers a field's values into a column.
import type { FieldValue } from '../../formats/records/record-text.ts';
import { MAX_BLOCK_RECORDS } from '../../store/columns.ts';
import { numberIn, PAIR, TEXT, valueOfEntry, type FieldColumn } from './field-column.ts';

const SMALL_INTEGER = /^(?:0|[1-9]\d{0,8})$/;
const scratch = new Uint32Array(MAX_BLOCK_RECORDS);

/** A builder is good until the next is made. */
export class ColumnBuilder {
  isAmongFields = true;
  readonly #codes: Uint32Array;
  readonly #numbers = [NaN];
  readonly #forms = [0];
  readonly #texts = [''];
  /** The codes of the entries so far, by form. */
  readonly #known = Array.from({ length: (TEXT | PAIR) + 1 }, () => new Map<FieldValue, number>());

  constructor(count: number) {
    this.#codes = scratch.subarray(0, count).fill(0);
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
    const numbers = this.#numbers.slice(0, this.#putNumbersFirst());
    const fitsSingle = numbers.every((number) => Object.is(Math.fround(number), number));
    const texts = this.#forms.some((form) => form & TEXT) ? this.#texts : [];
    const text = texts.join('');
    let end = 0;
    return {
      codes: narrowed(this.#codes, this.#forms.length - 1),
      numbers: fitsSingle ? new Float32Array(numbers) : new Float64Array(numbers),
      forms: new Uint8Array(this.#forms),
      text,
      ends: narrowed(
        texts.map(({ length }) => (end += length)),
        text.length,
      ),
      isAmongFields: this.isAmongFields,
    };
  }

  /** Moves the entries that have a number to the front, and returns where they end. */
  #putNumbersFirst(): number {
    const [codes, numbers, forms, texts] = [this.#codes, this.#numbers, this.#forms, this.#texts];
    let moved: Uint32Array | undefined;
    let end = numbers.length;
    for (let code = 1; code < end; code++) {
      if (!Number.isNaN(numbers[code])) continue;
      while (--end > code && Number.isNaN(numbers[end]));
      if (end === code) break;
      moved ??= new Uint32Array(numbers.length).map((_, own) => own);
      for (const list of [numbers, forms, texts] as unknown[][])
        [list[code], list[end]] = [list[end], list[code]];
      [moved[code], moved[end]] = [end, code];
    }
    if (moved) for (let index = 0; index < codes.length; index++) codes[index] = moved[codes[index]!]!;
    return end;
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

function narrowed(values: ArrayLike<number>, most: number): FieldColumn['codes'] {
  if (most < 1 << 8) return new Uint8Array(values);
  return most < 1 << 16 ? new Uint16Array(values) : new Uint32Array(values);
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
