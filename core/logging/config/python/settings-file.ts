// Finds the logging dictionary in a Python file, such as Django's settings, by reading its assignments.
import { isPlainObject } from '../../text/python-text.ts';
import { LiteralParser } from './literal.ts';
import { PythonScope } from './scope.ts';
import { tokenize, type Token } from './tokens.ts';

export interface PythonConfig {
  /** Undefined if the file has none. */
  readonly config: Record<string, unknown> | undefined;
  /** What only running the file could settle, a sentence for each. */
  readonly guesses: string[];
}

/** Statements that cannot be read are passed over, but a file full of them is no Python. */
const MOST_FAULTS = 100;

/**
 * Prefers what is passed to `dictConfig`, then `LOGGING`, then any dict with a version and handlers. Throws a
 * SyntaxError or a RangeError.
 */
export function readPythonConfig(source: string, file?: string): PythonConfig {
  const scope = new PythonScope(file);
  const topLevel = new Set<string>();
  const found: { rank: number; config: Record<string, unknown> }[] = [];
  const guesses = new Map<unknown, Set<string>>();
  const faults: SyntaxError[] = [];

  const note = (config: unknown, sentences: Iterable<string>) => {
    const own = guesses.get(config) ?? new Set();
    for (const sentence of sentences) own.add(sentence);
    guesses.set(config, own);
  };
  const consider = (config: unknown, rank: number) => {
    if (!isPlainObject(config) || (rank === 0 && !('version' in config && 'handlers' in config))) return;
    found.push({ rank, config });
    note(config, scope.guesses);
  };

  const read = (tokens: Token[]) => {
    const [first, second] = tokens as [Token, Token];
    const length = tokens.at(-1)!.start - first.start;
    const isIndented = first.start > 0 && source[first.start - 1] !== '\n';
    const parser = new LiteralParser(source, tokens);
    parser.resolve = (expression) => {
      if (expression.name?.endsWith('dictConfig'))
        consider(expression.call?.args.at(-1) ?? expression.call?.kwargs.config, 2);
      return scope.resolve(expression);
    };
    const valueAt = (at: number) => Object.assign(parser, { at }).value();
    const equals = tokens.findIndex(({ text }) => text === '=');
    scope.begin();

    if (first.text === 'return') {
      if (second.kind !== 'end') consider(valueAt(1), 0);
    } else if (equals === 1 || (equals > 1 && second.text === ':')) {
      const value = valueAt(equals + 1);
      // Whether a block runs cannot be known, so it never overrules the top level.
      if (isIndented && topLevel.has(first.text)) {
        const doubt = `${first.text} is set again inside a block. Its value at the top level is used.`;
        if (first.text === 'LOGGING') note(scope.valueOf(first.text), [doubt]);
        return scope.doubt(first.text, doubt);
      }
      if (!isIndented) topLevel.add(first.text);
      scope.assign(first.text, value, length);
      consider(value, first.text === 'LOGGING' ? 1 : 0);
    } else if (equals > 1 && second.text === '[' && scope.has(first.text)) {
      const root = scope.valueOf(first.text);
      const target = source.slice(first.start, tokens[equals]!.start).trim();
      if (isIndented && topLevel.has(first.text))
        return note(root, [`${target} is set inside a block, which is not followed.`]);
      const keys: unknown[] = [];
      for (parser.at = 1; parser.next.text === '['; parser.at++) keys.push(valueAt(parser.at + 1));
      if (parser.at === equals) setAt(root, keys, valueAt(equals + 1));
      note(root, scope.guesses);
    } else if (tokens.some(({ text }) => text === 'dictConfig') || first.text === '{') {
      consider(valueAt(0), 0);
    }
  };

  for (const tokens of statementsOf(source)) {
    try {
      read(tokens);
    } catch (error) {
      if (!(error instanceof SyntaxError) || faults.length === MOST_FAULTS) throw error;
      faults.push(error);
    }
  }
  const config = found.toSorted((a, b) => a.rank - b.rank).at(-1)?.config;
  if (!config && faults[0]) throw faults[0];
  return { config, guesses: [...(guesses.get(config) ?? [])] };
}

/** Each ends with an `end` token. */
function* statementsOf(source: string): Generator<Token[]> {
  let statement: Token[] = [];
  for (const token of tokenize(source)) {
    if (token.kind !== 'newline' && token.kind !== 'end' && token.text !== ';') statement.push(token);
    else if (statement.length > 0) {
      yield [...statement, { kind: 'end', text: '', start: token.start }];
      statement = [];
    }
  }
}

function setAt(root: unknown, keys: unknown[], value: unknown): void {
  if (!keys.every((key) => typeof key === 'string') || keys.includes('__proto__')) return;
  const parent = keys
    .slice(0, -1)
    .reduce((inner, key) => (isPlainObject(inner) ? inner[key] : undefined), root);
  if (isPlainObject(parent)) parent[keys.at(-1)!] = value;
}
