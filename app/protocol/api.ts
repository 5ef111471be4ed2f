// The calls between a page and the engine. They travel as birpc messages, in JSON, over the WebSocket at
// `/socket?token=TOKEN`; the page itself is at `/?token=TOKEN`. A failed call rejects with `{ message }`, one
// line that is fit to show. JSON has no undefined: absent values are null.
import type {
  FoundLoggers,
  RecordDetail,
  RecordId,
  Result,
  RowPage,
  Scope,
  TopValues,
  WatchReport,
} from './records.ts';
import type {
  FolderListing,
  OpenRequest,
  Preferences,
  RecentSource,
  Welcome,
  WorkspaceState,
} from './workspace.ts';

export const MAX_ROWS_PER_PAGE = 1000;
export const MAX_ROWS_COPIED = 100_000;

export interface QueryProblem {
  reason: string;
  start: number;
  end: number;
}

/**
 * A connection that adds `&workspace=NAME` has a workspace of its own under that name. Those that name none share the
 * first. Each connection has its own query. Features add more calls, each in its own `api.ts`.
 */
export interface EngineApi {
  /** Call first. `workspaceChanged`, and `resultChanged` if something is open, are sent before it answers. */
  hello(): Promise<Welcome>;
  /** Shows that the connection is alive. */
  ping(): Promise<void>;
  /** Replaces the workspace and clears the query. On failure the earlier workspace stays. */
  open(request: Omit<OpenRequest, 'streams'>): Promise<void>;
  /** Reads more logs into the workspace. Queries and what has been read stay. */
  addSources(paths: string[]): Promise<void>;
  /** Stops reading the family with that path. */
  removeSource(family: string): Promise<void>;
  close(): Promise<void>;
  /** Lists a folder for the path picker. Null is the engine's working folder; a file lists its folder. */
  browse(path: string | null): Promise<FolderListing>;
  recent(): Promise<RecentSource[]>;
  forgetRecent(id: number): Promise<void>;
  /** Replaces the preferences that it names. */
  savePreferences(changes: Partial<Preferences>): Promise<void>;

  /** Cancels the search under way and starts another. After a fault the last good query stays in force. */
  setQuery(text: string): Promise<QueryProblem | null>;
  rows(scope: Scope, start: number, count: number): Promise<RowPage>;
  countRows(scope: Scope): Promise<number>;
  /** Null if the record's file is gone. */
  record(id: RecordId): Promise<RecordDetail | null>;
  /** The record's row or, where the filter hides it, the nearest row. Null if there is none. */
  locate(scope: Scope, id: RecordId): Promise<{ row: number; exact: boolean } | null>;
  /** The first row at or after a time, or else the last row. Null if no row has a time. */
  rowAtTime(scope: Scope, time: number): Promise<number | null>;
  /**
   * A field's commonest values that contain `text`, among the records that match the query. With the scope
   * `all`, among all records.
   */
  topValues(scope: Scope, field: string, text: string, limit: number, readsAll?: boolean): Promise<TopValues>;
  /** The loggers whose names contain `text` in any case, listed in the result or not, and counted as it counts them. */
  findLoggers(text: string, limit: number): Promise<FoundLoggers>;
  /** Rows as the files have them, or as the JSON lines of `logloom query --json`. */
  copy(scope: Scope, start: number, count: number, as: 'raw' | 'json'): Promise<string>;

  /** The last record of each file. The page keeps them, to say the same again on a new connection. */
  endOfLog(): Promise<RecordId[]>;
  /** Leaves each file's records up to one of these out of the matches. None brings all back. */
  clearThrough(ids: RecordId[]): Promise<void>;
  /** The query that goes with a workspace restored from the last run. Otherwise empty. */
  restoredQuery(): Promise<string>;
  /** The workspace's latest query, for a page that has been loaded again. */
  lastQuery(): Promise<string>;
}

/** Events. The engine expects no answer. */
export interface PageApi {
  workspaceChanged(workspace: WorkspaceState | null): void;
  resultChanged(result: Result): void;
  watchMatched(report: WatchReport): void;
  /** Another page has saved these. Sent only to a connection that names its workspace. */
  preferencesChanged(changes: Partial<Preferences>): void;
}

/** Calls as the engine has them, free to answer at once. */
export type Answers<Api> = {
  [Name in keyof Api]: Api[Name] extends (...parameters: infer Given) => Promise<infer Answer>
    ? (...parameters: Given) => Answer | Promise<Answer>
    : never;
};
