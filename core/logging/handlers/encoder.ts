// Python's `encoding` and `errors`, for writing.
import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';
import { escapeCharacter, repr } from '../text/python-text.ts';

const SUBSTITUTES = {
  strict: undefined,
  ignore: () => '',
  replace: () => '?',
  backslashreplace: escapeCharacter,
  xmlcharrefreplace: (character: string) => `&#${character.codePointAt(0)};`,
};

/** What to do with a character that the encoding lacks. `strict` fails the record. */
export type EncodingErrors = keyof typeof SUBSTITUTES;

/** `isFirst` says that the file is empty, which is where a byte-order mark goes. */
export type Encode = (text: string, isFirst: boolean) => Buffer;

/** The encodings that begin a file with a mark, and what they are without it. */
const MARKED: Record<string, string> = { utf8sig: 'utf8', utf16: 'utf16le', utf32: 'utf32le' };

/** Undefined for UTF-8, which needs no help. Throws a TypeError for an unknown name. */
export function encoderFor(encoding: string, errors: EncodingErrors): Encode | undefined {
  if (!Object.hasOwn(SUBSTITUTES, errors))
    throw new TypeError(`Unknown errors ${repr(errors)}. Use ${Object.keys(SUBSTITUTES).join(', ')}.`);
  const name = encoding.toLowerCase().replace(/[-_ ]/g, '');
  if (name === 'utf8') return undefined;

  const iconv = createRequire(import.meta.url)('iconv-lite') as typeof Iconv;
  const codec = MARKED[name] ?? name;
  if (!iconv.encodingExists(codec)) throw new TypeError(`Unknown encoding ${repr(encoding)}.`);
  const isWritable = (text: string) =>
    iconv.decode(iconv.encode(text, codec), codec, { stripBOM: false }) === text;
  const checked = (character: string): string => {
    if (isWritable(character)) return character;
    const substitute = SUBSTITUTES[errors];
    if (substitute) return substitute(character);
    throw new TypeError(`${encoding} cannot encode ${repr(character)}. Use utf-8, or set errors.`);
  };
  return (text, isFirst) =>
    iconv.encode(
      (isFirst && name in MARKED ? '\ufeff' : '') +
        (isWritable(text) ? text : text.replace(/[^\0-\x7f]/gu, checked)),
      codec,
    );
}
