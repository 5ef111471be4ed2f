// A logging configuration as plain data that can be drawn and edited. Pure: the page uses it too.

export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

/** A name in capitals, such as `INFO`, or a number. Null is not set. */
export type LevelSetting = string | number | null;

export interface Setup {
  /** Those that are configured. The root is named `root`. */
  loggers: LoggerSetup[];
  handlers: HandlerSetup[];
  formatters: FormatterSetup[];
  filters: FilterSetup[];
  /** Other loggers that exist before the configuration is applied, as those of imported modules do. */
  existing: string[];
  disableExisting: boolean;
  /** Calls made after the rest has been applied, in order. */
  basicConfig: BasicCall[];
  /** Keys of the config that it was read from which Python passes over, such as `propagare`. */
  strays: { path: string[]; value: Json; line?: number }[];
  /** What `logging.disable` was given: calls at this level and below are dropped. */
  disable?: LevelSetting;
  /** The levels that `addLevelName` named, by name. Everywhere else in the set-up they are numbers. */
  levelNames?: Record<string, number>;
  /** A record factory of the user's own may give each record more fields. */
  addsFields?: boolean;
  /** The source's line for `disableExisting` and for `disable`. */
  lines?: Record<string, number>;
}

/** Where a part is written, if the set-up was read from text. Lines count from 1. */
export interface Placed {
  line?: number;
  /** By setting, such as `level` or `maxBytes`. That of a handler or a filter which it has is `handlers.NAME` or `filters.NAME`. */
  lines?: Record<string, number>;
  /** The framework whose default it is, such as `Django`. */
  framework?: string;
}

export interface LoggerSetup extends Placed {
  name: string;
  level: LevelSetting;
  propagate: boolean;
  handlers: string[];
  filters: string[];
  /** If the logger is among `existing` too, it was `disable_existing_loggers` that did it. */
  disabled?: boolean;
  /** A handler that is listed twice counts twice, as it does once code has appended it. Otherwise it counts once. */
  keepsRepeats?: boolean;
}

export interface HandlerSetup extends Placed {
  name: string;
  /** Python's dotted name, such as `logging.handlers.RotatingFileHandler`. Any other class is drawn as unknown. */
  class: string;
  level: LevelSetting;
  formatter: string | null;
  filters: string[];
  /** As in dictConfig: `filename`, `maxBytes`, `when`, `stream: 'ext://sys.stdout'`, `target`, `handlers`. */
  options: Record<string, Json>;
  /** Its file was opened with mode `w` and has been closed, so Python writes no more to it. */
  closed?: boolean;
}

export interface FormatterSetup extends Placed {
  name: string;
  format: string;
  datefmt: string | null;
  style: '%' | '{' | '$';
  defaults?: Record<string, Json>;
  /** A class of the user's own, which is taken to format as Formatter does. */
  class?: string;
  /** Its `converter` is `time.gmtime`. */
  utc?: boolean;
}

/** What a filter's code comes to: an answer, or a question about the record that leads to one. */
export type RecordTest = boolean | (RecordQuestion & { yes: RecordTest; no: RecordTest });

export interface RecordQuestion {
  field: 'levelno' | 'levelname' | 'name' | 'message';
  operator: '==' | '<' | '<=' | '>' | '>=' | 'contains' | 'starts' | 'ends';
  value: string | number;
  /** The field is put in lower case first. */
  lower?: boolean;
}

export type FilterSetup = { name: string } & Placed &
  /** `logging.Filter`: passes a logger and its descendants. */
  (
    | { kind: 'logger'; logger: string }
    /** Drops the records whose message contains the text. */
    | { kind: 'drop'; text: string }
    /** The user's own code, which is taken to pass everything unless it has a `test`. */
    | { kind: 'unknown'; class: string; options?: Record<string, Json>; test?: RecordTest }
  );

/** The handler that call `n`, from 1, makes is named `basicConfig n`. */
export interface BasicCall extends Placed {
  level: LevelSetting;
  format: string | null;
  /** Null is standard error. */
  filename: string | null;
  force: boolean;
}

/** Something that reading Python code had to take on trust. */
export interface Assumption {
  /** It is made from the code's own words, so it outlasts edits elsewhere: `env.LOG_LEVEL`, `if.args.verbose`. */
  id: string;
  /** Null for one about the whole file. */
  line: number | null;
  /** A sentence, with code in backticks. */
  text: string;
  /** The answer in force. Null where there is nothing to choose, as for code that is not read. */
  value: string | null;
  /** The other answers that are worth offering. */
  alternatives: string[];
  /** Any text is an answer too, such as a file name. */
  isOpen: boolean;
  /** The answer is one that the user gave. */
  isChosen: boolean;
  /** It bears only on this logger and those below it. */
  logger?: string;
  /** It is about a class of the user's own, and a trace that meets the class says the same in its `assumptions`. */
  isInTrace?: boolean;
}

/** Answers, by the ids of the assumptions that they flip. */
export type Choices = Record<string, string>;

/** A logging call to try. */
export interface Probe {
  logger: string;
  level: string | number;
  message: string;
  extra?: Record<string, Json>;
}

export const EMPTY_SETUP: Setup = {
  loggers: [],
  handlers: [],
  formatters: [],
  filters: [],
  existing: [],
  disableExisting: false,
  basicConfig: [],
  strays: [],
};
