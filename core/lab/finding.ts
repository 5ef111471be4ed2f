// Something that is wrong with a set-up. Pure: the page uses it too.
import type { Setup } from './setup.ts';

export interface Finding {
  kind: 'doubled' | 'unreachable' | 'silenced' | 'misspelt' | 'no-backups' | 'shared-file' | 'missing-field';
  /** Sentences, with names in backticks. */
  problem: string;
  fix: string;
  logger?: string;
  handler?: string;
  /** The line to mend, if the set-up was read from text. */
  line?: number;
  /** The set-up with the fix made, where that needs no choice. */
  fixed?: Setup;
}
