import { InputError } from '../../core/input-error.ts';
import { termsOf, type Query } from '../../core/query/language/syntax.ts';
import { BlockReader, isDerivedField } from '../../core/query/run/block-reader.ts';
import { joinColumns } from '../../core/query/run/column-builder.ts';
import { evaluate, isDecidedBy } from '../../core/query/run/evaluate.ts';
import type { FieldColumn } from '../../core/query/run/field-column.ts';
import type { FileNames } from '../../core/query/run/indexed-terms.ts';
import { resolveForBlock } from '../../core/query/run/repeat-term.ts';
import { resolveQuery, type ResolvedTerms } from '../../core/query/run/resolve.ts';
import type { Search, SearchHost } from '../../core/query/run/search.ts';
import { noneOf } from '../../core/query/run/verdicts.ts';
import type { RepeatFinder } from '../../core/repeats/repeat-finder.ts';
import { ignoreGone } from '../../core/sources/file-errors.ts';
import type { Block } from '../../core/store/block.ts';
import type { Columns } from '../../core/store/columns.ts';
import type { IndexedFile } from '../../core/store/indexed-file.ts';
import type { Store } from '../../core/store/store.ts';
import type { BlockJob } from '../workers/block-job.ts';
import { columnJob } from '../workers/column-job.ts';
import type { Records } from '../workers/records.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { ColumnCache } from './column-cache.ts';
import { repeatsOf } from './shared-repeats.ts';

/** Searching a block takes milliseconds. A search that takes this long is stuck in a regular expression. */
const BLOCK_TIME_LIMIT = 30_000;
/** Fewer than this share of a block's records are read sooner by themselves than with the rest. */
const FEW = 1 / 16;

