// The commonest values of a field.
import type { FieldValue } from '../../core/formats/records/record-text.ts';
import { countEntries, keyOfEntry, type FieldColumn } from '../../core/query/run/field-column.ts';
import { textPattern } from '../../core/query/run/text-search.ts';
import type { Block } from '../../core/store/block.ts';
import type { Scope, TopValues } from '../protocol/records.ts';
import { columnJob } from '../workers/column-job.ts';
import type { QueryRun } from './query-run.ts';

/** Up to this many records are always all read. A sample is of about this many. */
export const SAMPLE_RECORDS = 100_000;
const SAMPLE_BLOCKS = 50;
/** A field with more values than this is one of ids, and a sample says as much about it. */
const MOST_VALUES = 200_000;
/** A longer value is no use as a filter, and would swell the answer. */
const LONGEST_VALUE = 500;

class Tally {
  readonly counts = new Map<FieldValue, number>();
  read = 0;

  /** With null, all the column's records count. */
  add(column: FieldColumn, indexes: Uint16Array | null): void {
    const counts = countEntries(column, indexes);
    for (let code = 1; code < counts.length; code++) {
      if (counts[code] === 0) continue;
      const key = keyOfEntry(column, code);
      this.counts.set(key, (this.counts.get(key) ?? 0) + counts[code]!);
    }
    this.read += (indexes ?? column.codes).length;
  }
}

/** The counts are exact if `readsAll`, or if the field's columns are at hand. Otherwise a large log is sampled. */
export async function topValues(
  run: QueryRun,
  scope: Scope,
  field: string,
  text: string,
  limit: number,
  readsAll = false,
): Promise<TopValues> {
  const { runner, selection } = run;
  const countOf = (block: Block) => (scope === 'all' ? block.count : selection.of(block).selected);
  const indexesOf = (block: Block) =>
    scope === 'all'
      ? Uint16Array.from({ length: block.count }, (_, index) => index)
      : selection.indexesIn(block);
  const holding = runner.store.blocks.filter((block) => countOf(block) > 0);
  const sum = (blocks: Block[]) => blocks.reduce((count, block) => count + countOf(block), 0);
  const matches = sum(holding);

  async function countAll(): Promise<Tally | undefined> {
    const tally = new Tally();
    const hasTooMany = () => tally.counts.size > MOST_VALUES;
    await runner.forEach(holding, async (block) => {
      if (hasTooMany()) return;
      const indexes = countOf(block) < block.count ? indexesOf(block) : null;
      const wanted = { count: countOf(block), indexes: () => indexes ?? indexesOf(block) };
      const column = await runner.column(block, field, wanted);
      if (column) tally.add(column, indexes);
    });
    return hasTooMany() ? undefined : tally;
  }

  async function countSample(): Promise<Tally> {
    const tally = new Tally();
    const spacing = Math.ceil(holding.length / SAMPLE_BLOCKS);
    const chosen = holding.filter((_, place) => place % spacing === 0);
    const share = SAMPLE_RECORDS / sum(chosen);
    await runner.forEach(chosen, async (block) => {
      const indexes = indexesOf(block).filter((index) => scatter(index) < share);
      const column = indexes.length > 0 && (await runner.run(columnJob, block, indexes, [field]));
      if (column) tally.add(column, indexes);
    });
    return tally;
  }

  const unread = holding.filter((block) => !runner.columns.find(block, field));
  const isExact = readsAll || sum(unread) <= SAMPLE_RECORDS;
  const { counts, read } = (isExact ? await countAll() : undefined) ?? (await countSample());

  // The number 7 and the text 7 are one value.
  const byText = new Map<string, number>();
  let present = 0;
  for (const [key, count] of counts) {
    const value = String(key);
    if (value.length > LONGEST_VALUE) continue;
    byText.set(value, (byText.get(value) ?? 0) + count);
    present += count;
  }
  const wanted = textPattern(text);
  const values = [...byText]
    .filter(([value]) => value.search(wanted) >= 0)
    .toSorted((a, b) => b[1] - a[1] || (a[0] < b[0] ? -1 : 1))
    .slice(0, limit)
    .map(([value, count]) => ({ value, count }));
  return { values, read, matches: Math.max(matches, read), present };
}

/** Spreads indexes over 0 to 1 by the golden ratio. Taking every nth would fall in step with workers taking turns. */
function scatter(index: number): number {
  return (index * 0.618_033_988_75) % 1;
}
