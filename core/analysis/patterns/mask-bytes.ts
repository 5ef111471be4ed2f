// Finds in a word's bytes the part that `maskWord` replaces.
import { CLOSERS, OPENERS } from './shape.ts';

const [SLASH, COLON, LESS, EQUALS, GREATER] = [47, 58, 60, 61, 62];
const MOST_BRACKETS = 3;
const LONGEST_LABEL = 40;

const tableOf = (pattern: RegExp) =>
  Uint8Array.from({ length: 256 }, (_, byte) => Number(pattern.test(String.fromCharCode(byte))));
const IS_OPENER = tableOf(/[([{"'<]/);
const IS_DIGIT = tableOf(/\d/);
const IS_LETTER = tableOf(/[a-z_]/i);
const IS_IN_KEY = tableOf(/[\w.-]/);
const IS_CLOSER = tableOf(new RegExp(`[${CLOSERS.replace(']', '\\]')}]`));
const OPENER_OF = Uint8Array.from(
  { length: 256 },
  (_, byte) => OPENERS[String.fromCharCode(byte)]?.charCodeAt(0) ?? 0,
);

/** Where a word's value starts: after its brackets, and its `key=` or `label:`. */
export function valueStart(bytes: Buffer, start: number, end: number): number {
  let name = start;
  while (name < end && name < start + MOST_BRACKETS && IS_OPENER[bytes[name]!] === 1) {
    const isLessThan = bytes[name] === LESS && name + 1 < end && IS_DIGIT[bytes[name + 1]!] === 1;
    if (isLessThan && countOf(GREATER, bytes, name, end) === 0) break;
    name++;
  }
  let at = name;
  while (at < end && IS_LETTER[bytes[at]!] === 1) at++;
  if (at === name || at === end) return name;
  if (bytes[at] === COLON)
    return at - name <= LONGEST_LABEL && (at + 1 === end || bytes[at + 1] !== SLASH) ? at + 1 : name;
  while (at < end && IS_IN_KEY[bytes[at]!] === 1) at++;
  return at < end && bytes[at] === EQUALS && at - name <= LONGEST_LABEL + 1 ? at + 1 : name;
}

/** Where a value ends: before the word's punctuation, and the brackets that did not open inside the value. */
export function valueEnd(bytes: Buffer, start: number, wordEnd: number): number {
  let end = wordEnd;
  while (end > start + 1 && end > wordEnd - MOST_BRACKETS && IS_CLOSER[bytes[end - 1]!] === 1) end--;
  for (let at = end; at < wordEnd; at++) {
    const opener = OPENER_OF[bytes[at]!]!;
    if (opener !== 0 && countOf(opener, bytes, start, at) > countOf(bytes[at]!, bytes, start, at))
      end = at + 1;
  }
  return end;
}

function countOf(byte: number, bytes: Buffer, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; at++) if (bytes[at] === byte) count++;
  return count;
}
