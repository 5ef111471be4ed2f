// Finds text in a log's bytes, ignoring case, without decoding them.
import { finderIn } from '../../kernel/finder.ts';
import { nextIn } from './masks.ts';

/** The characters that count as the same when case is ignored. */
function casesOf(character: string): string[] {
  const cases = [
    character,
    character.toLowerCase(),
    character.toUpperCase(),
    character.toUpperCase().toLowerCase(),
  ];
  return [...new Set(cases)].filter((variant) => Array.from(variant).length === 1);
}

function patternOf(text: string, spell: (character: string) => string): RegExp {
  const pieces = Array.from(text, (character) => {
    const spellings = casesOf(character).map(spell);
    return spellings.length === 1 ? spellings[0]! : `(?:${spellings.join('|')})`;
  });
  return new RegExp(pieces.join(''), 'g');
}

const escaped = (units: string) =>
  units.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** A pattern that finds the text in a decoded string, ignoring case. */
export function textPattern(text: string): RegExp {
  return patternOf(text, escaped);
}

/** A pattern that finds the text in UTF-8 bytes that have been read as Latin-1, which costs no more than a copy. */
export function bytePattern(text: string): RegExp {
  // On ASCII V8's own case folding is several times faster than spelling the cases out.
  if (/^[ -~]*$/.test(text)) return new RegExp(escaped(text), 'gi');
  return patternOf(text, (character) => escaped(Buffer.from(character).toString('latin1')));
}

const NEVER_ESCAPED = /^[\w .:,-]*$/;
const SHORT_ESCAPES: Record<string, string> = { '"': '"', "'": "'", '/': '/', '\t': 't' };

/**
 * As `bytePattern`, and also as JSON escapes the text: once, or twice as inside an envelope. The text must have no
 * backslash.
 */
export function escapedBytePattern(text: string): RegExp {
  if (NEVER_ESCAPED.test(text)) return bytePattern(text);
  const hexOf = (unit: string) =>
    escaped(unit)
      .slice(2)
      .replace(/[a-f]/g, (digit) => `[${digit}${digit.toUpperCase()}]`);
  return patternOf(text, (character) => {
    const plain = escaped(Buffer.from(character).toString('latin1'));
    if (/[\w .:,-]/.test(character)) return plain;
    const short = SHORT_ESCAPES[character];
    const long = character.replace(/[^]/g, (unit) => `\\\\{1,2}u${hexOf(unit)}`);
    return `(?:${plain}|${long}${short ? `|\\\\{1,3}${short}` : ''})`;
  });
}

/** Strings of this size stay in V8's young generation and the processor's cache. */
const SLICE_BYTES = 1 << 16;

/**
 * Clears the mask for each record in which the text does not occur. Record `i` lies between `offsets[i]` and
 * `offsets[i + 1]`, and `bytes` start with the first. The text must not span lines. With `mayBeEscaped` it is also
 * found as JSON has it, and must have no backslash.
 */
export function keepContaining(
  text: string,
  mayBeEscaped: boolean,
  bytes: Buffer,
  offsets: Uint32Array,
  mask: Uint8Array,
): void {
  const origin = offsets[0]!;
  const hasOneSpelling = mayBeEscaped
    ? NEVER_ESCAPED.test(text)
    : Array.from(text).every((character) => character < '\x80' || casesOf(character).length === 1);
  const find = hasOneSpelling ? finderIn(bytes, Buffer.from(text), true) : undefined;
  if (!find)
    return keepMatching(
      mayBeEscaped ? escapedBytePattern(text) : bytePattern(text),
      bytes,
      offsets,
      origin,
      mask,
    );
  // Only the records with a hit are visited. Those between two hits are cleared together.
  let undecided = 0;
  for (let record = nextIn(mask, 0); record >= 0; record = nextIn(mask, undecided)) {
    const hit = origin + find(offsets[record]! - origin);
    if (hit >= offsets[mask.length]!) break;
    const holder = recordAt(offsets, hit, record);
    mask.fill(0, undecided, holder);
    undecided = holder + 1;
  }
  mask.fill(0, undecided);
}

/** The record that holds a place, which is record `from` or a later one. */
export function recordAt(offsets: Uint32Array, place: number, from: number): number {
  let low = from;
  let step = 1;
  for (; offsets[low + step]! <= place; step *= 2) low += step;
  for (; step > 1;) if (offsets[low + (step >>= 1)]! <= place) low += step;
  return low;
}

/** Clears the mask for each record in which no match of a global pattern begins. The bytes are read as Latin-1. */
export function keepMatching(
  pattern: RegExp,
  bytes: Buffer,
  offsets: Uint32Array,
  origin: number,
  mask: Uint8Array,
): void {
  for (let first = mask.indexOf(1); first >= 0;) {
    const start = offsets[first]!;
    let last = first + 1;
    while (last < mask.length && offsets[last + 1]! - start <= SLICE_BYTES) last++;
    const slice = bytes.toString('latin1', start - origin, offsets[last]! - origin);

    for (let record = first; record < last; record++) {
      pattern.lastIndex = offsets[record]! - start;
      const hit = start + (pattern.exec(slice)?.index ?? Infinity);
      while (record < last && offsets[record + 1]! <= hit) mask[record++] = 0;
    }
    first = mask.indexOf(1, last);
  }
}
