// What the desktop shell adds to the page, as `window.logloomShell`. A browser has no such object.
import type { Preferences } from './workspace.ts';

/** What the Edit menu does to a text box. */
export const EDIT_ACTIONS = ['undo', 'redo', 'cut', 'copy', 'paste', 'selectAll'] as const;
export type EditAction = (typeof EDIT_ACTIONS)[number];

export const SHELL_ACTIONS = [
  ...EDIT_ACTIONS,
  'new-window',
  'close-window',
  'quit',
  'raise',
  'reload',
  'restart-engine',
  'dev-tools',
  'full-screen',
  'zoom-in',
  'zoom-out',
  'zoom-reset',
] as const;
export type ShellAction = (typeof SHELL_ACTIONS)[number];

export interface MenuCommand {
  /** What `onMenu` is told when the item is picked. */
  id: string;
  label: string;
  /** As Electron writes an accelerator. The page hears the keys first. */
  keys?: string;
  isEnabled: boolean;
  isOn?: boolean;
  /** Neighbours with the same submenu go into it. */
  submenu?: string;
  /** The shell does this itself, and tells the page nothing. */
  action?: ShellAction;
}

export interface MenuOutline {
  label: string;
  groups: MenuCommand[][];
}

/** A line for the system's shell, and the folder to run it in. */
export interface CommandLine {
  line: string;
  folder: string;
  /** Its Python processes are to report their logging. */
  instrument?: boolean;
}

/** What the page can ask of the main process. */
export interface ShellCalls {
  /** Shows a native dialog. The answer is empty if the user cancels. */
  choose(kind: 'files' | 'folder'): Promise<string[]>;
  /** Shows a native Save dialog. The answer is a path where no file is yet, or null if the user cancels. */
  chooseNewFile(suggestedName: string): Promise<string | null>;
  act(action: ShellAction): Promise<void>;
  /** These two ask the user natively first, and answer false if the user declines. */
  run(command: CommandLine): Promise<boolean>;
  listen(port: number): Promise<boolean>;
  /** Those that were run lately, latest first, and the folder to offer for a new one. */
  recentCommands(): Promise<{ commands: CommandLine[]; folder: string }>;
  setMenus(menus: MenuOutline[]): Promise<void>;
  setTheme(theme: Preferences['theme']): Promise<void>;
}

export interface Shell extends ShellCalls {
  /** The version of Electron. */
  readonly version: string;
  /** The path of a dropped `File`, or an empty string if it is not on disk. */
  pathOf(file: object): string;
  onMenu(listener: (id: string) => void): void;
  /** What went wrong outside the page, as a sentence to show. */
  onProblem(listener: (text: string) => void): void;
}
