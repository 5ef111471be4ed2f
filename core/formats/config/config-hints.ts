// What a logging configuration says about where its logs are and how they are written.
import { readdir } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, resolve } from 'node:path';
import { InputError, messageOf } from '../../input-error.ts';
import { ConfigError } from '../../logging/config/config-error.ts';
import { POSITIONAL } from '../../logging/config/ini-config.ts';
import { Expression } from '../../logging/config/python/literal.ts';
import { keysOf, valueAt } from '../../logging/config/references.ts';
import { parseBackupName } from '../../logging/handlers/backup-names.ts';
import { guessStyle } from '../../logging/text/format-string.ts';
import { isPlainObject } from '../../logging/text/python-text.ts';
import { causeOf } from '../../sources/file-errors.ts';
import type { FormatSpec } from '../format-spec.ts';
import { parserFor } from '../parsers/parser-for.ts';
import { readConfigAt } from './config-file.ts';

export interface ConfiguredLog {
  handler: string;
  /** The log's absolute path. Null if only Python could work it out. */
  path: string | null;
  format?: string;
  datefmt?: string;
  encoding?: string;
  /** The formatter writes UTC. A handler's own `utc` moves only its rollovers, so it does not count. */
  utc: boolean;
}

export interface ConfigHints {
  logs: ConfiguredLog[];
  formats: FormatSpec[];
  notices: string[];
}

type Entry = Record<string, unknown>;

/** Where `encoding` stands among the arguments of the file handlers, by the class's name. */
const encodingPlace = (className: string) => (className.includes('Rotating') ? 4 : 2);
/** colorlog's fields, which leave only colour codes in a log. */
const COLOURS =
  /%\((?:\w*log_color|reset|bold|(?:bold_|thin_|light_)?(?:red|green|yellow|blue|purple|cyan|white))\)s|\$?\{(?:\w*log_color|reset)\}/g;

/** Reads a configuration's log files and formats. Throws an InputError if the file cannot be used. */
export async function readConfigHints(path: string): Promise<ConfigHints> {
  const reading = readingOf(path);
  const { outcome: config = reading.config, placeOf } = reading;
  const notices = [...reading.notices];
  const entriesOf = (kind: string) =>
    Object.entries(isPlainObject(config[kind]) ? config[kind] : {}).flatMap(([name, entry]) =>
      isPlainObject(entry) ? [[name, withReferences(entry, config)] as const] : [],
    );

  const formatters = new Map<unknown, { spec: FormatSpec | undefined; utc: boolean }>();
  for (const [name, entry] of entriesOf('formatters')) {
    let spec = specOf(entry);
    try {
      if (spec) parserFor(spec);
    } catch (error) {
      notices.push(`${placeOf(['formatters', name])}: ${messageOf(error)}`);
      spec = undefined;
    }
    formatters.set(name, { spec, utc: writesUtc(entry) });
  }

  const logs: ConfiguredLog[] = [];
  for (const [handler, entry] of entriesOf('handlers')) {
    const className = classOf(entry);
    const isFileClass = className.split('.').at(-1)!.includes('File');
    const args: unknown[] = isFileClass && Array.isArray(entry[POSITIONAL]) ? entry[POSITIONAL] : [];
    const filename = entry.filename ?? args[0];
    if (filename === undefined && !isFileClass) continue;
    const encoding = entry.encoding ?? args[encodingPlace(className)];
    const { spec, utc = false } = formatters.get(entry.formatter) ?? {};
    const isKnown = typeof filename === 'string' && !/^(?:ext|cfg):\/\//.test(filename);
    if (!isKnown && !(filename instanceof Expression))
      notices.push(
        `${placeOf(['handlers', handler])}: it names no file that can be found without running it.`,
      );
    logs.push({
      handler,
      path: isKnown ? await located(filename, dirname(path)) : null,
      ...(spec && { format: spec.format }),
      ...(spec?.datefmt && { datefmt: spec.datefmt }),
      ...(typeof encoding === 'string' && encoding !== 'locale' && { encoding }),
      utc,
    });
  }
  return {
    logs,
    formats: [...formatters.values()].flatMap(({ spec }) => spec ?? []),
    notices: notices.map((notice) => `${basename(path)}: ${notice}`),
  };
}

function readingOf(path: string): ReturnType<typeof readConfigAt> {
  try {
    return readConfigAt(path);
  } catch (error) {
    const reason =
      error instanceof ConfigError
        ? error.message.replace(/^Bad logging configuration(?::| at) /, '')
        : causeOf(error);
    throw new InputError(`Cannot use ${path}: ${reason.replace(/\.?$/, '.')}`);
  }
}

function withReferences(entry: Entry, config: Entry): Entry {
  const follow = (reference: string) =>
    valueAt(config, keysOf(reference.slice('cfg://'.length))) ?? reference;
  return Object.fromEntries(
    Object.entries(entry).map(([key, value]) => [
      key,
      typeof value === 'string' && value.startsWith('cfg://') ? follow(value) : value,
    ]),
  );
}

function classOf(entry: Entry): string {
  const given = entry['()'] ?? entry.class;
  return typeof given === 'string' || given instanceof Expression ? String(given) : '';
}

function specOf(entry: Entry): FormatSpec | undefined {
  const datefmt = (typeof entry.datefmt === 'string' && entry.datefmt) || null;
  if (/json|ecs_logging/i.test(classOf(entry))) return { format: 'json', style: '%', datefmt };
  const given = entry.format ?? entry.fmt;
  if (typeof given !== 'string' || given === '') return undefined;
  const format = given.replace(COLOURS, '');
  const style = (['%', '{', '$'] as const).find((sign) => sign === entry.style) ?? guessStyle(format);
  return { format, style, datefmt };
}

function writesUtc(entry: Entry): boolean {
  const converter = isPlainObject(entry['.']) ? entry['.'].converter : entry.converter;
  return (
    entry.utc === true || /(?:UTC|Utc|GMT)\w*$/.test(classOf(entry)) || String(converter).endsWith('gmtime')
  );
}

/** Python takes a relative name from the folder that the service ran in, which is often the configuration's. */
async function located(filename: string, configFolder: string): Promise<string> {
  const expanded = filename.replace(/^~(?=[\\/])/, homedir);
  const beside = resolve(configFolder, expanded);
  const own = basename(beside);
  const names = await readdir(dirname(beside)).catch(() => []);
  return names.some((name) => name === own || parseBackupName(name).base === own)
    ? beside
    : resolve(expanded);
}
