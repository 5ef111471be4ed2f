// What the desktop shell adds to the page, as `window.logloomShell`. A browser has no such object.
import type { OpenRequest } from './workspace.ts';

/** What a menu item asks the page to do. */
export type ShellCommand = 'open-files' | 'open-folder' | 'open-demo' | 'close' | 'find' | 'go-to-time';

export interface Shell {
  /** Shows a native dialog. The answer is empty if the user cancels. */
  choose(kind: 'files' | 'folder'): Promise<string[]>;
  /** The path of a dropped `File`, or an empty string if it is not on disk. */
  pathOf(file: object): string;
  /** Starts the engine again after it has gone away, and loads the page from it. */
  restartEngine(): Promise<void>;
  /** Subscriptions return the function that ends them. */
  onCommand(listener: (command: ShellCommand) => void): () => void;
  /** What the system or a second launch asks to open. Requests made before subscribing are kept. */
  onOpen(listener: (request: OpenRequest) => void): () => void;
}
