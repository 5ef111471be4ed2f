import { InputError } from '../../core/input-error.ts';
import { Watermark } from '../../core/query/run/watermark.ts';
import { RecentCost } from '../../core/sources/following/recent-cost.ts';
import type { FeatureContext } from '../feature-api/calls.ts';
import type { PageApi } from '../protocol/api.ts';
import { isSorted, type RecordId, type Scope } from '../protocol/records.ts';
import { LiveQuery } from '../search/live-query.ts';
import type { Matches, OpenLog } from '../search/matches.ts';
import { NewMatches } from '../search/new-matches.ts';
import { QueryMatches } from '../search/query-matches.ts';
import { WorkspaceLog } from '../search/workspace-log.ts';
import type { SavedState } from '../state/saved-state.ts';
import type { Engine, Opened } from '../workspace/engine.ts';

/**
 * Updates are sent no more often than this, and further apart if they are slow to work out. This is less than the pause
 * between two polls, so that what a poll finds does not wait a second time.
 */
const LEAST_PAUSE = 20;
/** Once a log's first rows are out, drawing the rest as it is indexed would only slow the indexing. */
const INDEXING_PAUSE = 120;
/** Above this many records a second no row can be read anyway, and the page needs its time for the keyboard. */
const FLOOD_RATE = 5000;
const FLOOD_PAUSE = 120;

/** One page's state in the engine: holds its query, and tells the page what changes. */
export class PageSession implements FeatureContext {
  readonly engine: Engine;
  readonly saved: SavedState;
  readonly page: PageApi;
  readonly #gone = new AbortController();
  readonly #unsubscribe: () => void;
  readonly #closeListeners: (() => void)[] = [];
  readonly #updateListeners: (() => void)[] = [];
  readonly #cost = new RecentCost();
  /** Undefined while no log is open. */
  #shown: { readonly opened: Opened; readonly live: LiveQuery; readonly matches: Matches } | undefined;
  #sentState: string | undefined;
  #resultChanged = false;
  #revision = 0;
  #arrangement = 0;
  #timer: NodeJS.Timeout | undefined;
  #notBefore = 0;
  // Arrangements are numbered across sessions, so that a page which has reconnected does not take new rows for the old
  // ones.
  static #lastArrangement = 0;

  constructor(engine: Engine, page: PageApi) {
    this.engine = engine;
    this.saved = engine.saved;
    this.page = page;
    this.#unsubscribe = engine.subscribe(() => (this.#isBehind ? this.#publish() : this.requestUpdate()));
  }

  get signal(): AbortSignal {
    return this.#gone.signal;
  }

  /** The revision of the last result sent. */
  get revision(): number {
    return this.#revision;
  }

  /** The page's query, with rows that agree with the last result sent. Throws an InputError if no log is open. */
  query(): LiveQuery {
    return this.#current().live;
  }

  matches(): Matches {
    return this.#current().matches;
  }

  withRows<Answer>(scope: Scope, read: () => Answer): Answer | Promise<Answer> {
    if (!isSorted(scope)) return read();
    const live = this.query();
    return live.sort(scope).then(() => (live === this.query() ? read() : this.withRows(scope, read)));
  }

  log(): OpenLog | undefined {
    if (this.#isBehind) this.#publish();
    return this.#shown?.matches.log;
  }

  /** A bad query throws a QueryError, and the earlier one stays. */
  setQuery(text: string, cleared?: Watermark): void {
    const { opened, live, matches } = this.#current();
    const options = { onChange: this.#onResultChange, replacing: live, cleared };
    this.#show(opened, matches.log, new LiveQuery(opened.workspace, text, options));
    this.engine.noteQuery(text);
    this.#publish();
  }

  countNewMatches(query: string, since: RecordId[], onMatch: () => void): NewMatches {
    return new NewMatches(this.#current().opened, query, since, onMatch);
  }

  onLogClosed(listener: () => void): void {
    this.#closeListeners.push(listener);
  }

  onUpdate(listener: () => void): void {
    this.#updateListeners.push(listener);
  }

  requestUpdate(): void {
    this.#timer ??= setTimeout(() => this.#publish(), Math.max(0, this.#notBefore - performance.now()));
  }

  /** Sends the workspace's state and the result to the page, whether or not they have changed. */
  sendEverything(): void {
    this.#sentState = undefined;
    this.#resultChanged = true;
    this.#publish();
  }

  dispose(): void {
    this.#unsubscribe();
    this.#closeLog();
    this.#gone.abort();
    clearTimeout(this.#timer);
  }

  /** Whether the engine has opened other logs, or closed them, since the last update. */
  get #isBehind(): boolean {
    return this.engine.opened !== this.#shown?.opened;
  }

  #current() {
    if (this.#isBehind || this.#shown?.live.isOutdated) this.#publish();
    if (!this.#shown) throw new InputError('No log is open.');
    return this.#shown;
  }

  #show(opened: Opened, log: OpenLog, live: LiveQuery): void {
    this.#shown = { opened, live, matches: new QueryMatches(log, live) };
    this.#arrangement = ++PageSession.#lastArrangement;
    this.#resultChanged = true;
  }

  #closeLog(): void {
    this.#shown?.live.dispose();
    this.#shown = undefined;
    for (const listener of this.#closeListeners) listener();
  }

  readonly #onResultChange = (): void => {
    this.#resultChanged = true;
    this.requestUpdate();
  };

  #publish(): void {
    // A call that was under way when the page went must not open a query that nothing would dispose of.
    if (this.signal.aborted) return;
    const began = performance.now();
    const { opened, state } = this.engine;
    if (this.#isBehind) {
      this.#closeLog();
      if (opened) {
        const live = new LiveQuery(opened.workspace, '', { onChange: this.#onResultChange });
        this.#show(opened, new WorkspaceLog(opened.workspace), live);
      }
    }
    clearTimeout(this.#timer);
    this.#timer = undefined;

    const stateText = JSON.stringify(state);
    if (stateText !== this.#sentState) this.page.workspaceChanged(state);
    this.#sentState = stateText;
    for (const listener of this.#updateListeners) listener();

    const live = this.#shown?.live;
    if (!opened || !live || !(this.#resultChanged || live.isOutdated)) return;
    const { moved, result } = live.update();
    if (moved) this.#arrangement = ++PageSession.#lastArrangement;
    this.#resultChanged = false;
    this.page.resultChanged({
      ...result,
      workspace: opened.id,
      revision: ++this.#revision,
      arrangement: this.#arrangement,
    });
    this.#cost.note(performance.now() - began);
    this.#notBefore =
      performance.now() + Math.max(pauseAfter(result.total, opened), 4 * this.#cost.milliseconds);
  }
}

function pauseAfter(total: number, opened: Opened): number {
  if (opened.ingestRate.rate > FLOOD_RATE) return FLOOD_PAUSE;
  return opened.workspace.isIndexed || total === 0 ? LEAST_PAUSE : INDEXING_PAUSE;
}
