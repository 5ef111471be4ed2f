// What Logloom itself runs to get logs: the demo, pipes, a command, a port.
import type { Notice, WorkspaceState } from '../protocol/workspace.ts';

/** Anything that keeps a private folder filled with logs. The rest of the app reads that folder like any other. */
export interface Source {
  readonly folder: string;
  /** The source's part of the workspace state that the page is sent. */
  readonly status: Partial<Pick<WorkspaceState, 'demo' | 'streams'>>;
  /** Resolves once all the source's text is on disk. Undefined if the source never ends. */
  readonly finished: Promise<void> | undefined;
  /** `path` is a file in `folder`. */
  originOf(path: string): Origin;
  /** While back pressure is on, whatever writes to the source has to wait, if it can. */
  setBackPressure?(on: boolean): void;
  /** Stops the source, and removes its folder. */
  dispose(): void;
}

/** Where the text of a source's file came from. */
export interface Origin {
  /** What output calls the file, since the folder differs in each run. */
  readonly label: string;
  /** Present if the file is a command's output. */
  readonly command?: 'python' | 'other' | undefined;
  /** Whether that command's Python reports its records, which are then among the output as JSON. */
  readonly isInstrumented?: boolean;
  /** False where the source begins new files only to save room, so that the timeline marks no rotation. */
  readonly showsRotation: boolean;
  /** What the timeline says where the file begins, if a restart began it. */
  readonly restartMark?: string | undefined;
}

/** What a source may ask of the app. */
export interface SourceHost {
  post(severity: Notice['severity'], text: string): void;
  statusChanged(): void;
}
