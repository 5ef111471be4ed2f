// Reads a logging configuration in INI, JSON, YAML or TOML. The library's entry must not import this: it needs packages.
import { createRequire } from 'node:module';
import { dirname, extname, resolve } from 'node:path';
import type * as Toml from 'smol-toml';
import type * as Yaml from 'yaml';
import { isPlainObject } from '../text/python-text.ts';
import { at, ConfigError, pathText } from './config-error.ts';
import { readIniConfig } from './ini-config.ts';
import { Expression, MAX_NESTING } from './python/literal.ts';
import { lookUp } from './registry.ts';

export const MAX_CONFIG_BYTES = 1 << 20;

type Mapping = Record<string, unknown>;
export type Form = 'ini' | 'json' | 'yaml' | 'toml' | 'python';

export interface ConfigReading {
  /** In `dictConfig`'s shape. An Expression stands where only Python could give a value. */
  readonly config: Mapping;
  /** The keys of an INI file that had to be left out. */
  readonly faults: readonly ConfigError[];
  /** A sentence for each value that could not be read or had to be guessed. */
  readonly notices: readonly string[];
  /** A path in `config` as the text's own syntax has it. */
  readonly placeOf: (path: readonly string[]) => string;
}

const FORMS = new Map<string, Form>([
  ['.json', 'json'],
  ['.yaml', 'yaml'],
  ['.yml', 'yaml'],
  ['.toml', 'toml'],
  ['.py', 'python'],
]);
const MOST_EXPRESSIONS = 200;
const TOO_DEEP = `values may nest at most ${MAX_NESTING} deep.`;
const load = createRequire(import.meta.url);

/** Works out an expression among an INI file's arguments, with a sentence for each guess. Undefined if it cannot. */
export type Evaluate = (source: string) => { value: unknown; guesses: string[] } | undefined;

/** The text with plain line ends, and its form. `fileName` tells that, or else the text does. Throws a ConfigError. */
export function checkedText(given: string, fileName?: string): { text: string; form: Form } {
  if (Buffer.byteLength(given) > MAX_CONFIG_BYTES) throw new ConfigError([], 'it is larger than 1 MiB.');
  const text = given.replace(/^\ufeff/, '').replace(/\r+\n?/g, '\n');
  if (text.trim() === '') throw new ConfigError([], 'it is empty.');
  return { text, form: FORMS.get(extname(fileName ?? '').toLowerCase()) ?? formOf(text) };
}

/** Throws a ConfigError. Python is code, and takes the Lab's reader. */
export function readConfig(given: string, fileName?: string, evaluate?: Evaluate): ConfigReading {
  const { text, form } = checkedText(given, fileName);
  if (form === 'python') throw new ConfigError([], 'it is not INI, JSON, YAML or TOML.');
  const file = fileName === undefined ? undefined : resolve(fileName);
  const reading = at([], () => (form === 'ini' ? fromIni(text, file, evaluate) : fromDocument(text, form)));

  const notices = [
    ...reading.faults.map((fault) => fault.message.replace(/^.*? at /, '')),
    ...reading.notices,
  ];
  at([], () =>
    walk(reading.config, (value, path) => {
      if (!(value instanceof Expression) || (value.name && lookUp(value.name) !== undefined)) return;
      const source = value.source.replace(/\s+/g, ' ').replace(/(?<=^.{80}).+/, '…');
      notices.push(`${reading.placeOf(path)}: ${source} is not a literal, and code is never run.`);
    }),
  );
  return { ...reading, notices };
}

