// The Lab, as it crosses to the page. The page holds the set-up, and the engine runs it on the real logging core.
import type { Finding } from '../../../core/lab/finding.ts';
import type { Overview } from '../../../core/lab/overview.ts';
import type { Assumption, Choices, Probe, Setup } from '../../../core/lab/setup.ts';
import type { Trace } from '../../../core/lab/trace.ts';

export type * from '../../../core/lab/finding.ts';
export type * from '../../../core/lab/overview.ts';
export type * from '../../../core/lab/setup.ts';
export type * from '../../../core/lab/trace.ts';

export interface Destination {
  /** As in `Overview.handlers`. */
  handler: string;
  /** The last 50 records that it has received, as its formatter wrote them. */
  lines: string[];
  count: number;
  /** For a file handler, what is in the scratch folder: the live file, then its backups, newest first. */
  files: { name: string; bytes: number }[];
}

export interface LabOutput {
  destinations: Destination[];
  /** The Lab's own clock, which only `labWind` and sending move. */
  now: number;
}

export interface LabState extends LabOutput {
  overview: Overview;
  findings: Finding[];
}

export const EXPORT_FORMS = ['python', 'dict-python', 'dict-json', 'dict-yaml', 'ini', 'typescript'] as const;
export type ExportForm = (typeof EXPORT_FORMS)[number];

export interface Exported {
  text: string;
  /** A sentence for each thing that this form cannot express. */
  warnings: string[];
}

/** What a config came to. The set-up's parts have their `line`, and so have the findings that `labLoad` makes of it. */
export interface Reading {
  setup: Setup;
  notices: string[];
  /** In the order of the source. Only Python code has any. To flip one, read again with its id among the `choices`. */
  assumptions: Assumption[];
  /** The text, if it is Python. */
  code: string | null;
}

export type Code = Reading & { code: string };

export interface ChangedCode extends Code {
  /**
   * `edited`: literals and statements were changed, added or removed. `appended`: a block was added that undoes the
   * code's set-up and makes the new one. `rewritten`: the code was written anew, above the old text as comments. The last
   * two have a notice that says so.
   */
  how: 'edited' | 'appended' | 'rewritten';
}

/** What Python code is read with. Pass the same to each call about the same code. */
export interface CodeContext {
  /** A choice that the code gives no occasion for is passed over, so choices can be kept while it is edited. */
  choices?: Choices;
  /** The file that the code came from, for `__file__`, `__name__` and the config files that it loads. It is never written. */
  path?: string;
}

/** A syntax error, or something else that Python would refuse. */
export interface CodeFault {
  line: number | null;
  text: string;
}

/** Each page has a Lab of its own. */
export interface LabApi {
  /**
   * Starts again with a set-up: no lines, and an empty scratch folder. One that Python would refuse is rejected with
   * the key and the cause, and the earlier one stays.
   */
  labLoad(setup: Setup): Promise<LabState>;
  /** At most 200 at a time. A trace for each. */
  labSend(probes: Probe[]): Promise<LabOutput & { traces: Trace[] }>;
  labWind(milliseconds: number): Promise<LabOutput>;
  /** Opens the scratch folder as the workspace. */
  labOpenFiles(): Promise<void>;
  /**
   * Reads a config in any form that the viewer knows, Python code included. Nothing is run. Of the files that it names,
   * only a logging config that code at a `path` loads is read.
   */
  labRead(source: { text: string } | { path: string }, choices?: Choices): Promise<Reading>;
  /** Python code for a set-up that has none, such as a lesson's. The result's `setup` is the same one, with its lines. */
  labCode(setup: Setup): Promise<Code>;
  /** Reads code as it is typed. A fault is a result and no rejection, so that the page can mark its line. */
  labReadCode(code: string, context?: CodeContext): Promise<Code | { fault: CodeFault }>;
  /**
   * Changes code so that it makes `setup`, which is what the code made before with the diagram's edits. Each edit is
   * checked by reading it back. The result's `setup` is what the new code makes: it treats each record as the given one
   * does, but may differ in a name, or in a part that no logger leads to. Code with a syntax error is rejected, and so is
   * a set-up that Python would refuse.
   */
  labEditCode(code: string, setup: Setup, context?: CodeContext): Promise<ChangedCode>;
  /** The forms that are programs also log the probes. */
  labExport(setup: Setup, probes: Probe[], form: ExportForm): Promise<Exported>;
  labSaved(): Promise<{ name: string; setup: Setup }[]>;
  /** Null deletes it. */
  labSave(name: string, setup: Setup | null): Promise<void>;
}
