// What a statement needs of the table, as far as its text shows. Where that is in doubt, it needs everything.
import { is, type Token } from './tokens.ts';

/** Each is a column to read. */
const MOST_KEYS = 6;
/** The columns that the index has for each kind of record. */
const INDEXED = ['level', 'levelno', 'logger', 'file'];
/** Whatever could show the order of the rows, or the table behind them. */
const SEES_ORDER =
  /^(?:over|window|join|with|_?rowid_?|oid|main|\w*_(?:concat|agg|group_\w+|master|schema)|pragma_\w+)$/;

/** The key in `'name'` or `'$.name'`. */
export function keyIn(path: Token | undefined): string | undefined {
  return path?.kind === 'string' ? /^(?:\$\.)?([a-z_]\w*)$/i.exec(path.text)?.[1] : undefined;
}

/** The keys that the statement takes from `fields`. Undefined if it may see any more of that column. */
export function keysOfFields(tokens: readonly Token[]): string[] | undefined {
  const keys = new Set<string>();
  for (const [at, token] of tokens.entries()) {
    if (is(token, 'natural') || (is(token, '*') && is(tokens[at - 1], 'select', 'distinct', 'all', ',', '.')))
      return undefined;
    if (token.text.toLowerCase() !== 'fields') continue;
    const before = is(tokens[at - 1], '.') ? at - 3 : at - 1;
    // These bind as tightly as the arrow, and so would get the whole column first.
    const isArrow = is(tokens[at + 1], '->', '->>') && !is(tokens[before], '||', '->', '->>');
    const isCall =
      is(tokens[before - 1], 'json_extract') &&
      is(tokens[before], '(') &&
      is(tokens[at + 1], ',') &&
      is(tokens[at + 3], ')');
    const key = (isArrow && !is(tokens[at + 3], 'collate')) || isCall ? keyIn(tokens[at + 2]) : undefined;
    if (key === undefined) return undefined;
    keys.add(key);
  }
  return keys.size > MOST_KEYS ? undefined : [...keys];
}

export function seesOrder(tokens: readonly Token[]): boolean {
  return (
    tokens.filter((token) => is(token, 'select')).length !== 1 ||
    tokens.some(({ kind, text }) => kind !== 'string' && SEES_ORDER.test(text))
  );
}

/** Whether it sums the rows up in no particular order, and reads nothing that tells apart the records of a group. */
export function groupsWillDo(tokens: readonly Token[], used: readonly string[]): boolean {
  const gathers = tokens.some(
    (token, at) =>
      is(token, 'group') || (is(token, 'count', 'sum', 'avg', 'total') && is(tokens[at + 1], '(')),
  );
  return gathers && !seesOrder(tokens) && used.every((name) => name === 'fields' || INDEXED.includes(name));
}
