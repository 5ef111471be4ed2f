import type { Engine } from '../engine/engine.ts';
import type { Filter } from '../engine/filter.ts';

/** What a view's calls are given of the page's session. */
export interface Context {
  readonly engine: Engine;
  /** Aborts when the page has gone. */
  readonly signal: AbortSignal;
  /** The page's present query. Throws an InputError if no log is open. */
  filter(): Filter;
}
