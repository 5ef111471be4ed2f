// From the text of a configuration, in any form, to a set-up.
import { checkedText, readConfig } from '../../logging/config/config-text.ts';
import { evaluateExpression } from '../../python/library/expression.ts';
import { setupIn } from '../read-setup.ts';
import { withLines } from './data-lines.ts';
import type { CodeOptions } from './follow-code.ts';
import { readCode, type SetupReading } from './read-code.ts';

/** Throws a ConfigError. `isCode` says that it is Python. */
export function readSource(given: string, options: CodeOptions = {}): SetupReading & { isCode: boolean } {
  const { text, form } = checkedText(given, options.path);
  if (form === 'python') return { ...readCode(text, options), isCode: true };
  const reading = readConfig(text, options.path, evaluateExpression);
  const { setup, notices } = setupIn(reading);
  return { setup: withLines(setup, text, form, reading.placeOf), notices, assumptions: [], isCode: false };
}