function formOf(text: string): Form {
  if (/^(?:import [\w.]+|from [\w.]+ import )/m.test(text)) return 'python';
  if (/^[ \t]*\[(?:loggers|handlers|formatters)\]/m.test(text) && /^[ \t]*keys[ \t]*[=:]/im.test(text))
    return 'ini';
  if (/^\s*\{/.test(text)) return /^\s*\{\s*'|:\s*(?:True|False|None)\b/.test(text) ? 'python' : 'json';
  if (/^\[(?:[\w."-]+\.)?(?:handlers|formatters|logging)\b/m.test(text)) return 'toml';
  if (/^[ \t]*handlers:/m.test(text)) return 'yaml';
  return /^\[\w+\]/m.test(text) ? 'ini' : 'python';
}

function fromIni(text: string, file: string | undefined, evaluate: Evaluate | undefined): ConfigReading {
  const faults: ConfigError[] = [];
  // Alembic and Pyramid supply these two.
  const literal = (path: string) => path.replaceAll('\\', '/').replaceAll('%', '%%');
  const defaults = file === undefined ? {} : { here: literal(dirname(file)), __file__: literal(file) };
  const ini = readIniConfig(text, defaults, (fault) => faults.push(fault));
  const missing = faults.find(({ path }) => path[0] === 'handlers');
  if (missing) throw missing;

  const guesses = new Set<string>();
  let left = MOST_EXPRESSIONS;
  walk(ini.config, (holder) => {
    if (!Array.isArray(holder) && !isPlainObject(holder)) return;
    for (const [key, value] of Object.entries(holder)) {
      const isOpen = value instanceof Expression && !value.name;
      const known = isOpen && left-- > 0 ? evaluate?.(value.source) : undefined;
      if (known) Object.assign(holder, { [key]: known.value });
      for (const guess of known?.guesses ?? []) guesses.add(guess);
    }
  });
  return { ...ini, faults, notices: [...guesses] };
}

function fromDocument(text: string, form: 'json' | 'yaml' | 'toml'): ConfigReading {
  const config = configIn(parsed(text, form));
  if (!config) throw new Error('it holds no dictionary with a version and handlers.');
  return { config, faults: [], notices: [], placeOf: pathText };
}

/** All of a document that has a configuration somewhere in it. Throws an Error for any other. */
export function readDocument(text: string, form: 'json' | 'yaml' | 'toml'): unknown {
  const document = parsed(text, form);
  if (!configIn(document)) throw new Error('it holds no dictionary with a version and handlers.');
  return document;
}

function parsed(text: string, form: 'json' | 'yaml' | 'toml'): unknown {
  try {
    if (form === 'json') return JSON.parse(text);
    if (form === 'toml') return structuredClone((load('smol-toml') as typeof Toml).parse(text));
    // The parser takes seconds over a megabyte of brackets, only to run out of stack.
    if (/(?:[[{]\s*){65}|(?:- ){65}/.test(text)) throw new RangeError(TOO_DEEP);
    // PyYAML reads version 1.1, in which `no` is false, and lets a later key win.
    const options = { version: '1.1', uniqueKeys: false, logLevel: 'error', maxAliasCount: 1000 } as const;
    return (load('yaml') as typeof Yaml).parse(text, options);
  } catch (cause) {
    const { message, line } = cause as Error & { line?: number };
    if (message.includes('call stack')) throw new Error(TOO_DEEP, { cause });
    const reason = message.split('\n')[0]!.replace(/[:.]$/, '') + (line ? ` on line ${line}` : '');
    throw new Error(`it cannot be read as ${form.toUpperCase()}: ${reason}.`, { cause });
  }
}

/** The outermost mapping that looks like one, since it may sit under a key such as `tool.logging`. */
function configIn(document: unknown): Mapping | undefined {
  let best: { config: Mapping; depth: number } | undefined;
  walk(document, (value, { length: depth }) => {
    if (!isPlainObject(value) || depth >= (best?.depth ?? Infinity)) return;
    const hasParts = ['handlers', 'formatters', 'loggers', 'root'].some((key) => isPlainObject(value[key]));
    if (isPlainObject(value.handlers) || (hasParts && 'version' in value)) best = { config: value, depth };
  });
  return best?.config;
}

/** Enforces the limits on what aliases and names stand for, so that nothing later has to. */
function walk(root: unknown, visit: (value: unknown, path: readonly string[]) => void): void {
  const path: string[] = [];
  let size = 0;
  const enter = (value: unknown): void => {
    if (path.length > MAX_NESTING) throw new Error(TOO_DEEP);
    if ((size += typeof value === 'string' ? value.length + 1 : 1) > 2 * MAX_CONFIG_BYTES)
      throw new Error('its aliases make it larger than 1 MiB.');
    visit(value, path);
    if (!Array.isArray(value) && !isPlainObject(value)) return;
    for (const [key, inner] of Object.entries(value)) {
      path.push(key);
      enter(inner);
      path.pop();
    }
  };
  enter(root);
}
