// Reads the usual forms of a field's value straight from the bytes. Any other is left to the general readers.
import { CARRIAGE_RETURN, NEWLINE, textEnd } from '../../formats/lines.ts';
import type { LineParser } from '../../formats/parsers/parser-for.ts';
import { ROOT } from '../../formats/structured/key-trie.ts';
import { MESSAGE } from '../../formats/structured/structured-format.ts';
import { StructuredParser } from '../../formats/structured/structured-parser.ts';
import { BACKSLASH, isQuote, OPEN_BRACE, OPEN_BRACKET, QUOTE } from '../../formats/structured/syntax.ts';
import type { ColumnBuilder } from './column-builder.ts';

/**
 * Adds the value of the record between `start` and `end`, in which the field's name first stands at `at`. Returns false
 * if it cannot tell. `isAlone` says that the name stands nowhere else in the record.
 */
export type QuickReader = (
  index: number,
  start: number,
  end: number,
  at: number,
  isAlone: boolean,
) => boolean;

const [SPACE, COMMA, ZERO, COLON, EQUALS, CLOSE_BRACE] = [32, 44, 48, 58, 61, 125];
const MOST_DIGITS = 9;
/** Well within the reach of a message's pairs. */
const LONGEST_RECORD = 60_000;

export function quickReaderFor(
  parser: LineParser,
  name: string,
  bytes: Buffer,
  column: ColumnBuilder,
): QuickReader | undefined {
  if (!/^[a-z_]\w{0,63}$/i.test(name)) return undefined;

  /** The message runs from `from` to `to`. */
  const addPair = (index: number, from: number, to: number, at: number): boolean => {
    const first = at + name.length + 1;
    if (at < from || first >= to || bytes[first - 1] !== EQUALS || (at > from && bytes[at - 1] !== SPACE))
      return false;
    // A quoted value before it might hide the pair, and an escape might be a line's end.
    for (let place = from; place < at; place++)
      if (bytes[place] === BACKSLASH || (bytes[place] === EQUALS && isQuote(bytes[place + 1]))) return false;
    const after = digitsEnd(bytes, first);
    if (after < 0 || after > to || (after < to && bytes[after] !== SPACE)) return false;
    column.addDigits(index, integerAt(bytes, first, after));
    return true;
  };
  const matchesFirstLine = (start: number, end: number, at: number): boolean => {
    if (end - start > LONGEST_RECORD || bytes[start]! <= CARRIAGE_RETURN) return false;
    let next = at;
    while (next < end && bytes[next++] !== NEWLINE);
    // If the name is on a later line, the first would be matched with more than itself.
    for (let place = start; place < at; place++) if (bytes[place]! <= CARRIAGE_RETURN) return false;
    return parser.matchLine(bytes, start, textEnd(bytes, start, next)) && parser.header.complete;
  };
  const { spans } = parser.header;

  if (!(parser instanceof StructuredParser)) {
    if (!parser.message || parser.pairs) return undefined;
    const slot = 2 * parser.message.slot;
    return (index, start, end, at) =>
      matchesFirstLine(start, end, at) && addPair(index, spans[slot]!, spans[slot + 1]!, at);
  }

  const { next, roles } = parser.trie;
  const hasRole = roles[Buffer.from(name).reduce((node, byte) => next[node * 256 + byte]!, ROOT)]! >= 0;
  if (parser.syntax !== 'json' || hasRole) return undefined;
  return (index, start, end, at, isAlone) => {
    if (!isAlone || bytes[start] !== OPEN_BRACE) return false;
    if (bytes[at + name.length] === QUOTE) return addMember(index, start, at);
    if (!matchesFirstLine(start, end, at)) return false;
    const from = spans[2 * MESSAGE]!;
    return bytes[from] === QUOTE && addPair(index, from + 1, spans[2 * MESSAGE + 1]! - 1, at);
  };

  /** For a member of the outermost object whose value is a whole number, or text without an escape. */
  function addMember(index: number, start: number, at: number): boolean {
    if (bytes[at - 1] !== QUOTE || bytes[at - 2] === BACKSLASH || bytes[at + name.length + 1] !== COLON)
      return false;
    for (let place = start + 1; place < at; place++)
      if (bytes[place] === OPEN_BRACE || bytes[place] === OPEN_BRACKET || bytes[place] === NEWLINE)
        return false;
    let first = at + name.length + 2;
    if (bytes[first] === SPACE) first++;
    if (bytes[first] === QUOTE) {
      let after = first + 1;
      while (bytes[after]! >= SPACE && bytes[after] !== QUOTE && bytes[after] !== BACKSLASH) after++;
      if (bytes[after] !== QUOTE) return false;
      column.add(index, bytes.toString('utf8', first + 1, after), false);
      return true;
    }
    const after = digitsEnd(bytes, first);
    if (bytes[after] !== COMMA && bytes[after] !== CLOSE_BRACE) return false;
    column.add(index, integerAt(bytes, first, after), false);
    return true;
  }
}

/** Where a small whole number without leading zeros ends, or -1. */
function digitsEnd(bytes: Buffer, start: number): number {
  let end = start;
  while (end < bytes.length && (bytes[end]! - ZERO) >>> 0 < 10) end++;
  const length = end - start;
  return length === 0 || length > MOST_DIGITS || (length > 1 && bytes[start] === ZERO) ? -1 : end;
}

function integerAt(bytes: Buffer, start: number, end: number): number {
  let number = 0;
  for (let at = start; at < end; at++) number = number * 10 + bytes[at]! - ZERO;
  return number;
}
