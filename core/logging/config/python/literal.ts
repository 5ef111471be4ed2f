// Reads Python literals as data. Nothing is ever evaluated, beyond arithmetic on numbers and the joining of strings.
import { isPlainObject, str } from '../../text/python-text.ts';
import { bracketStep, stringValue, tokenize, type Token } from './tokens.ts';

export const MAX_NESTING = 64;

/** Source that only Python could give a value to. It stands where that value would. */
export class Expression {
  readonly source: string;
  /** Its dotted name, if it is nothing but that. */
  readonly name: string | undefined;

  constructor(source: string, name?: string) {
    this.source = source;
    this.name = name;
  }

  toString(): string {
    return this.source;
  }
}

const CONSTANTS = new Map<string, unknown>([
  ['True', true],
  ['False', false],
  ['None', null],
]);

const ARITHMETIC: Record<string, (left: number, right: number) => number>[] = [
  { '<<': (a, b) => a * 2 ** b },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  {
    '*': (a, b) => a * b,
    '/': (a, b) => a / b,
    '//': (a, b) => Math.floor(a / b),
    '%': (a, b) => a - b * Math.floor(a / b),
  },
  { '**': (a, b) => a ** b },
];

/** A tuple or a set becomes an array. Throws a SyntaxError. */
export function parsePythonLiteral(source: string): unknown {
  const parser = new LiteralParser(
    source,
    tokenize(source).filter(({ kind }) => kind !== 'newline'),
  );
  const value = parser.value();
  if (parser.next.kind !== 'end') throw parser.unexpected();
  return value;
}

class LiteralParser {
  /** The index of the next token. */
  at = 0;
  readonly #source: string;
  readonly #tokens: readonly Token[];
  #depth = 0;

  constructor(source: string, tokens: readonly Token[]) {
    this.#source = source;
    this.#tokens = tokens;
  }

  get next(): Token {
    return this.#tokens[this.at]!;
  }

