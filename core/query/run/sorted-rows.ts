// Rows in the order of a field.
import { blockNumberOf, indexOf, recordId, type Block } from '../../store/block.ts';
import type { RecordRef, Store } from '../../store/store.ts';
import { keyOfEntry, type FieldColumn } from './field-column.ts';
import { Rows } from './rows.ts';
import type { Selection } from './selection.ts';

/** With this share of numbers among its values, a field is sorted by number. */
const NUMERIC_SHARE = 0.8;

/** The selected records as they were at one moment. Records that are equal keep the timeline's order. */
export class SortedRows extends Rows {
  readonly ids: Uint32Array;
  readonly #inTimeOrder: Rows;

  constructor(store: Store, ids: Uint32Array, inTimeOrder: Rows) {
    super(store);
    this.ids = ids;
    this.#inTimeOrder = inTimeOrder;
  }

  override get length(): number {
    return this.ids.length;
  }

  override slice(start: number, count: number): RecordRef[] {
    return Array.from(this.ids.subarray(start, start + count)).flatMap((id) => this.store.find(id) ?? []);
  }

  override locate(id: number): { row: number; exact: boolean } | null {
    const row = this.ids.indexOf(id);
    return this.length > 0 ? { row: Math.max(0, row), exact: row >= 0 } : null;
  }

  override rowAtTime(time: number): number | null {
    const row = this.#inTimeOrder.rowAtTime(time);
    const [ref] = row === null ? [] : this.#inTimeOrder.slice(row, 1);
    return (ref && this.locate(recordId(ref.block, ref.index))?.row) ?? null;
  }

  /** The rows whose records another selection has too. */
  rowsIn(other: Selection): number[] {
    const blocks: (Block | undefined)[] = [];
    for (const block of this.store.blocks) if (other.of(block).selected > 0) blocks[block.number] = block;
    const selections = blocks.map(
      (block) => block && { ...other.of(block), kinds: (block.packed ?? block).kindNumbers },
    );
    const rows: number[] = [];
    for (let row = 0; row < this.ids.length; row++) {
      const own = selections[blockNumberOf(this.ids[row]!)];
      const index = indexOf(this.ids[row]!);
      if (own && index < own.count && own.mask?.[index] !== 0 && own.allowed[own.kinds[index]!] === 1)
        rows.push(row);
    }
    return rows;
  }
}

/** The selected records' ids, by a counting sort on their values' ranks. Without columns, in the timeline's order. */
export function sortIds(
  store: Store,
  selection: Selection,
  columns: ReadonlyMap<Block, FieldColumn>,
  isDescending: boolean,
): Uint32Array {
  const { byBlock, last } = ranksOf(columns, isDescending);
  const sweep = (places: Uint32Array, ids?: Uint32Array) =>
    store.forEachRun(0, (block, first, length) => {
      const { count, mask, allowed, selected } = selection.of(block);
      const { kindNumbers } = block.packed ?? block;
      const [codes = NO_CODES, ranks] = [columns.get(block)?.codes, byBlock.get(block)];
      const isAll = selected === count;
      const base = recordId(block, 0);
      for (
        let index = first, end = selected > 0 ? Math.min(count, first + length) : 0;
        index < end;
        index++
      ) {
        if (!isAll && (mask?.[index] === 0 || allowed[kindNumbers[index]!] !== 1)) continue;
        const rank = index < codes.length ? ranks![codes[index]!]! : last;
        const place = places[rank]!++;
        if (ids) ids[place] = base + index;
      }
    });
  const counts = new Uint32Array(last + 1);
  sweep(counts);
  let total = 0;
  const starts = counts.map((count) => (total += count) - count);
  const ids = new Uint32Array(total);
  sweep(starts, ids);
  return ids;
}

const NO_CODES = new Uint8Array();

/** For each block, the rank of each entry. `last` is that of records without the field. */
function ranksOf(
  columns: ReadonlyMap<Block, FieldColumn>,
  isDescending: boolean,
): { byBlock: Map<Block, Uint32Array>; last: number } {
  const known = new Map<string | number, number>();
  const values: { key: string | number; number: number; rank: number }[] = [];
  const byBlock = new Map<Block, Uint32Array>();
  for (const [block, column] of columns) {
    const places = new Uint32Array(column.forms.length);
    for (let code = 1; code < places.length; code++) {
      const key = keyOfEntry(column, code);
      let place = known.get(key);
      if (place === undefined)
        known.set(key, (place = values.push({ key, number: column.numbers[code] ?? NaN, rank: 0 }) - 1));
      places[code] = place;
    }
    byBlock.set(block, places);
  }
  const numeric = values.filter(({ number }) => !Number.isNaN(number));
  const isNumeric = numeric.length >= NUMERIC_SHARE * values.length;
  const texts = isNumeric ? values.filter(({ number }) => Number.isNaN(number)) : values;
  const sign = isDescending ? -1 : 1;
  let last = 0;
  const rank = (some: typeof values, by: (value: (typeof values)[number]) => string | number) =>
    some
      .toSorted((a, b) => (by(a) < by(b) ? -sign : by(a) > by(b) ? sign : 0))
      .forEach(
        (value, at, all) => (value.rank = at > 0 && by(all[at - 1]!) === by(value) ? last - 1 : last++),
      );
  if (isNumeric) rank(numeric, ({ number }) => number);
  rank(texts, ({ key }) => String(key));
  for (const places of byBlock.values())
    for (let code = 0; code < places.length; code++)
      places[code] = code === 0 ? last : values[places[code]!]!.rank;
  return { byBlock, last };
}
