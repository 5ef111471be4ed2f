// A record's message with the colours that its file gives it. The index and the search know only the plain text.
import { coloursWithin, readColours, type ColouredText } from '../../core/formats/colours.ts';
import type { RecordText } from '../../core/formats/record-text.ts';
import { FileGoneError } from '../../core/sources/file-errors.ts';
import { readSpan } from '../../core/sources/file-location.ts';
import type { RecordRef } from '../../core/store/store.ts';

const SHORTEST_ESCAPE = 3;

/** `record` was read from at most `mostBytes` of the file. */
export function colouredMessage(
  { block, index }: RecordRef,
  record: RecordText,
  mostBytes = Infinity,
): ColouredText {
  const { message, text } = record;
  // JSON spells its escapes out, so they appear only once the message is decoded.
  const own = readColours(message);
  if (own.text.length < message.length) return own;

  const start = block.startOf(index);
  const size = Math.min(block.startOf(index + 1) - start, mostBytes);
  // Most records are all there, and need no second read.
  if (size - Buffer.byteLength(text) < SHORTEST_ESCAPE && !text.includes('\ufffd')) return own;
  try {
    const bytes = readSpan(block.file.source.content.location, start, start + size);
    const whole = readColours(bytes.toString().replace(/\r{1,4}\n/g, '\n'));
    if (whole.colours.length === 0) return own;
    // Where fields follow the message's first line, the message is not in one piece.
    const part = whole.text.includes(own.text) ? own.text : own.text.split('\n', 1)[0]!;
    const at = whole.text.lastIndexOf(part);
    return at < 0 ? own : { text: own.text, colours: coloursWithin(whole.colours, at, part.length) };
  } catch (error) {
    if (error instanceof FileGoneError) return own;
    throw error;
  }
}