/** Sends blocks of a workspace's records to its workers. A block whose file has gone gives no answer and no error. */
export class BlockRunner implements SearchHost {
  readonly store: Store;
  readonly lanes: number;
  readonly columns: ColumnCache;
  readonly #workspace: Workspace;
  #families = { revision: -1, names: new Set<string>() };

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.store = workspace.store;
    this.columns = ColumnCache.of(workspace.store);
    this.lanes = workspace.pool.capacity;
  }

  get repeats(): RepeatFinder {
    return repeatsOf(this.#workspace, this);
  }

  /** `isPartial` says that more records may come, and with them levels that have not been seen. */
  resolve(query: Query, isPartial: boolean): ResolvedTerms {
    return resolveQuery(query, {
      zone: this.#workspace.zone,
      now: Date.now(),
      levels: this.store.levels,
      isPartial,
    });
  }

  namesOf({ source }: IndexedFile): FileNames {
    const { revision, families } = this.#workspace.logs;
    if (revision !== this.#families.revision)
      this.#families = { revision, names: new Set(families.map(({ name }) => name)) };
    return { path: source.path, family: source.family.name, families: this.#families.names };
  }

  /** Some of a block's records, as a worker takes them. */
  recordsOf(block: Block, from: number, to: number): Records {
    return {
      location: block.file.text.location,
      envelopes: block.file.unwrapped?.envelopes,
      formats: block.file.formats,
      names: this.namesOf(block.file),
      columns: (to - from === block.count && block.packed) || copyOf(block.view(from, to)),
    };
  }

  /** Runs a job over some of a block's records on a worker. Undefined if the block's file has gone. */
  async run<Given extends unknown[], Part>(
    job: BlockJob<Given, Part>,
    block: Block,
    indexes: Uint16Array,
    given: Given,
    signal?: AbortSignal,
    fieldColumns?: Records['fieldColumns'],
  ): Promise<Part | undefined> {
    const records = { ...this.recordsOf(block, 0, block.count), fieldColumns };
    const part = await this.#workspace.pool
      .run('block', [job.name, records, indexes, given], signal)
      .catch(ignoreGone);
    return part as Part | undefined;
  }

  /**
   * A field's column, which holds at least the `wanted` records. Where those are few, and for the message, no others are
   * read and nothing is kept. Undefined if the block's file has gone.
   */
  async column(
    block: Block,
    field: string,
    wanted: { count: number; indexes(): Uint16Array },
    signal?: AbortSignal,
  ): Promise<FieldColumn | undefined> {
    const kept = this.columns.find(block, field);
    if (kept && kept.staleFrom === undefined) return kept.column;
    if (wanted.count === 0) return undefined;
    if (!kept && (wanted.count < FEW * block.count || field === 'message'))
      return this.run(columnJob, block, wanted.indexes(), [field], signal);
    const version = this.columns.versionOf(block);
    const from = Math.min(kept?.staleFrom ?? 0, block.count - 1);
    const indexes = Uint16Array.from({ length: from > 0 ? block.count - from : 0 }, (_, at) => from + at);
    const rest = await this.run(columnJob, block, indexes, [field], signal);
    const column = rest && from > 0 ? joinColumns(kept!.column, from, rest) : rest;
    if (column) this.columns.keep(block, version, field, column);
    return column;
  }

  decideFromColumns(block: Block, search: Pick<Search, 'query' | 'resolved'>): Uint8Array | undefined {
    const known = this.#columnsFor(block, search.query);
    if (!isDecidedBy(search.query, (field) => known.has(field))) return undefined;
    const reader = new BlockReader(block, this.namesOf(block.file), [], () => {
      throw new Error('A query that its columns decide asked for text');
    });
    for (const [name, column] of known) reader.fieldColumns.set(name, column);
    const mask = evaluate(search.query, resolveForBlock(this, search, block, 0, block.count), reader);
    return mask.includes(1) ? mask : noneOf(block.count);
  }

  /** Goes through the items in order, with as many under way as keep the workers busy. */
  async forEach<Item>(
    items: readonly Item[],
    work: (item: Item) => Promise<void>,
    signal?: AbortSignal,
  ): Promise<void> {
    let next = 0;
    const lane = async (): Promise<void> => {
      while (next < items.length && !signal?.aborted) await work(items[next++]!);
    };
    await Promise.all(Array.from({ length: this.lanes }, lane));
  }

  async scan(
    block: Block,
    from: number,
    to: number,
    { query, resolved }: Pick<Search, 'query' | 'resolved'>,
    signal: AbortSignal,
    among?: Uint8Array,
  ): Promise<Uint8Array> {
    const stop = new AbortController();
    const cancel = () => stop.abort(signal.reason);
    const reason = `The search was stopped: 2 MiB of log took it over ${BLOCK_TIME_LIMIT / 1000} s. Simplify its regular expression.`;
    const timer = setTimeout(() => stop.abort(new InputError(reason)), BLOCK_TIME_LIMIT);
    signal.addEventListener('abort', cancel);
    try {
      const isWhole = to - from === block.count;
      const version = this.columns.versionOf(block);
      const fieldColumns = isWhole ? this.#columnsFor(block, query) : undefined;
      const records = { ...this.recordsOf(block, from, to), fieldColumns };
      const terms = resolveForBlock(this, { query, resolved }, block, from, to);
      const found = await this.#workspace.pool
        .run('search', [records, query, terms, among], stop.signal)
        .catch(ignoreGone);
      if (found && isWhole)
        for (const [field, column] of found.made) this.columns.keep(block, version, field, column);
      return found?.mask ?? noneOf(to - from);
    } finally {
      clearTimeout(timer);
      signal.removeEventListener('abort', cancel);
    }
  }

  /** The columns at hand of the fields that a query names. */
  #columnsFor(block: Block, query: Query): Map<string, FieldColumn> {
    const columns = new Map<string, FieldColumn>();
    for (const term of termsOf(query)) {
      // A derived field has rules of its own for what is equal.
      const column =
        'field' in term && !isDerivedField(term.field) && this.columns.current(block, term.field);
      if (column) columns.set(term.field, column);
    }
    return columns;
  }
}

/** Copies the columns, since posting a view to a worker would send its whole buffer. */
function copyOf({ offsets, times, kindNumbers, ...rest }: Columns): Columns {
  return { ...rest, offsets: offsets.slice(), times: times.slice(), kindNumbers: kindNumbers.slice() };
}
