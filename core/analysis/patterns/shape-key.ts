// Reduces a message's bytes to a key, making almost no strings. Messages with the same key have the same shape and the
// same padding, so `shapeOf` is needed only once for each key. The key is the message with its plainest values cut out.
import { valueEnd, valueStart } from './mask-bytes.ts';
import { PHRASES, SECOND_WORD } from './phrases.ts';
import { ASCII_ROLES, CAPITAL, DIGIT, MOST_SPACES, phraseAt, SIGN } from './shape.ts';

const LONGEST_MESSAGE = 4096;
const BLANK = 32;

/** What stands for a value in a key. The phrases' marks follow it. All are control bytes, which no keyed message has. */
const VALUE_MARK = 1;
const FIRST_PHRASE_MARK = 2;

// A word with one of these roles may be a value, or begin a phrase.
const OF_VALUE = DIGIT | SIGN;
const OF_PHRASE = DIGIT | CAPITAL;

// The roles that only a byte can have.
const NOT_ASCII = 64;
const ENDS_WORD = 128;
const ROLES = Uint8Array.from({ length: 256 }, (_, byte) =>
  byte <= BLANK ? ENDS_WORD : (ASCII_ROLES[byte] ?? NOT_ASCII),
);

const SECOND_WORD_FINDER = new RegExp(SECOND_WORD, 'y');
/** The characters beyond ASCII that divide words, and the unit `µs`, as their bytes look in Latin-1. */
const SUBTLE =
  /\xc2[\xa0\xb5]|\xe1\x9a\x80|\xe2\x80[\x80-\x8a\xa8\xa9\xaf]|\xe2\x81\x9f|\xe3\x80\x80|\xef\xbb\xbf/;

/** Holds the key last written. */
export const KEY_BUFFER = new ArrayBuffer(LONGEST_MESSAGE + 4);
const key = new Uint8Array(KEY_BUFFER);

/**
 * Writes the key of a message of one line, and returns its length, or -1 if the message is one for `shapeOf` alone.
 * `latin1` is `bytes` with a character for each byte.
 */
export function writeKey(bytes: Buffer, latin1: string, start: number, end: number): number {
  // The test for a phrase's second word looks a letter ahead, which may be past the message's end.
  if (end - start > LONGEST_MESSAGE || (end < bytes.length && bytes[end]! >= 97)) return -1;
  let length = 0;
  let spaces = 0;
  let allRoles = 0;
  for (let at = start; at < end;) {
    const word = at;
    const wordInKey = length;
    let roles = 0;
    for (; at < end; at++) {
      const byte = bytes[at]!;
      const role = ROLES[byte]!;
      if (role === ENDS_WORD) break;
      roles |= role;
      key[length++] = byte;
    }
    allRoles |= roles;

    let mark = (roles & OF_VALUE) !== 0 && (at - word > 1 || roles === DIGIT) ? VALUE_MARK : 0;
    if ((roles & OF_PHRASE) !== 0 && at < end && hasSecondWord(latin1, at)) {
      if ((roles & NOT_ASCII) !== 0) return -1;
      const rest = bytes.toString('utf8', word, end);
      const phrase = phraseAt(rest, 0, at - word);
      if (phrase) {
        for (; at < word + phrase.end; at++) {
          // Neither `µ` nor a second space, which makes the message padded, would show in the key.
          if (bytes[at]! > 127 || (bytes[at] === BLANK && bytes[at - 1] === BLANK)) return -1;
          if (bytes[at] === BLANK) spaces++;
        }
        mark = FIRST_PHRASE_MARK + PHRASES.findIndex((kind) => kind.mark === phrase.mark);
      }
    }
    if (mark !== 0) {
      const from = valueStart(bytes, word, at);
      if (from < at) {
        length = wordInKey + from - word;
        key[length++] = mark;
        for (let kept = valueEnd(bytes, from, at); kept < at; kept++) key[length++] = bytes[kept]!;
      }
    }

    if (at === end) break;
    if (bytes[at++] !== BLANK) return -1;
    spaces++;
    key[length++] = BLANK;
  }
  if (spaces > MOST_SPACES) return -1;
  return (allRoles & NOT_ASCII) !== 0 && SUBTLE.test(latin1.slice(start, end)) ? -1 : length;
}

function hasSecondWord(latin1: string, wordEnd: number): boolean {
  SECOND_WORD_FINDER.lastIndex = wordEnd;
  return SECOND_WORD_FINDER.test(latin1);
}
