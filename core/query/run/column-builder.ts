// Gathers a field's values into a column.
import type { FieldValue } from '../../formats/records/record-text.ts';
import { numberIn, PAIR, TEXT, valueOfEntry, type FieldColumn } from './field-column.ts';

const SMALL_INTEGER = /^(?:0|[1-9]\d{0,8})$/;

export class ColumnBuilder {
  isAmongFields = true;
  readonly #codes: Uint32Array;
  readonly #entries: { key: FieldValue; form: number; number: number }[] = [
    { key: NaN, form: 0, number: NaN },
  ];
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
    const [all, codes] = [this.#entries, this.#codes];
    const hasNumber = (code: number) => code === 0 || !Number.isNaN(all[code]!.number);
    const order = all.map((_, code) => code);
    const numeric = order.filter(hasNumber);
    const entries = [...numeric, ...order.filter((code) => !hasNumber(code))].map((code, place) => {
      order[code] = place;
      return all[code]!;
    });
    if (numeric.length < all.length)
      for (let index = 0; index < codes.length; index++) codes[index] = order[codes[index]!]!;

    const numbers = numeric.map((code) => all[code]!.number);
    const fitsSingle = numbers.every((number) => Object.is(Math.fround(number), number));
    const texts = entries.some(({ form }) => form & TEXT)
      ? entries.map(({ key }) => (typeof key === 'string' ? key : ''))
      : [];
    const text = texts.join('');
    let end = 0;
    return {
      codes: narrowed(codes, all.length - 1),
      numbers: fitsSingle ? new Float32Array(numbers) : new Float64Array(numbers),
      forms: new Uint8Array(entries.map(({ form }) => form)),
      text,
      ends: narrowed(
        texts.map(({ length }) => (end += length)),
        text.length,
      ),
      isAmongFields: this.isAmongFields,
    };
  }

  #put(index: number, key: FieldValue, form: number): void {
    const known = this.#known[form]!;
    let code = known.get(key);
    if (code === undefined)
      known.set(key, (code = this.#entries.push({ key, form, number: numberIn(key) }) - 1));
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
