// Narrows a block's records by a text or a regular expression, looking at as few of them as it can.
import type { BlockReader } from './block-reader.ts';
import { keep, keepAny } from './masks.ts';
import { outlineOf } from './pattern-outline.ts';
import { keepContaining, keepMatching, textPattern } from './text-search.ts';

/** A list, or a value that opens with a frame: the two forms that a structured record's traceback is put together from. */
const IN_PARTS = /\[|["'=](?:\s|\\+[nrt])*File /;

export function narrowByText(text: string, reader: BlockReader, mask: Uint8Array): void {
  if (text === '') return;
  // The bytes differ from the text where there are colour codes, line ends or broken characters.
  if (/[\0\r\n\ufffd]/.test(text) || reader.hasEscapes || (reader.isStructured && text.includes('\\'))) {
    const pattern = textPattern(text);
    keep(mask, (index) => reader.textOf(index).has(pattern));
  } else {
    keepContaining(text, reader.isStructured, reader.bytes, reader.columns.offsets, mask);
  }
}

export function narrowByPattern(pattern: RegExp, reader: BlockReader, mask: Uint8Array): void {
  const isNarrowed = narrowByRequiredText(pattern, reader, mask);
  if (!reader.isPlain) return keep(mask, (index) => reader.textOf(index).has(pattern));
  if (!isNarrowed && outlineOf(pattern).suitsSlices) {
    // Read as Latin-1, only plain ASCII is what the expression would see. Any other record is tried by itself.
    const orOdd = new RegExp(String.raw`${pattern.source}|[\0\r\x80-\xff]`, `${pattern.flags}g`);
    const { offsets } = reader.columns;
    keepMatching(orOdd, reader.bytes, offsets, offsets[0]!, mask);
  }
  keep(mask, (index) => pattern.test(reader.plainTextOf(index)));
}

/** Clears the records that lack the text which any match has to hold. Returns whether there is such a text. */
export function narrowByRequiredText(pattern: RegExp, reader: BlockReader, mask: Uint8Array): boolean {
  const { texts } = outlineOf(pattern);
  const { isStructured, columns } = reader;
  // JSON's `1e+3` is read as `1000`.
  const mayBeNumber = isStructured && texts.some((text) => /^[-+.\de]+$/i.test(text));
  if (texts.length === 0 || reader.hasEscapes || mayBeNumber) return false;
  const tests = texts.map((text) => (own: Uint8Array) => narrowByText(text, reader, own));
  if (isStructured) {
    // A traceback may be put together from parts, and even a letter may be spelt as an escape.
    const { kinds, kindNumbers, offsets } = columns;
    const latin1Of = (index: number) =>
      reader.bytes.toString('latin1', offsets[index]! - offsets[0]!, offsets[index + 1]! - offsets[0]!);
    if (kinds.some(({ traceback }) => traceback))
      tests.push((own) =>
        keep(own, (index) => kinds[kindNumbers[index]!]!.traceback && IN_PARTS.test(latin1Of(index))),
      );
    tests.push((own) => keepContaining('\\u00', false, reader.bytes, offsets, own));
  }
  keepAny(mask, tests);
  return true;
}
