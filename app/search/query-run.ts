// Sets up one query over a workspace: its search, and the selection on top of that.
import { parseQuery } from '../../core/query/language/parse.ts';
import { printQuery } from '../../core/query/language/print.ts';
import { conjunctsOf, type Query } from '../../core/query/language/syntax.ts';
import type { Period } from '../../core/query/language/time-literal.ts';
import type { FieldColumn } from '../../core/query/run/field-column.ts';
import { narrows } from '../../core/query/run/narrowing.ts';
import { periodOf, type ResolvedTerms } from '../../core/query/run/resolve.ts';
import { Search } from '../../core/query/run/search.ts';
import { Selection, splitQuery } from '../../core/query/run/selection.ts';
import type { Watermark } from '../../core/query/run/watermark.ts';
import type { Block } from '../../core/store/block.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { BlockRunner } from './block-runner.ts';

export interface RunOptions {
  /** More records may come, and with them levels that have not been seen. By default, true until all is indexed. */
  readonly isPartial?: boolean;
  /** No record before this watermark matches. */
  readonly since?: Watermark;
  /** The records before `since` are not searched either, so the watermark can never be moved back. */
  readonly skipsEarlier?: boolean;
  /**
   * Level, logger and file terms are searched with the rest. That spares work for a query that is asked once, but the
   * search can then serve no other.
   */
  readonly searchesAllTerms?: boolean;
  /**
   * The run that this one replaces and disposes of. Its search is taken over if only level, logger or file terms
   * differ.
   */
  readonly replacing?: QueryRun | undefined;
  /** The verdicts on a block's records have changed, from index `from` on. */
  readonly onDecided?: (block: Block, from: number) => void;
  /** Files were renamed, and that may have changed any verdict. */
  readonly onRenamed?: () => void;
  readonly onFailed?: (error: unknown) => void;
}

/** Keeps track of which records match a query. Every search in the app is put together here. */
export class QueryRun {
  readonly query: Query;
  readonly resolved: ResolvedTerms;
  readonly runner: BlockRunner;
  readonly search: Search;
  readonly selection: Selection;
  readonly #unsubscribe: () => void;
  #hasFailed = false;

  /** A bad query throws a QueryError, and leaves `replacing` as it was. */
  constructor(workspace: Workspace, text: string, options: RunOptions = {}) {
    const { isPartial = !workspace.isIndexed, since, replacing } = options;
    this.query = parseQuery(text);
    this.runner = new BlockRunner(workspace);
    this.resolved = this.runner.resolve(this.query, isPartial);
    const parts = splitQuery(this.query);
    const searched = options.searchesAllTerms ? this.query : parts.rest;

    const earlier = replacing && !replacing.#hasFailed ? replacing.search : undefined;
    const candidates = earlier && narrows(searched, earlier.query) ? earlier.settled : undefined;
    this.search =
      (replacing && replacing.#handOver(searched, this.resolved)) ??
      new Search(this.runner, searched, this.resolved, options.skipsEarlier ? since : undefined, candidates);
    this.selection = new Selection(this.runner, this.search, parts, this.resolved, since);
    this.search.listener = {
      decided: (block, from) => {
        this.selection.forgetBlock(block);
        options.onDecided?.(block, from);
      },
      failed: (error) => {
        this.#hasFailed = true;
        options.onFailed?.(error);
      },
    };
    this.#unsubscribe = workspace.store.subscribe({
      filesChanged: () => {
        if (this.selection.forgetNames()) options.onRenamed?.();
      },
    });
  }

  /** The share of the records searched so far, or null once the search has caught up or failed. */
  get progress(): number | null {
    const undecided = this.#hasFailed ? 0 : this.search.undecided;
    return undecided > 0 ? Math.max(0, 1 - undecided / this.runner.store.count) : null;
  }

  /** The times that the query's time terms let through. */
  get period(): Period {
    const periods = conjunctsOf(this.query).flatMap((part) =>
      part.kind === 'time' ? periodOf(part, this.resolved) : [],
    );
    return {
      from: Math.max(...periods.map(({ from }) => from)),
      to: Math.min(...periods.map(({ to }) => to)),
    };
  }

  /** A field's column for the matches of a block. Undefined if it has none, or if its file has gone. */
  column(block: Block, field: string, signal?: AbortSignal): Promise<FieldColumn | undefined> {
    const { runner, selection } = this;
    return runner.column(
      block,
      field,
      { count: selection.of(block).selected, indexes: () => selection.indexesIn(block) },
      signal,
    );
  }

  dispose(): void {
    this.#unsubscribe();
    this.search.dispose();
  }

  /** Ends this run, and gives its search if that is for the same query. */
  #handOver(query: Query, resolved: ResolvedTerms): Search | undefined {
    // `-15m` means another time whenever it is asked, so the times have to agree as well as the text.
    const isSame =
      !this.#hasFailed &&
      printQuery(this.search.query) === printQuery(query) &&
      JSON.stringify([...this.search.resolved.times]) === JSON.stringify([...resolved.times]);
    this.#unsubscribe();
    if (!isSame) this.search.dispose();
    return isSame ? this.search : undefined;
  }
}
