import { volumeByKind, type Volume } from '../../core/analysis/noise/volume.ts';
import type { Period } from '../../core/query/language/time-literal.ts';
import { countBelow, placesOf } from '../../core/query/run/position-lists.ts';
import type { BlockSelection } from '../../core/query/run/selection.ts';
import type { Block } from '../../core/store/block.ts';
import type { Kind } from '../../core/store/columns.ts';
import { lastAtMost } from '../../core/store/run-list.ts';
import { isSorted, type RowRange, type Scope } from '../protocol/records.ts';
import type { BlockJob } from '../workers/block-job.ts';
import { BlockAggregator, type Summarise } from './block-aggregator.ts';
import { LiveQuery } from './live-query.ts';
import type {
  AggregateOptions,
  Aggregation,
  ColumnBlock,
  MatchedBlock,
  Matches,
  OpenLog,
  OwnMatches,
  RecordIds,
  RowList,
} from './matches.ts';
import { idsOfMatches, idsOfRows } from './matching-ids.ts';
import type { QueryRun } from './query-run.ts';

/** A live query, as features see it. */
export class QueryMatches implements OwnMatches {
  readonly log: OpenLog;
  readonly #live: LiveQuery;
  readonly #run: QueryRun;

  constructor(log: OpenLog, live: LiveQuery) {
    this.log = log;
    this.#live = live;
    this.#run = live.run;
  }

  get query(): string {
    return this.#live.text;
  }

  get period(): Period {
    return this.#run.period;
  }

  get isEverything(): boolean {
    const { workspace, cleared } = this.#live;
    return this.query.trim() === '' && workspace.store.files.every((file) => cleared.inFile(file) === 0);
  }

  get progress(): number | null {
    return this.#run.progress;
  }

  finish(): Promise<void> {
    return this.#live.finish();
  }

  aggregate<Given extends unknown[], Found, Part = Found>(
    job: BlockJob<Given, Found>,
    given: Given,
    { wants, field, obtain, keep = (found) => found as unknown as Part }: AggregateOptions<Found, Part> = {},
  ): Aggregation<Part> {
    const summarise: Summarise<Part> = async (block, indexes, signal) => {
      const { runner } = this.#run;
      const run = async () => {
        const wanted = { count: indexes.length, indexes: () => indexes };
        const column = field !== undefined && (await runner.column(block, field, wanted, signal));
        return runner.run(
          job,
          block,
          indexes,
          given,
          signal,
          column ? new Map([[field, column]]) : undefined,
        );
      };
      const found = await (obtain ? obtain(block, indexes, run) : run());
      return found === undefined ? undefined : keep(found);
    };
    return new BlockAggregator(this.#run, summarise, wants);
  }

  async sample<Part>(job: BlockJob<[], Part>, size: { blocks: number; perBlock: number }): Promise<Part[]> {
    const { runner, selection } = this.#run;
    const parts = await Promise.all(
      evenSample(this.#blocks, size.blocks).map((block) => {
        const indexes = Uint16Array.from(evenSample(selection.indexesIn(block), size.perBlock));
        return runner.run(job, block, indexes, []);
      }),
    );
    return parts.filter((part) => part !== undefined);
  }

  volumes(): Map<Kind, Volume> {
    return volumeByKind(this.#blocks, this.#run.selection);
  }

  counts(): ReturnType<Matches['counts']> {
    return this.#live.workspace.store.files.flatMap(({ blocks, source: { path } }) => {
      const counts = new Map<Kind, number>();
      for (const block of blocks) {
        const { found, allowed } = this.#run.selection.of(block);
        block.kinds.forEach((kind, number) => {
          if (allowed[number] && found[number]) counts.set(kind, (counts.get(kind) ?? 0) + found[number]);
        });
      }
      return Array.from(counts, ([kind, count]) => ({ file: path, kind, count }));
    });
  }

  selectionOf(block: MatchedBlock): BlockSelection {
    return this.#run.selection.of(block as Block);
  }

  ids(rows?: RowRange): RecordIds {
    return rows ? idsOfRows(this.#live, rows) : idsOfMatches(this.#live);
  }

  rowsMatching(other: Matches, scope: Scope): RowList {
    if (isSorted(scope)) {
      const sorted = this.#live.sortedRows(scope);
      const found = sorted.rowsIn((other as QueryMatches).#run.selection);
      return {
        length: found.length,
        tableLength: sorted.length,
        rowAt: (place) => found[place]!,
        idAt: (place) => sorted.ids[found[place]!]!,
        countBefore: (row) => (found[0]! < row ? lastAtMost(found, found.length, row - 1) + 1 : 0),
      };
    }
    const table = this.#live.positions(scope);
    const rows = placesOf((other as QueryMatches).#live.positions('matches'), table);
    const { ids } = this.#live.workspace.store.timeline;
    return {
      length: rows.length,
      tableLength: table.length,
      rowAt: (place) => rows.at(place),
      idAt: (place) => ids.at(table.at(rows.at(place))),
      countBefore: (row) => countBelow(rows, row),
    };
  }

  async blocksWith(fields: readonly string[], signal?: AbortSignal): Promise<ColumnBlock[]> {
    const { runner, selection } = this.#run;
    const blocks = this.#blocks;
    const found = new Map<Block, ColumnBlock>();
    const read = async (block: Block) => {
      const { count } = block;
      const answers = await Promise.all(fields.map((field) => this.#run.column(block, field, signal)));
      const columns = answers.filter((column) => column !== undefined);
      if (columns.length < fields.length) return;
      const file = block.file.source.path;
      found.set(block, {
        block,
        file,
        kinds: block.kinds,
        kindNumbers: (block.packed ?? block).kindNumbers,
        columns,
        // The columns do not cover what has arrived meanwhile.
        indexes: () =>
          block.count === count
            ? selection.indexesIn(block)
            : selection.indexesIn(block).filter((index) => index < count),
        portable: (indexes) => ({
          records: runner.recordsOf(block, 0, block.count),
          file,
          indexes: indexes.length === block.count ? null : indexes,
          firstLine: block.firstLine,
          linesAfter: new Map(block.longRecords.map((index) => [index, block.lineOf(index + 1)])),
        }),
      });
    };
    await runner.forEach(blocks, read, signal);
    return blocks.flatMap((block) => found.get(block) ?? []);
  }

  withQuery(query: string): OwnMatches {
    const { workspace, cleared } = this.#live;
    return new QueryMatches(this.log, new LiveQuery(workspace, query, { cleared }));
  }

  isClearedLike(other: Matches): boolean {
    return other instanceof QueryMatches && other.#live.cleared === this.#live.cleared;
  }

  dispose(): void {
    this.#live.dispose();
  }

  /** The blocks that hold a match. */
  get #blocks(): Block[] {
    return this.#live.workspace.store.blocks.filter((block) => this.#run.selection.of(block).selected > 0);
  }
}

/** One item from each of `most` equal stretches, at a place that varies so as not to fall in step with the log. */
function evenSample<Item>(items: ArrayLike<Item>, most: number): Item[] {
  if (items.length <= most) return Array.from(items);
  const stretch = items.length / most;
  return Array.from(
    { length: most },
    (_, at) => items[Math.floor((at + ((at * Math.SQRT2) % 1)) * stretch)]!,
  );
}