  /** Reads up to the next comma, colon, closing bracket or line end. */
  value(): unknown {
    const first = this.at;
    try {
      if (++this.#depth > MAX_NESTING) throw new SyntaxError(`values may nest at most ${MAX_NESTING} deep.`);
      if (this.#isAtEnd()) throw this.unexpected();
      const value = this.#operation(0);
      if (this.#isAtEnd()) return value;
      // A conditional, a comprehension or a lambda.
      const isLambda = this.#tokens[first]!.text === 'lambda';
      for (let open = 0; open > 0 || !this.#isAtEnd() || (isLambda && this.next.text === ':'); this.at++) {
        if (this.next.kind === 'end') throw this.unexpected();
        open += bracketStep(this.next.text);
      }
      return this.#expressionFrom(first);
    } finally {
      this.#depth--;
    }
  }

  unexpected(): SyntaxError {
    const { kind, text, start } = this.next;
    const line = this.#source.slice(0, start).split('\n').length;
    const what =
      kind === 'end' || kind === 'newline' ? 'it ends too soon' : `${text.slice(0, 20)} is unexpected`;
    return new SyntaxError(`${what}${this.#source.includes('\n') ? ` on line ${line}` : ''}.`);
  }

  #isAtEnd(): boolean {
    const { kind, text } = this.next;
    return kind === 'end' || kind === 'newline' || (kind === 'operator' && /^[,:;)\]}]$/.test(text));
  }

  #operation(rank: number): unknown {
    const operators = ARITHMETIC[rank];
    if (!operators) return this.#atom();
    const first = this.at;
    let left = this.#operation(rank + 1);
    while (this.next.kind === 'operator' && Object.hasOwn(operators, this.next.text)) {
      const sign = this.#tokens[this.at++]!.text;
      const right = this.#operation(rank + 1);
      if (typeof left === 'number' && typeof right === 'number') left = operators[sign]!(left, right);
      else if (sign === '+' && typeof left === 'string' && typeof right === 'string') left += right;
      else left = this.#expressionFrom(first);
    }
    return left;
  }

  #atom(): unknown {
    const first = this.at;
    const sign = this.#take('-') ? -1 : 1;
    if (this.#isAtEnd()) throw this.unexpected();
    const token = this.#tokens[this.at++]!;
    if (token.kind === 'number') return sign * Number(token.text.replaceAll('_', ''));
    const value = this.#trailed(this.#unsigned(token, first), first);
    return sign < 0 ? this.#expressionFrom(first) : value;
  }

  /** Passes over the attributes, methods and subscripts that follow a value. */
  #trailed(value: unknown, first: number): unknown {
    for (;;) {
      if (this.#take('[')) {
        // The colons of a slice part its bounds.
        while (!this.#take(']')) if (!this.#take(':') && !this.#take(',')) this.value();
      } else if (this.next.text === '.' && this.#tokens[this.at + 1]!.kind === 'name') {
        this.at += 2;
        if (this.#take('(')) this.#arguments();
      } else return value;
      value = this.#expressionFrom(first);
    }
  }

  #unsigned(token: Token, first: number): unknown {
    if (token.kind === 'name')
      return CONSTANTS.has(token.text) ? CONSTANTS.get(token.text) : this.#named(token, first);
    if (token.kind === 'string') {
      const pieces = [stringValue(token)];
      while (this.next.kind === 'string') pieces.push(stringValue(this.#tokens[this.at++]!));
      return pieces.includes(undefined) ? this.#expressionFrom(first) : pieces.join('');
    }
    if (token.text === '{') return this.#braces();
    if (token.text !== '(' && token.text !== '[') return this.#expressionFrom(first);
    const items = this.#list(token.text === '(' ? ')' : ']', () => this.value());
    const isGroup = token.text === '(' && items.length === 1 && this.#tokens[this.at - 2]!.text !== ',';
    return isGroup ? items[0] : items;
  }

  #named(token: Token, first: number): unknown {
    let name = token.text;
    while (this.next.text === '.' && this.#tokens[this.at + 1]!.kind === 'name')
      name += `.${this.#tokens[(this.at += 2) - 1]!.text}`;
    if (!this.#take('(')) return this.#expressionFrom(first, name);
    const call = this.#arguments();
    if (name === 'dict' && call.args.length === 0) return call.kwargs;
    return this.#expressionFrom(first);
  }

  #arguments(): { args: unknown[]; kwargs: Record<string, unknown> } {
    const args: unknown[] = [];
    const keywords: [string, unknown][] = [];
    this.#list(')', () => {
      if (this.next.kind !== 'name' || this.#tokens[this.at + 1]!.text !== '=')
        return args.push(this.value());
      return keywords.push([this.#tokens[(this.at += 2) - 2]!.text, this.value()]);
    });
    return { args, kwargs: Object.fromEntries(keywords) };
  }

  /** `**other` becomes an entry under that text, unless its entries are known. */
  #braces(): unknown {
    const entries = this.#list('}', (): unknown[][] => {
      const first = this.at;
      const isSpread = this.#take('**');
      const key = this.value();
      if (isSpread) return isPlainObject(key) ? Object.entries(key) : [[this.#expressionFrom(first)]];
      return [this.#take(':') ? [key, this.value()] : [key]];
    }).flat();
    if (
      entries.length > 0 &&
      entries.every((entry) => entry.length === 1 && !(entry[0] instanceof Expression))
    )
      return entries.flat();
    return Object.fromEntries(entries.map((entry) => [str(entry[0] ?? ''), entry.at(-1)]));
  }

  #list<Item>(closer: string, item: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.#take(closer)) {
      items.push(item());
      if (!this.#take(',') && this.next.text !== closer) throw this.unexpected();
    }
    return items;
  }

  #take(text: string): boolean {
    const found = this.next.kind === 'operator' && this.next.text === text;
    if (found) this.at++;
    return found;
  }

  #expressionFrom(first: number, name?: string): Expression {
    const last = this.#tokens[this.at - 1]!;
    return new Expression(
      this.#source.slice(this.#tokens[first]!.start, last.start + last.text.length),
      name,
    );
  }
}
