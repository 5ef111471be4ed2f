import { checkedText, readConfig, type ConfigReading } from '../../logging/config/config-text.ts';
import { evaluateExpression } from '../../python/library/expression.ts';
import { readCodeConfig } from './code-config.ts';
import { textOf } from './config-on-disk.ts';

/** Throws a ConfigError, or the system's error. For Python code, `outcome` is all that it leaves set up. */
export function readConfigAt(path: string): ConfigReading & { outcome?: ConfigReading['config'] } {
  const { text: given, notices } = textOf(path);
  const { text, form } = checkedText(given, path);
  const reading = form === 'python' ? readCodeConfig(text, path) : readConfig(text, path, evaluateExpression);
  return { ...reading, notices: [...notices, ...reading.notices] };
}
