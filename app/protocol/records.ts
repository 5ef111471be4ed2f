// Records and filter results as they cross to the page. Times are milliseconds since the epoch.
import type { LevelBand } from '../../core/formats/level-names.ts';

/** Names a record for as long as its workspace is open, whatever the filter and however files rotate. */
export type RecordId = number;

/** Which rows a row number counts: those that match the query, or every record. */
export type Scope = 'matches' | 'all';

/** Start and end of a match, as string indexes. A list of them is sorted and does not overlap. */
export type Highlight = readonly [start: number, end: number];

export type FieldValue = string | number;

export interface Row {
  id: RecordId;
  time: number | null;
  level: string | null;
  levelno: number | null;
  logger: string | null;
  /** The first line of the message, cut where it is very long. */
  message: string;
  clipped: boolean;
  /** How many more lines the message has. */
  moreLines: number;
  /** The type that a traceback in the record finally raised. */
  exception: string | null;
  /** The format's other fields. */
  fields: Record<string, FieldValue>;
  /** The name of the record's source, as in `SourceState`. */
  source: string;
  /** Always true in the scope `matches`. */
  matched: boolean;
  /** By `message`, `logger` or the name of a field. Text without a match has no entry. */
  highlights: Record<string, Highlight[]>;
  /** The query matches text in the lines, or the part of a line, that the row leaves out. */
  hiddenMatch: boolean;
}

export interface RowPage {
  /** The `Result.revision` that these rows belong to. */
  revision: number;
  start: number;
  rows: Row[];
}

export interface RecordDetail {
  id: RecordId;
  time: number | null;
  level: string | null;
  levelno: number | null;
  logger: string | null;
  /** Whole, with its continuation lines. */
  message: string;
  messageHighlights: Highlight[];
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

/**
 * A count in a panel. `count` obeys the query without the parts that speak of this panel alone, so it tells what
 * choosing the entry would give. `included` says whether those parts let the entry through.
 */
export interface FacetCount {
  name: string;
  count: number;
  included: boolean;
}

export interface Histogram {
  /** The first bucket's start, on a round time in the workspace's zone. */
  start: number;
  bucketSize: number;
  /** Matching records per bucket. The arrays have one length, at most about 200. */
  counts: Record<LevelBand, number[]>;
}

/** The state of a page's filter. The engine sends it again whenever it changes. */
export interface Result {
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
  /** The share of the records searched so far, or null once the search has caught up. */
  searching: number | null;
  /** Every level that occurs in the log, lowest first. */
  levels: (FacetCount & { levelno: number | null })[];
  /** Every logger that occurs, by name. A count is the logger's own, without its descendants'. */
  loggers: FacetCount[];
  sources: FacetCount[];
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
