// All that a feature sees of the index.
import type { Volume } from '../../core/analysis/noise/volume.ts';
import type { TimeZone } from '../../core/formats/times/time-zone.ts';
import type { Period } from '../../core/query/language/time-literal.ts';
import type { FieldColumn } from '../../core/query/run/field-column.ts';
import type { Span } from '../../core/query/run/main-span.ts';
import type { BlockSelection } from '../../core/query/run/selection.ts';
import type { Repetition } from '../../core/repeats/repeat-finder.ts';
import type { Block } from '../../core/store/block.ts';
import type { Kind } from '../../core/store/columns.ts';
import type { FamilyHealth, RecordId, RowRange, Scope } from '../protocol/records.ts';
import type { LogRecord } from '../records/log-record.ts';
import type { BlockJob } from '../workers/block-job.ts';
import type { Records } from '../workers/records.ts';

export type { Kind };
export { recordId } from '../../core/store/block.ts';
export { MAX_BLOCK_RECORDS } from '../../core/store/columns.ts';

/** The records that match one query. It is the same object for as long as the query stays the same. */
export interface Matches {
  readonly log: OpenLog;
  readonly query: string;
  /** The times that the query's time terms let through. */
  readonly period: Period;
  /** True if neither the query nor "Clear the view" leaves any record out. */
  readonly isEverything: boolean;
  /** The share of the records searched so far, or null once the search has caught up. */
  readonly progress: number | null;
  /** Resolves once every record that is indexed has been searched. */
  finish(): Promise<void>;
  /** Runs a job over all the matching records, in the background. */
  aggregate<Given extends unknown[], Found, Part = Found>(
    job: BlockJob<Given, Found>,
    given: Given,
    options?: AggregateOptions<Found, Part>,
  ): Aggregation<Part>;
  /** Runs a job over a few of the matching records, from all over the log. */
  sample<Part>(job: BlockJob<[], Part>, size: { blocks: number; perBlock: number }): Promise<Part[]>;
  /** Records and bytes by level and logger. No text is read for it. */
  volumes(): Map<Kind, Volume>;
  /** Records by file, level and logger. No text is read for it. */
  counts(): { file: string; kind: Kind; count: number }[];
  /** Which records of a block match. It is the same object for as long as that stays the same. */
  selectionOf(block: MatchedBlock): BlockSelection;
  /** In the timeline's order: of all the matches, or of some rows as they stand now. */
  ids(rows?: RowRange): RecordIds;
  /** The rows of a scope whose records `other` matches too. No text is read for it. Use the list before any `await`. */
  rowsMatching(other: Matches, scope: Scope): RowList;
  /** The blocks that hold a match, file by file, each with a column for each of the fields. */
  blocksWith(fields: readonly string[], signal?: AbortSignal): Promise<ColumnBlock[]>;
  /** Another query over the same records. What was cleared from the view stays out. */
  withQuery(query: string): OwnMatches;
  /** Whether `other` has had the same records cleared from its view. */
  isClearedLike(other: Matches): boolean;
}

/** Matches that stay up to date until whoever asked for them disposes of them. */
export interface OwnMatches extends Matches {
  dispose(): void;
}

/** The open logs, whatever the query. It is the same object until they are closed or read again. */
export interface OpenLog {
  readonly zone: TimeZone;
  /** The column names, as in `WorkspaceState`. */
  readonly columns: readonly string[];
  readonly families: readonly { readonly name: string; readonly path: string }[];
  /** How many records they hold. */
  readonly count: number;
  readonly isIndexed: boolean;
  readonly isClosed: boolean;
  /** The time that the records cover, without a few wild ones. */
  span(): Span;
  rotationHealth(): FamilyHealth[];
  /** The logs that repeat others. The first call compares them all, and later ones what has changed. */
  repetitions(): Promise<Repetition[]>;
  /** Throws a QueryError for a query that cannot be run on these logs. */
  check(query: string): void;
  /** A bad query throws a QueryError. */
  search(query: string): OwnMatches;
  /** The ids, among `ids`, of the records that match a query. */
  filter(ids: readonly RecordId[], query: string, signal: AbortSignal): Promise<RecordId[]>;
  /** Reads records by id, leaving out those that are no longer indexed. Of each record at most `mostBytes` are read. */
  read(ids: readonly RecordId[], mostBytes?: number): LogRecord[];
  /** As `read`, a few megabytes at a time. `done` counts the ids that have been dealt with. */
  readInBatches(ids: RecordIds): Iterable<{ records: LogRecord[]; done: number }>;
  /** In each file of a family, the last `most` records that start on a line or before it, nearest first. */
  idsUpToLine(family: string, line: number, most: number): RecordId[];
  idsAtTime(family: string, time: number): RecordId[];
}

export interface AggregateOptions<Found, Part> {
  /** Narrows the records further, by what the index knows of them. */
  readonly wants?: (kind: Kind) => boolean;
  /** The job finds this field's column among its reader's `fieldColumns`. */
  readonly field?: string;
  /** Gets a block's answer, for a feature that may know it already. `run` has a worker do the job. */
  readonly obtain?: (
    block: Pick<Block, 'packed' | 'kinds' | 'kindNumbers'>,
    indexes: Uint16Array,
    run: () => Promise<Found | undefined>,
  ) => Promise<Found | undefined>;
  /** Turns a worker's answer into what is kept for the block. */
  readonly keep?: (found: Found) => Part;
}

/** A job's answer for each block. Only the blocks that change are done again. */
export interface Aggregation<Part> {
  /**
   * What is known so far. It also starts work on the rest, so ask again until `progress` is null. `progress` is the
   * share that is done, and 1 if only blocks that have grown are left, as is always so while a busy log is followed.
   * Throws if the job has failed.
   */
  read(): { parts: { block: MatchedBlock; part: Part }[]; progress: number | null };
  /**
   * Resolves once every block is done. Use it only after the search has finished, over logs that are not being
   * followed.
   */
  finish(): Promise<void>;
  dispose(): void;
}

/** Up to 65,536 neighbouring records of one file. `recordId` names one of them. */
export type MatchedBlock = Readonly<
  Pick<Block, 'number' | 'count' | 'times' | 'kindNumbers' | 'earliest' | 'latest'>
>;

export interface RecordIds {
  readonly length: number;
  at(place: number): RecordId;
}

/** Some of the table's rows, from top to bottom. */
export interface RowList {
  readonly length: number;
  /** How many rows the table has. */
  readonly tableLength: number;
  rowAt(place: number): number;
  idAt(place: number): RecordId;
  /** How many of the list are above a row of the table. */
  countBefore(row: number): number;
}

export interface ColumnBlock {
  readonly block: MatchedBlock;
  readonly file: string;
  readonly kinds: readonly Kind[];
  readonly kindNumbers: ArrayLike<number>;
  readonly columns: readonly FieldColumn[];
  /** The indexes of the matching records. */
  indexes(): Uint16Array;
  /** Some of its records as plain data, for another process to read. */
  portable(indexes: Uint16Array): PortableBlock;
}

export interface PortableBlock {
  readonly records: Records;
  readonly file: string;
  /** The indexes of the matching records, or null if all match. */
  readonly indexes: Uint16Array | null;
  readonly firstLine: number;
  /** By record of several lines: the line that the next record starts on. */
  readonly linesAfter: ReadonlyMap<number, number>;
}
