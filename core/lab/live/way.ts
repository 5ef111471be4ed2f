// The way that a record really took through a process, as that process saw it.

export interface Way {
  level: number;
  /** The logger that was called. Missing where a handler was given the record directly, as by a QueueListener. */
  start?: {
    logger: string;
    /** Its effective level, and the logger that has it. */
    threshold: number;
    source: string;
    /** Whether it was the user who set that level. */
    isChanged: boolean;
    filters: string[];
    /** The filter that dropped the record. */
    refuser: string | null;
  };
  /** The loggers whose handlers were offered the record, in order. */
  stops: { logger: string; parent: string | null; propagate: boolean; visits: Visit[] }[];
  lastResort?: Visit;
  /** The handlers that got the record from another handler. */
  relayed: Visit[];
}

export interface Visit {
  handler: string;
  level: number;
  filters: string[];
  /** `skipped` means that an earlier handler raised an exception. */
  outcome: 'emitted' | 'level' | 'filter' | 'failed' | 'null' | 'skipped';
  /** For the outcome `filter`, its name. */
  refuser: string;
}
