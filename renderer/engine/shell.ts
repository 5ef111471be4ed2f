import type { Shell } from '../../app/protocol/shell.ts';

declare global {
  interface Window {
    logloomShell?: Shell;
  }
}

/** Undefined in a browser. */
export const shell = window.logloomShell;
