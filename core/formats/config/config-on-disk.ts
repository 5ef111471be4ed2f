// A logging configuration on disk, as text. Opening any log may ask about it, so it imports none of the readers.
import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { MAX_CONFIG_BYTES } from '../../logging/config/config-text.ts';
import { decode, encodingOf, UTF8 } from '../../sources/encoding/encoding.ts';
import { EncodingEvidence } from '../../sources/encoding/encoding-evidence.ts';

const EXTENSION = /\.(?:ini|conf|cfg|config|json|ya?ml|toml|py)$/i;
const NAMES_HANDLERS = /^[ \t]*\[(?:[\w.]+\.)?handlers[\].]|\bhandlers["']?[ \t]*[:=]|\bdictConfig\(/m;
const SETS_UP =
  /\b(?:basicConfig|addHandler|fileConfig|uvicorn\.run)\(|^(?:accesslog|errorlog|logconfig\w*|INSTALLED_APPS) *=/m;
const JSON_LINES = /^\{.*\}\s*\n\{/;

/** Whether a file that the user opened is meant as a configuration, even a faulty one, and not as a log. */
export function isConfigFile(path: string): boolean {
  if (!EXTENSION.test(path)) return false;
  try {
    const { text } = textOf(path);
    return (
      (NAMES_HANDLERS.test(text) || (/\.py$/i.test(path) && SETS_UP.test(text))) && !JSON_LINES.test(text)
    );
  } catch {
    // Opening the file as a log meets the same error, and reports it.
    return false;
  }
}

/** Throws an Error that says why it cannot be read. */
export function textOf(path: string): { text: string; notices: string[] } {
  const stats = statSync(path);
  if (!stats.isFile()) throw new Error(stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
  if (stats.size > MAX_CONFIG_BYTES) throw new Error('it is larger than 1 MiB');
  const bytes = readFileSync(path);
  const stated = encodingOf(bytes, undefined).encoding;
  if (stated !== UTF8) return { text: decode(bytes, stated), notices: [] };
  if (isUtf8(bytes)) return { text: new TextDecoder().decode(bytes), notices: [] };

  const evidence = new EncodingEvidence();
  evidence.add(bytes);
  const encoding = evidence.isCodePage ? evidence.codePage() : UTF8;
  const how = encoding === UTF8 ? 'the bytes that are not were left unread' : `it was read as ${encoding}`;
  const notice = `it is not all UTF-8, so ${how}. Save it as UTF-8 if a name looks wrong.`;
  return { text: decode(bytes, encoding), notices: [notice] };
}
