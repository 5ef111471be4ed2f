import { InputError, messageOf } from '../../core/input-error.ts';
import { countFacets } from '../../core/query/run/facets.ts';
import { Highlighter } from '../../core/query/run/highlight.ts';
import { histogramOf } from '../../core/query/run/histogram.ts';
import { ListedRows } from '../../core/query/run/listed-rows.ts';
import { widened } from '../../core/query/run/position-lists.ts';
import { Rows } from '../../core/query/run/rows.ts';
import { SelectedPositions } from '../../core/query/run/selected-positions.ts';
import { SelectedRows } from '../../core/query/run/selected-rows.ts';
import type { SortedRows } from '../../core/query/run/sorted-rows.ts';
import { Watermark } from '../../core/query/run/watermark.ts';
import { RunList } from '../../core/store/run-list.ts';
import { isSorted, type Result, type Scope, type SortedScope } from '../protocol/records.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { QueryRun } from './query-run.ts';
import { SortedMatches } from './sorted-matches.ts';

export interface LiveQueryOptions {
  /** Called when `update` may give another result. */
  readonly onChange?: () => void;
  /** Records before this watermark are left out. Defaults to the watermark of `replacing`. */
  readonly cleared?: Watermark | undefined;
  /** The live query that this one replaces. It is disposed of, unless the new query is bad. */
  readonly replacing?: LiveQuery;
}

/** One query over a workspace, kept up to date: its rows, counts and histogram. */
export class LiveQuery {
  readonly workspace: Workspace;
  readonly text: string;
  readonly cleared: Watermark;
  readonly run: QueryRun;
  readonly highlighter: Highlighter;
  readonly #rows: SelectedRows;
  readonly #positions: SelectedPositions;
  readonly #unsubscribe: () => void;
  /** The matches with the records around them. They are listed when first asked for after an update. */
  #around: { reach: number; rows: ListedRows } | undefined;
  /** The two that were asked for last, since a page still asks about the rows on screen while the next are sorted. */
  #sorted: SortedMatches[] = [];

  /** A bad query throws a QueryError. */
  constructor(
    workspace: Workspace,
    text: string,
    { onChange = () => undefined, cleared, replacing }: LiveQueryOptions = {},
  ) {
    this.workspace = workspace;
    this.text = text;
    this.cleared = cleared ?? replacing?.cleared ?? new Watermark(workspace.store);
    this.run = new QueryRun(workspace, text, {
      since: this.cleared,
      replacing: replacing?.run,
      onDecided: (block, from) => {
        this.#rows.invalidateBlock(block, from);
        onChange();
      },
      onRenamed: () => this.#rows.invalidateFrom(0),
      onFailed: (error) => {
        workspace.board.post('error', messageOf(error));
        onChange();
      },
    });
    if (replacing) {
      replacing.#unsubscribe();
      for (const sorted of replacing.#sorted) sorted.dispose();
    }
    this.highlighter = new Highlighter(this.run.query);
    this.#rows = new SelectedRows(workspace.store, this.run.selection);
    this.#positions = new SelectedPositions(workspace.store, this.run.selection);
    this.#unsubscribe = workspace.store.subscribe({
      blockChanged: onChange,
      filesChanged: onChange,
      timelineChanged: (from) => {
        this.#rows.invalidateFrom(from);
        this.#positions.invalidateFrom(from);
      },
    });
  }

  /** Whether the timeline has been rearranged, so that rows must not be read before the next `update`. */
  get isOutdated(): boolean {
    return this.#rows.isOutdated;
  }

  /** Resolves once every record has been searched. */
  finish(): Promise<void> {
    return this.run.search.finish();
  }

  /** Brings a sorted scope's rows up to date. */
  sort(scope: SortedScope): Promise<void> {
    const sorted =
      this.#sorted.find((own) => own.scope === scope) ?? new SortedMatches(scope, this.run, this.#rows);
    this.#sorted = [sorted, ...this.#sorted.filter((own) => own !== sorted)];
    this.#sorted.splice(2)[0]?.dispose();
    return sorted.update();
  }

  /** The rows as the last `sort` left them. */
  sortedRows(scope: SortedScope): SortedRows {
    const rows = this.#sorted.find((own) => own.scope === scope)?.rows;
    if (!rows) throw new InputError('The rows are no longer sorted that way.');
    return rows;
  }

  rows(scope: Scope): Rows {
    if (isSorted(scope)) return this.sortedRows(scope);
    if (typeof scope === 'number') return this.#rowsAround(scope);
    return scope === 'matches' ? this.#rows : new Rows(this.workspace.store);
  }

  /** Where in the timeline a scope's rows stand. */
  positions(scope: Exclude<Scope, SortedScope>): RunList {
    if (typeof scope === 'number') return this.#rowsAround(scope).positions;
    if (scope === 'matches') return this.#positions.current();
    const all = new RunList();
    all.push(0, this.workspace.store.timeline.ids.length);
    return all;
  }

  /** Takes in what has changed. `moved` says that rows may have moved rather than been added at the end. */
  update(): { moved: boolean; result: Omit<Result, 'workspace' | 'revision' | 'arrangement'> } {
    const { store, zone } = this.workspace;
    const { selection, period, progress } = this.run;
    store.merge();
    const moved = this.#rows.update();
    this.#around = undefined;
    for (const sorted of this.#sorted) sorted.isStale = true;
    const shown = store.blocks.filter((block) => this.cleared.inBlock(block) < block.count);
    const result = {
      query: this.text,
      matches: this.#rows.length,
      total: store.count,
      cleared: store.files.reduce((sum, file) => sum + this.cleared.inFile(file), 0),
      searching: progress,
      ...countFacets(store, selection),
      histogram: histogramOf(shown, selection, period, zone),
    };
    return { moved, result };
  }

  dispose(): void {
    this.#unsubscribe();
    for (const sorted of this.#sorted) sorted.dispose();
    this.run.dispose();
  }

  #rowsAround(reach: number): ListedRows {
    if (this.#around?.reach !== reach) {
      const { store } = this.workspace;
      const positions = widened(this.#positions.current(), reach, store.timeline.ids.length);
      this.#around = { reach, rows: new ListedRows(store, positions) };
    }
    return this.#around.rows;
  }
}
