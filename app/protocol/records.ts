// Records and filter results as they cross to the page. Times are milliseconds since the epoch.
import type { RotationHealth } from '../../core/analysis/rotation/report.ts';
import type { ColourRun } from '../../core/formats/records/ansi-colours.ts';
import type {
  FacetCount,
  Facets,
  FoundLoggers,
  Highlight,
  Histogram,
} from '../../core/query/language/results.ts';

export type { ColourRun, FacetCount, FoundLoggers, Highlight, Histogram };

export type FieldValue = string | number;

/** Names a record for as long as its workspace is open, whatever the filter and however files rotate. */
export type RecordId = number;

/**
 * Which rows a row number counts: those that match the query, or every record. A number stands for the matches with
 * that many records before and after each.
 */
export type Scope = 'matches' | 'all' | number | SortedScope;

/** The matches in the order of a field, as in `descending:duration_ms`. Those without the field come last. */
export type SortedScope = `${'ascending' | 'descending'}:${string}`;

export function isSorted(scope: Scope): scope is SortedScope {
  return typeof scope === 'string' && scope.includes(':');
}

export function orderOf(scope: SortedScope): { field: string; isDescending: boolean } {
  return { field: scope.slice(scope.indexOf(':') + 1), isDescending: scope.startsWith('descending') };
}

export const MAX_RECORDS_AROUND = 100;

export interface RowRange {
  scope: Scope;
  start: number;
  count: number;
}

/** What the index knows of a record. */
interface IndexedParts {
  id: RecordId;
  time: number | null;
  level: string | null;
  levelno: number | null;
  logger: string | null;
}

/** What happened to the log just before a row. */
export interface RowMark {
  kind: 'rotated' | 'truncated' | 'recreated' | 'restarted' | 'lost';
  text: string;
}

export interface Row extends IndexedParts {
  /** The first line of the message, cut where it is very long. */
  message: string;
  colours: ColourRun[];
  clipped: boolean;
  /** How many more lines the message has. */
  moreLines: number;
  /** The type that a traceback in the record finally raised. */
  exception: string | null;
  /** The format's other fields. */
  fields: Record<string, FieldValue>;
  /** The `key=value` pairs in the message, if it has any. Long values are cut. */
  pairs?: Record<string, string>;
  /** The name of the record's source, as in `SourceState`. */
  source: string;
  /** Always true in the scope `matches`. */
  matched: boolean;
  /** By `message`, `logger` or the name of a field. Text without a match has no entry. */
  highlights: Record<string, Highlight[]>;
  /** The query matches text in the lines, or the part of a line, that the row leaves out. */
  hiddenMatch: boolean;
  mark?: RowMark;
  /** Where the scope is a number: how many records are left out between this row and the one above, if any. */
  gap?: number;
}

export interface RowPage {
  /** The `Result.revision` that these rows belong to. */
  revision: number;
  start: number;
  rows: Row[];
}

export interface RecordDetail extends IndexedParts {
  /** Whole, with its continuation lines. */
  message: string;
  messageHighlights: Highlight[];
  colours: ColourRun[];
  /** Where in `message` the traceback begins. */
  tracebackAt: number | null;
  exception: string | null;
  /** The format's other fields. */
  fields: Record<string, FieldValue>;
  /** The `key=value` pairs in the message. They filter like fields. */
  pairs: Record<string, FieldValue>;
  raw: string;
  source: string;
  /** The file's present path, and the record's first line in it, from 1. */
  file: string;
  line: number;
}

/** The state of a page's filter. The engine sends it again whenever it changes. */
export interface Result extends Facets {
  /** The `WorkspaceState.id` that it belongs to. */
  workspace: number;
  /** The last good query. */
  query: string;
  /** Rises with every result sent. Any row may differ between revisions: fetch those in view again. */
  revision: number;
  /** Rises when rows may have moved rather than been added at the end. `locate` finds a record again. */
  arrangement: number;
  matches: number;
  total: number;
  /** How many of `total` have been cleared from the view. None of them matches. */
  cleared: number;
  /** The share of the records searched so far, or null once the search has caught up. */
  searching: number | null;
  /** Null while no record has a time. It covers the whole log, narrowed by the query's time terms. */
  histogram: Histogram | null;
}

export interface TopValues {
  /** Most frequent first. */
  values: { value: string; count: number }[];
  /** How many matching records were read. Fewer than `matches` means an even sample. */
  read: number;
  matches: number;
  /** How many of those read have the field. */
  present: number;
}

export interface WatchReport {
  query: string;
  /** Since the watch began. */
  matches: number;
  latest: { id: RecordId; message: string };
}

export interface FamilyHealth extends RotationHealth {
  /** As in `SourceState`. */
  name: string;
  path: string;
}
