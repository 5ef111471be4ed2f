// Everything after this point is UTF-8. Other encodings are converted on the way in.
import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';
import { InputError } from '../input-error.ts';

export const UTF8 = 'utf-8';

/** Converts the next bytes of a file to UTF-8. It holds back a character that is cut in two. */
export type Transcode = (bytes: Buffer) => Buffer;

const MARKS: [mark: Buffer, encoding: string][] = [
  [Buffer.from([0xef, 0xbb, 0xbf]), UTF8],
  [Buffer.from([0xff, 0xfe, 0, 0]), 'utf-32le'],
  [Buffer.from([0xff, 0xfe]), 'utf-16le'],
  [Buffer.from([0xfe, 0xff]), 'utf-16be'],
];

// Loaded on demand, since most logs are UTF-8 and it would slow every start.
const iconv = () => createRequire(import.meta.url)('iconv-lite') as typeof Iconv;

/** The name that an encoding goes by here. Throws an InputError if it is unknown. */
export function checkedEncoding(name: string): string {
  if (/^(utf[-_]?8([-_]sig)?|ascii)$/i.test(name)) return UTF8;
  const lowerCase = name.toLowerCase();
  if (iconv().encodingExists(name) && !/^(hex|base64)$/.test(lowerCase)) return lowerCase;
  throw new InputError(`Unknown encoding "${lowerCase}". Use a name such as utf-8, utf-16le, gbk or cp1252.`);
}

/** A byte-order mark outranks what the user chose. */
export function encodingOf(
  head: Buffer,
  chosen: string | undefined,
): { encoding: string; markLength: number } {
  const [mark, encoding] = MARKS.find(([bytes]) => bytes.equals(head.subarray(0, bytes.length))) ?? [];
  return { encoding: encoding ?? chosen ?? UTF8, markLength: mark?.length ?? 0 };
}

export function transcoderFrom(encoding: string): Transcode {
  if (encoding === UTF8) return (bytes) => bytes;
  const decoder = iconv().getDecoder(encoding);
  return (bytes) => Buffer.from(decoder.write(bytes));
}

/** Judges UTF-8 by its control characters. A run of NULs, which truncation leaves in a log, counts as one. */
export function looksBinary(text: Buffer): boolean {
  let runs = 0;
  let counted = 0;
  for (let at = 0; at < text.length && counted < 8192; at++) {
    const byte = text[at]!;
    if (byte === 0 && text[at - 1] === 0) continue;
    counted++;
    if (byte < 7 || (byte > 13 && byte < 27) || (byte > 27 && byte < 32)) runs++;
  }
  return runs > 1 && runs > counted / 25;
}
