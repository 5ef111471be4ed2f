// Cuts a statement into tokens, as SQLite does. SQLite has accepted the statement before this sees it.

export interface Token {
  /** A `name` is one in quotes, and a `word` a keyword or a bare name. */
  readonly kind: 'word' | 'name' | 'string' | 'number' | 'sign';
  /** Without its quotes. Words and names are in lower case. */
  readonly text: string;
}

const TOKEN =
  /[ \t\n\f\r]+|--[^\n]*|\/\*[^]*?(?:\*\/|$)|(?<string>'(?:[^']|'')*')|(?<name>"(?:[^"]|"")*"|`(?:[^`]|``)*`|\[[^\]]*\])|(?<number>\.?\d(?:e[-+]|[\w.])*)|(?<word>[\w$\x80-\uffff]+)|(?<sign>->>|->|\|\||[<>=!]=|<>|<<|>>|[^])/gi;

export function tokensOf(statement: string): Token[] {
  return Array.from(statement.matchAll(TOKEN)).flatMap(({ groups = {} }): Token | [] => {
    const { string, name, number, word, sign } = groups;
    if (string) return { kind: 'string', text: string.slice(1, -1).replaceAll("''", "'") };
    if (name) return { kind: 'name', text: name.slice(1, -1).toLowerCase() };
    if (number) return { kind: 'number', text: number };
    if (word) return { kind: 'word', text: word.toLowerCase() };
    return sign ? { kind: 'sign', text: sign } : [];
  });
}

/** Whether a token is one of some words or signs. */
export function is(token: Token | undefined, ...texts: string[]): boolean {
  return (token?.kind === 'word' || token?.kind === 'sign') && texts.includes(token.text);
}
