// Splits Python source into tokens. It never fails: what it does not know is an operator.

export interface Token {
  readonly kind: 'string' | 'number' | 'name' | 'operator' | 'newline' | 'end';
  readonly text: string;
  readonly start: number;
}

const SPACE = /(?:[^\S\n]|\\\r?\n|#.*)+/y;
const STRING_START = /[rRbBuUfF]{0,2}('''|"""|'|")/y;
const PATTERNS = [
  ['newline', /\n/y],
  ['number', /0[xXoObB][\da-fA-F_]+|(?:\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(?:[eE][-+]?\d+)?/y],
  ['name', /[\p{L}_][\p{L}\p{N}_]*/uy],
  ['operator', /\*\*|\/\/|<<|[=!<>+|]=|[^]/uy],
] as const;

/** As in Python, a line's end inside brackets is only space. The last token is `end`. */
export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  const take = (pattern: RegExp, at: number) => Object.assign(pattern, { lastIndex: at }).exec(source);
  let depth = 0;
  for (let start = 0; (start += take(SPACE, start)?.[0].length ?? 0) < source.length;) {
    const opening = take(STRING_START, start);
    const end = opening ? stringEnd(source, start + opening[0].length, opening[1]!) : -1;
    const [kind, pattern] = PATTERNS.find(([, candidate]) => take(candidate, start))!;
    const token: Token =
      end < 0
        ? { kind, text: take(pattern, start)![0], start }
        : { kind: 'string', text: source.slice(start, end), start };
    start += token.text.length;
    if (token.kind === 'operator') depth = Math.max(0, depth + bracketStep(token.text));
    if (token.kind !== 'newline' || depth === 0) tokens.push(token);
    // The rest of a line with an open quote cannot be trusted, and searching it again and again would be slow.
    if (opening && end < 0)
      start = opening[1]!.length === 3 ? source.length : start + take(/.*/y, start)![0].length;
  }
  return [...tokens, { kind: 'end', text: '', start: source.length }];
}

export function bracketStep(text: string): number {
  return text.length !== 1 ? 0 : '([{'.includes(text) ? 1 : ')]}'.includes(text) ? -1 : 0;
}

function stringEnd(source: string, at: number, quote: string): number {
  for (; at < source.length && (quote.length === 3 || source[at] !== '\n'); at++) {
    if (source[at] === '\\') at++;
    else if (source.startsWith(quote, at)) return at + quote.length;
  }
  return -1;
}

const ESCAPES: Record<string, string> = {
  n: '\n',
  r: '\r',
  t: '\t',
  a: '\x07',
  b: '\b',
  f: '\f',
  v: '\v',
  '\n': '',
};
const ESCAPE =
  /\\(?:([\n\\'"abfnrtv])|([0-7]{1,3})|(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}))/g;

/** A string token's text. Undefined for an f-string with a value in it. */
export function stringValue({ text }: Token): string | undefined {
  const [opening, prefix = '', quote = ''] = /^(\w*)('''|"""|'|")/.exec(text)!;
  let body = text.slice(opening.length, -quote.length);
  if (/f/i.test(prefix)) {
    if (/[{}]/.test(body.replace(/\{\{|\}\}/g, ''))) return undefined;
    body = body.replace(/([{}])\1/g, '$1');
  }
  return /r/i.test(prefix) ? body : unescaped(body);
}

export function unescaped(body: string): string {
  return body.replace(ESCAPE, (_, letter?: string, octal?: string, hex?: string) =>
    letter
      ? (ESCAPES[letter] ?? letter)
      : String.fromCodePoint(octal ? parseInt(octal, 8) : parseInt(hex!.slice(1), 16)),
  );
}
