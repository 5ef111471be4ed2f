// The shapes of what a query yields besides rows. Pure: the page uses them too.
import type { LevelBand } from '../../formats/level-names.ts';

/** Start and end of a match, as string indexes. A list of them is sorted and does not overlap. */
export type Highlight = readonly [start: number, end: number];

/**
 * An entry of a facet panel. `count` ignores the query's parts that concern only this panel, so it tells what choosing
 * the entry would give. `included` says whether those parts let the entry through.
 */
export interface FacetCount {
  name: string;
  count: number;
  included: boolean;
}

export interface Facets {
  /** The levels that occur in the log, lowest first. */
  levels: (FacetCount & { levelno: number | null })[];
  /** The loggers that occur, by name. A count is the logger's own, without its descendants'. */
  loggers: FacetCount[];
  sources: FacetCount[];
  /** Present only if the log has too many levels or loggers to list. Without it, both lists are whole. */
  unlisted?: {
    /** How many each list leaves out. */
    levels: number;
    loggers: number;
    /** The records of the loggers left out, each under the nearest name that is a listed logger or leads to one. */
    branches: FacetCount[];
  };
}

export interface FoundLoggers {
  /** Loggers and their ancestors, the shortest name first. A count includes the descendants'. */
  loggers: FacetCount[];
  /** How many more were found. */
  more: number;
}

export interface Histogram {
  /** The first bucket's start, on a round time in the workspace's zone. */
  start: number;
  bucketSize: number;
  /** Matching records per bucket. The arrays have one length, at most about 200. */
  counts: Record<LevelBand, number[]>;
  /** Matching records that are left out, because their times lie far before or after all the others. */
  earlier: number;
  later: number;
}
