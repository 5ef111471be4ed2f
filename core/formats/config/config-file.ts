// A logging configuration on disk.
import { readFileSync, statSync } from 'node:fs';
import { MAX_CONFIG_BYTES, readConfig, type ConfigReading } from '../../logging/config/config-text.ts';

const EXTENSION = /\.(?:ini|conf|cfg|config|json|ya?ml|toml|py)$/i;
const NAMES_HANDLERS = /^[ \t]*\[(?:[\w.]+\.)?handlers[\].]|\bhandlers["']?[ \t]*[:=]|\bdictConfig\(/m;
const JSON_LINES = /^\{.*\}\s*\n\{/;

/** Whether a file that the user opened is meant as a configuration, even a faulty one, and not as a log. */
export function isConfigFile(path: string): boolean {
  if (!EXTENSION.test(path)) return false;
  try {
    const { text } = textOf(path);
    return NAMES_HANDLERS.test(text) && !JSON_LINES.test(text);
  } catch {
    // Opening it as a log meets the same fault, and reports it.
    return false;
  }
}

/** Throws a ConfigError, or the system's error. */
export function readConfigAt(path: string): ConfigReading {
  const { text, notices } = textOf(path);
  const reading = readConfig(text, path);
  return { ...reading, notices: [...notices, ...reading.notices] };
}

function textOf(path: string): { text: string; notices: string[] } {
  const stats = statSync(path);
  if (!stats.isFile()) throw new Error(stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
  if (stats.size > MAX_CONFIG_BYTES) throw new Error('it is larger than 1 MiB');
  const bytes = readFileSync(path);
  const isLittle = bytes[0] === 0xff || bytes[1] === 0;
  const encoding = bytes[0] === 0xfe || bytes[0] === 0 ? 'utf-16be' : isLittle ? 'utf-16le' : 'utf-8';
  try {
    return { text: new TextDecoder(encoding, { fatal: true }).decode(bytes), notices: [] };
  } catch {
    const notice = 'it is not UTF-8, so it was read as Windows-1252. Save it as UTF-8 if a name looks wrong.';
    return { text: new TextDecoder('windows-1252').decode(bytes), notices: [notice] };
  }
}
