// From Python code to the set-up that it makes, with all that had to be assumed. Nothing is run.
import type { Assumption, Setup } from '../setup.ts';
import { assumptionsOf } from './assumptions.ts';
import { followCode, refuseEmpty, refuseFaults, type CodeOptions } from './follow-code.ts';
import { isPlainLogger } from './logger-lists.ts';

export interface SetupReading {
  setup: Setup;
  notices: string[];
  assumptions: Assumption[];
}

/** Lines must end in `\n`. Throws a ConfigError. */
export function readCode(text: string, options: CodeOptions = {}): SetupReading {
  const followed = followCode(text, options);
  const assumptions = assumptionsOf(followed, options.choices);
  refuseEmpty(followed);
  refuseFaults(followed);
  const { world, snapshot, isConfigured } = followed.pass;
  const isEmpty = !isConfigured && snapshot.setup.loggers.every(isPlainLogger);
  const notices = [
    ...world.notices,
    ...(isEmpty ? ["It sets no level and adds no handler, so Python's defaults apply."] : []),
  ];
  return { setup: snapshot.setup, notices, assumptions };
}
