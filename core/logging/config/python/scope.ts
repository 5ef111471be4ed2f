// Gives values to the names and calls that settings files use to spell paths and formats. Nothing is run.
import { dirname, isAbsolute, join } from 'node:path';
import { isPlainObject } from '../../text/python-text.ts';
import { Expression, parsePythonLiteral, type Resolve } from './literal.ts';
import { stringValue, tokenize, type Token } from './tokens.ts';

/** How many characters all the uses of names may stand for. `a = a + a` doubles with each line. */
const MOST_EXPANSION = 1 << 22;

const joined = (...parts: string[]) => join(...parts.slice(Math.max(0, parts.findLastIndex(isAbsolute))));
const same = (text: string) => text;

/** By the last part of the name. A path is its text, so `Path(x)` and `str(x)` change nothing. */
const TEXT_FUNCTIONS = new Map<string, (...texts: string[]) => string>([
  ...[
    'str',
    'fspath',
    'abspath',
    'realpath',
    'normpath',
    'expanduser',
    '.resolve',
    '.absolute',
    '.as_posix',
    '.expanduser',
  ].map((name) => [name, same] as const),
  ...['join', 'Path', 'PurePath', '/', '.joinpath'].map((name) => [name, joined] as const),
  ['dirname', dirname],
  ['.parent', dirname],
  ['.with_name', (path, name = '') => join(dirname(path), name)],
  ['.upper', (text) => text.toUpperCase()],
  ['.lower', (text) => text.toLowerCase()],
]);

const ENVIRONMENT = /^(?:(?:os\.)?(?:getenv|environ\.get)|env(?:\.(?:str|int|bool))?|config)$/;
const MOST_ARGUMENTS = 64;

export class PythonScope {
  /** What the statement being read takes on trust, a sentence for each. */
  guesses = new Set<string>();
  readonly #variables = new Map<string, { value: unknown; size: number; guesses: Set<string> }>();
  #expansion = 0;
  #expansionBefore = 0;

  /** `file` is what `__file__` stands for. */
  constructor(file?: string) {
    if (file !== undefined) this.assign('__file__', file, file.length);
  }

  has(name: string): boolean {
    return this.#variables.has(name);
  }

  /** Call before each statement, so that what it uses is counted towards its own value. */
  begin(): void {
    this.guesses = new Set();
    this.#expansionBefore = this.#expansion;
  }

  assign(name: string, value: unknown, sourceLength: number): void {
    const size = sourceLength + this.#expansion - this.#expansionBefore;
    this.#variables.set(name, { value, size, guesses: this.guesses });
  }

  /** Whatever uses the name from now on inherits the sentence. */
  doubt(name: string, sentence: string): void {
    this.#variables.get(name)?.guesses.add(sentence);
  }

  /** Throws a RangeError once the names stand for too much. */
  valueOf(name: string): unknown {
    const variable = this.#variables.get(name);
    if (!variable) return undefined;
    if ((this.#expansion += variable.size) > MOST_EXPANSION)
      throw new RangeError('its names stand for more than 4 MiB of values.');
    for (const guess of variable.guesses) this.guesses.add(guess);
    return variable.value;
  }

  readonly resolve: Resolve = (expression) => {
    const value = this.#known(expression);
    return value === undefined || value instanceof Expression ? expression : value;
  };

  #known({ source, name, call }: Expression): unknown {
    if (name === undefined) return this.#interpolated(source);
    const { args = [], kwargs = {} } = call ?? {};
    if (ENVIRONMENT.test(name) && call) {
      const fallback = args[1] ?? kwargs.default;
      if (fallback !== undefined)
        this.guesses.add(`${source.replace(/\s+/g, ' ')} is taken to give its default.`);
      return fallback;
    }
    const [head = '', ...attributes] = name.split('.');
    if (!this.has(head)) return call && applied(name.replace(/^(?:os\.path|os|path|pathlib)\./, ''), args);
    if (call && attributes.length === 0) return undefined;
    return attributes.reduce(
      (value, attribute, index) =>
        applied(`.${attribute}`, [value, ...(index === attributes.length - 1 ? args : [])]),
      this.valueOf(head),
    );
  }

  #interpolated(source: string): string | undefined {
    const tokens = tokenize(source).filter(({ kind }) => kind === 'string');
    const pieces = tokens.map((token) => stringValue(token) ?? this.#fString(token));
    return pieces.includes(undefined) ? undefined : pieces.join('');
  }

  #fString(token: Token): string | undefined {
    const [opening, prefix = '', quote = ''] = /^(\w*)('''|"""|'|")/.exec(token.text)!;
    const parts = token.text.slice(opening.length, -quote.length).split(/(\{\{|\}\}|\{[^{}]*\})/);
    const pieces = parts.map((part, index) => {
      if (index % 2 === 0 || part === '{{' || part === '}}')
        return stringValue({ ...token, text: `${prefix}"""${part}"""` });
      try {
        return textOf(parsePythonLiteral(part.slice(1, -1).replace(/!s$/, ''), this.resolve));
      } catch (error) {
        if (error instanceof SyntaxError) return undefined;
        throw error;
      }
    });
    return pieces.includes(undefined) ? undefined : pieces.join('');
  }
}

function textOf(value: unknown): string | undefined {
  return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
}

/** Undefined where only Python could say. */
function applied(name: string, args: unknown[]): unknown {
  const [first, second] = args;
  if (name === '[]' && args.length === 2) {
    const key = textOf(second) ?? '';
    const isOwn = (isPlainObject(first) || Array.isArray(first)) && Object.hasOwn(first, key);
    return isOwn ? (first as Record<string, unknown>)[key] : undefined;
  }
  if (name === 'int') return /^\d+$/.test(textOf(first) ?? '') ? Number(first) : undefined;
  if (name === '+') return Array.isArray(first) && Array.isArray(second) ? [first, second].flat() : undefined;
  if (typeof first !== 'string' || first.length > 4096 || args.length > MOST_ARGUMENTS) return undefined;
  if (name === '%') return filled(first, /%[sd]/, [second].flat())?.replaceAll('%%', '%');
  if (name === '.format') return filled(first, /\{\}/, args.slice(1));
  if (name === '.parents') return parentsOf(first);
  return args.every((arg) => typeof arg === 'string') ? TEXT_FUNCTIONS.get(name)?.(...args) : undefined;
}

function filled(template: string, hole: RegExp, values: unknown[]): string | undefined {
  const parts = template.split(hole);
  const texts = values.map(textOf);
  if (parts.length !== texts.length + 1 || texts.includes(undefined)) return undefined;
  return parts.map((part, index) => part + (texts[index] ?? '')).join('');
}

function parentsOf(path: string): string[] {
  const parents: string[] = [];
  while (dirname(path) !== path && parents.length < MOST_ARGUMENTS) parents.push((path = dirname(path)));
  return parents;
}
