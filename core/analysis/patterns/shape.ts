// A message's shape is its first line with the words that look like values masked.

export const WILDCARD = '<*>';
/** Stands for all that follows the first `MOST_WORDS` words. */
export const REST = '<…>';
export const MOST_WORDS = 40;

/** A longer word is a value, whatever it is made of. */
const LONGEST_WORD = 60;

const OPENING = /^[([{<"']{0,3}(?:[a-z_][\w.-]{0,40}=|[a-z_]{1,40}:(?!\/))?/i;
const CLOSERS = `)]}>"',;:.`;

const OPENERS: Partial<Record<string, string>> = { ')': '(', ']': '[', '}': '{', '>': '<' };

const PLAIN = 0;
const VALUE = 1;
const DOT = 2;
const SPACE = 3;
const LINE_END = 4;

const ASCII_ROLES = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  if (/[\n\r]/.test(character)) return LINE_END;
  if (/\s/.test(character)) return SPACE;
  if (character === '.') return DOT;
  return /[\d/\\@=]/.test(character) ? VALUE : PLAIN;
});

/** Spaces and line ends are those of a regular expression, so that a template's expression sees the same words. */
function roleAt(text: string, at: number): number {
  if (at >= text.length) return LINE_END;
  const code = text.charCodeAt(at);
  if (code < 128) return ASCII_ROLES[code]!;
  if (code === 0x2028 || code === 0x2029) return LINE_END;
  return /\s/.test(text[at]!) ? SPACE : PLAIN;
}

function isLetterAt(text: string, at: number): boolean {
  const code = text.charCodeAt(at) | 0x20;
  return code >= 0x61 && code <= 0x7a;
}

/** Puts the wildcard in a word's place, but keeps its brackets, punctuation and `key=`. */
export function maskWord(word: string): string {
  const opening = OPENING.exec(word)![0];
  let end = word.length;
  while (end > opening.length + 1 && end > word.length - 3 && CLOSERS.includes(word[end - 1]!)) end--;
  // A bracket that opens inside the value closes there too, as in `send[4a58]`.
  for (let at = end; at < word.length; at++)
    if (isOpen(word.slice(opening.length, at), word[at]!)) end = at + 1;
  return end === opening.length ? word : opening + WILDCARD + word.slice(end);
}

function isOpen(text: string, closer: string): boolean {
  const opener = OPENERS[closer];
  return (
    opener !== undefined && text.includes(opener) && text.split(opener).length > text.split(closer).length
  );
}

/** Values are words with a digit or one of `/ \ @ =`, dotted names, and single words in quotes. */
export function shapeOf(message: string): string {
  let shape = '';
  let at = 0;
  for (let words = 0; ; words++) {
    while (roleAt(message, at) === SPACE) at++;
    if (roleAt(message, at) === LINE_END) return shape;
    if (words === MOST_WORDS) return `${shape} ${REST}`;
    const start = at;
    let isValue = false;
    for (let role = roleAt(message, at); role < SPACE; role = roleAt(message, ++at)) {
      if (role === VALUE) isValue = true;
      else if (role === DOT && at > start && isLetterAt(message, at + 1)) isValue = true;
    }
    const word = message.slice(start, at);
    if (word === '=' || word === '/') isValue = false;
    isValue ||= word.length > LONGEST_WORD || isQuoted(word);
    shape += (words > 0 ? ' ' : '') + (isValue ? maskWord(word) : word);
  }
}

function isQuoted(word: string): boolean {
  const quote = word[0];
  return (quote === "'" || quote === '"') && word.includes(quote, 2);
}
