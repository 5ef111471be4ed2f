// How a feature makes itself known. Its parts are loaded only where they are needed, so that a command starts quickly.
import type { Command } from 'commander';
import type { FeatureCalls } from './calls.ts';

export interface Feature {
  /** The calls that it answers for a page. */
  readonly calls: () => Promise<{ calls: FeatureCalls }>;
  /** Whether a page makes one of those calls as it starts. Other features are loaded later, if at all. */
  readonly isCalledAtStart?: boolean;
  /** The module with its `blockJob`s, which each worker loads. */
  readonly jobs?: () => Promise<unknown>;
  readonly addCommands?: (commands: Commands) => void;
}

/** Each adds a subcommand of `logloom`, and gives it back for flags and an action to be added. */
export interface Commands {
  /** It takes sources, `--query` and `--json`. Its action passes them to `withMatches`. */
  overMatches(name: string, description: string): Command;
  /** It takes `-- COMMAND`, `--instrument` and `--set-level`. Its action passes them to `commandRequestOf`. */
  running(name: string, description: string): Command;
  plain(name: string, description: string): Command;
}

const registered: Feature[] = [];

export function registerFeature(feature: Feature): void {
  registered.push(feature);
}

/** In the order of app/features/index.ts, which has to have been imported. */
export function features(): readonly Feature[] {
  return registered;
}
