// A message's shape is its first line with the words that look like values masked.
import { PHRASES, SECOND_WORD } from './phrases.ts';

export const WILDCARD = '<*>';
/** Stands for all that follows the first `MOST_WORDS` words. */
export const REST = '<…>';
export const MOST_WORDS = 40;

/** A longer word is a value, whatever it is made of. */
const LONGEST_WORD = 60;

/** A first line with more spaces than this counts as padded, unseen. */
export const MOST_SPACES = 100;
const SINGLE_SPACED = new RegExp(String.raw`^(?:\S+(?: \S+){0,${MOST_SPACES}})?(?:\n|$)`);

// The `<` of `<1s` is no bracket.
const OPENING = /^(?:[([{"']|<(?!\d[^>]*$)){0,3}(?:[a-z_][\w.-]{0,40}=|[a-z_]{1,40}:(?!\/))?/i;
export const CLOSERS = `)]}>"',;:.`;

export const OPENERS: Partial<Record<string, string>> = { ')': '(', ']': '[', '}': '{', '>': '<' };

// What a character says of its word. A word's roles are these bits together.
const PLAIN = 0;
export const SIGN = 1;
export const DIGIT = 2;
export const CAPITAL = 4;
const DOT = 8;
const SPACE = 16;
const LINE_END = 32;

const DOTTED = /.\.[a-z]/i;
/** A member of an enumeration, such as `Status.PAID`, says what happened as a plain word does. */
const CONSTANT = /^[^.]+(?:\.[A-Za-z_]+)*\.[A-Z_]{4,}\W*$/;
const WEEKDAY = /^\W*(?:Mon|Tues|Wednes|Thurs|Fri|Satur|Sun)day\W*$/;

const PHRASE_FINDERS = PHRASES.map(({ mark, expression }) => ({ mark, finder: new RegExp(expression, 'y') }));
const SECOND_WORD_FINDER = new RegExp(SECOND_WORD, 'y');
const MARKS = new RegExp(PHRASES.map(({ mark }) => mark).join('|'), 'g');

export const ASCII_ROLES = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  if (/[\n\r]/.test(character)) return LINE_END;
  if (/\s/.test(character)) return SPACE;
  if (character === '.') return DOT;
  if (/\d/.test(character)) return DIGIT;
  if (/[A-Z]/.test(character)) return CAPITAL;
  return /[/\\@=]/.test(character) ? SIGN : PLAIN;
});

/** Spaces and line ends are those of a regular expression, so that a template's expression sees the same words. */
function roleAt(text: string, at: number): number {
  if (at >= text.length) return LINE_END;
  const code = text.charCodeAt(at);
  if (code < 128) return ASCII_ROLES[code]!;
  if (code === 0x2028 || code === 0x2029) return LINE_END;
  return /\s/.test(text[at]!) ? SPACE : PLAIN;
}

/** Puts the wildcard in a word's place, but keeps its brackets, punctuation and `key=`. */
export function maskWord(word: string, mask = WILDCARD): string {
  const opening = OPENING.exec(word)![0];
  let end = word.length;
  while (end > opening.length + 1 && end > word.length - 3 && CLOSERS.includes(word[end - 1]!)) end--;
  // A bracket that opens inside the value closes there too, as in `send[4a58]`.
  for (let at = end; at < word.length; at++)
    if (isOpen(word.slice(opening.length, at), word[at]!)) end = at + 1;
  return end === opening.length ? word : opening + mask + word.slice(end);
}

function isOpen(text: string, closer: string): boolean {
  const opener = OPENERS[closer];
  return (
    opener !== undefined && text.includes(opener) && text.split(opener).length > text.split(closer).length
  );
}

/**
 * A message's shape. A date, size or duration of several words becomes one word, with its phrase's mark in place of the
 * wildcard.
 */
export function shapeOf(message: string): string {
  let shape = '';
  let at = 0;
  for (let words = 0; ; words++) {
    while (roleAt(message, at) === SPACE) at++;
    if (roleAt(message, at) === LINE_END) return shape;
    if (words === MOST_WORDS) return `${shape} ${REST}`;
    const start = at;
    let roles = PLAIN;
    for (let role = roleAt(message, at); role < SPACE; role = roleAt(message, ++at)) roles |= role;
    const phrase = (roles & (DIGIT | CAPITAL)) !== 0 ? phraseAt(message, start, at) : null;
    at = phrase?.end ?? at;
    const word = message.slice(start, at);
    shape += (words > 0 ? ' ' : '') + (phrase || isValue(word, roles) ? maskWord(word, phrase?.mark) : word);
  }
}

/** Whether a message's first line has other white space than one space between words. */
export function isPadded(message: string): boolean {
  return !SINGLE_SPACED.test(message);
}

/** A shape or one of its words, with the wildcard for each phrase. */
export function withoutMarks(text: string): string {
  return text.includes('\t') ? text.replace(MARKS, WILDCARD) : text;
}

/** The phrase that begins with this word and goes on after it, or null. */
export function phraseAt(
  message: string,
  start: number,
  wordEnd: number,
): { mark: string; end: number } | null {
  SECOND_WORD_FINDER.lastIndex = wordEnd;
  if (!SECOND_WORD_FINDER.test(message)) return null;
  for (const { mark, finder } of PHRASE_FINDERS) {
    finder.lastIndex = start;
    if (finder.test(message)) return finder.lastIndex > wordEnd ? { mark, end: finder.lastIndex } : null;
  }
  return null;
}

/** Values are words with a digit or one of `/ \ @ =`, dotted names, weekdays, and single words in quotes. */
function isValue(word: string, roles: number): boolean {
  if ((roles & (DIGIT | SIGN)) !== 0) return word !== '=' && word !== '/';
  if (word.length > LONGEST_WORD || isQuoted(word)) return true;
  if ((roles & DOT) !== 0 && DOTTED.test(word)) return !CONSTANT.test(word);
  return (roles & CAPITAL) !== 0 && WEEKDAY.test(word);
}

function isQuoted(word: string): boolean {
  const quote = word[0];
  return (quote === "'" || quote === '"') && word.includes(quote, 2);
}
