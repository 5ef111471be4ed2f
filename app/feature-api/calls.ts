// How a feature answers the calls of a page.
import { z } from 'zod';
import type { Answers, PageApi } from '../protocol/api.ts';
import type { RecordId, Scope } from '../protocol/records.ts';
import type { ParameterSchemas } from '../protocol/schemas.ts';
import type { Matches, OpenLog } from '../search/matches.ts';
import type { NewMatches } from '../search/new-matches.ts';
import type { SavedState } from '../state/saved-state.ts';
import type { Engine } from '../workspace/engine.ts';

/** What a feature is given of one page's session. */
export interface FeatureContext {
  readonly saved: SavedState;
  readonly engine: Pick<Engine, 'open' | 'isOpen' | 'subscribe' | 'sources' | 'trialOf' | 'readAgain'>;
  /** Sends events to the page. */
  readonly page: PageApi;
  /** Aborts when the page has gone. */
  readonly signal: AbortSignal;
  /** Undefined if none is open. */
  log(): OpenLog | undefined;
  /** Of the page's present query. Throws an InputError if no log is open. */
  matches(): Matches;
  /** Calls `read` once a scope's rows can be read, which is at once unless they have to be sorted. */
  withRows<Answer>(scope: Scope, read: () => Answer): Answer | Promise<Answer>;
  /** Counts the matches among the records that arrive after `since`. A bad query throws a QueryError. */
  countNewMatches(query: string, since: RecordId[], onMatch: () => void): NewMatches;
  /** The listener is called when the logs are closed or replaced, and when the page has gone. */
  onLogClosed(listener: () => void): void;
  /** The listener is called each time that the page is brought up to date, which is the time to send it events. */
  onUpdate(listener: () => void): void;
  /** Has the page brought up to date soon. */
  requestUpdate(): void;
}

export interface FeatureCalls {
  readonly parameters: Record<string, z.ZodType<unknown[]>>;
  readonly answersFor: (context: FeatureContext) => object;
}

/** `answersFor` is called once for each page. No answer sees arguments that have not passed `parameters`. */
export function defineCalls<Api>(
  parameters: ParameterSchemas<Api>,
  answersFor: (context: FeatureContext) => Answers<Api>,
): FeatureCalls {
  return { parameters, answersFor };
}
