// Keeps a query's matches sorted by a field, for as long as they are asked for.
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../core/input-error.ts';
import type { FieldColumn } from '../../core/query/run/field-column.ts';
import type { Rows } from '../../core/query/run/rows.ts';
import { SortedRows, sortIds } from '../../core/query/run/sorted-rows.ts';
import type { Block } from '../../core/store/block.ts';
import { orderOf, type SortedScope } from '../protocol/records.ts';
import type { QueryRun } from './query-run.ts';

/** The most characters of distinct values that are sorted. More would take gigabytes. */
const MOST_TEXT = 32 << 20;
/** A log that keeps growing is sorted again no sooner than after this many times what the last sort took. */
const REST = 3;

export class SortedMatches {
  readonly scope: SortedScope;
  rows: SortedRows | undefined;
  /** Whether the matches have changed since the last sort began. */
  isStale = true;
  readonly #run: QueryRun;
  readonly #inTimeOrder: Rows;
  readonly #stop = new AbortController();
  #sorting: Promise<void> | undefined;
  #notBefore = 0;

  constructor(scope: SortedScope, run: QueryRun, inTimeOrder: Rows) {
    this.scope = scope;
    this.#run = run;
    this.#inTimeOrder = inTimeOrder;
  }

  /** Resolves once `rows` has all that had changed before this call, or once this is disposed of. */
  async update(): Promise<void> {
    await this.#sorting;
    if (this.isStale) this.#sorting ??= this.#sort().finally(() => (this.#sorting = undefined));
    await this.#sorting;
  }

  dispose(): void {
    this.#stop.abort();
  }

  async #sort(): Promise<void> {
    const { runner, selection } = this.#run;
    const { field, isDescending } = orderOf(this.scope);
    const { signal } = this.#stop;
    const columns = new Map<Block, FieldColumn>();
    let characters = 0;
    const read = async (block: Block) => {
      const column =
        characters > MOST_TEXT
          ? undefined
          : await this.#run.column(block, field === 'level' ? 'levelno' : field, signal);
      if (column) columns.set(block, column);
      characters += column?.text.length ?? 0;
    };
    if (performance.now() < this.#notBefore) await sleep(this.#notBefore - performance.now());
    this.isStale = false;
    try {
      const blocks =
        field === 'time' ? [] : runner.store.blocks.filter((block) => selection.of(block).selected > 0);
      await runner.forEach(blocks, read, signal);
      if (characters > MOST_TEXT)
        throw new InputError(`${field} has too many different values to sort by. Narrow the filter first.`);
    } catch (error) {
      this.isStale = true;
      if (!signal.aborted) throw error;
    }
    if (signal.aborted) return;
    const began = performance.now();
    runner.store.merge();
    const ids = sortIds(runner.store, selection, columns, isDescending);
    if (field === 'time' && isDescending) ids.reverse();
    this.rows = new SortedRows(runner.store, ids, this.#inTimeOrder);
    this.#notBefore = performance.now() + REST * (performance.now() - began);
  }
}
