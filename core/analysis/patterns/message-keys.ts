// Finds a record's message among its block's bytes, where the bytes are just what the message says.
import { CARRIAGE_RETURN, textEnd } from '../../formats/lines.ts';
import { MESSAGE } from '../../formats/structured/structured-format.ts';
import type { LineParser } from '../../formats/text/line-parser.ts';
import type { BlockReader } from '../../query/run/block-reader.ts';
import { writeKey } from './shape-key.ts';

const QUOTE = 34;
/** A string of this length is cheap to make and to collect, where one of a whole block is not. */
const SLICE_BYTES = 1 << 16;

/**
 * Makes a function that writes a record's key, and returns its length. It returns -1 for a record that needs reading in
 * full: one with several lines, an envelope, colours, escapes or a traceback. Ask about records in their order.
 */
export function keyWriterFor(reader: BlockReader): (index: number) => number {
  const { bytes } = reader;
  const { offsets, kinds, kindNumbers } = reader.columns;
  const parsers = kinds.map((kind) => (kind.traceback ? undefined : reader.bareParserOf(kind)));
  let slice: Slice | undefined;
  let origin = 0;
  return (index) => {
    const parser = parsers[kindNumbers[index]!];
    const start = offsets[index]! - offsets[0]!;
    const next = offsets[index + 1]! - offsets[0]!;
    if (!parser || next > bytes.length || next - start > SLICE_BYTES) return -1;
    if (!slice || next > origin + SLICE_BYTES) {
      origin = start;
      slice = new Slice(bytes.subarray(origin, origin + SLICE_BYTES));
    }
    return slice.writeKeyOf(parser, start - origin, next - origin);
  };
}

class Slice {
  readonly #bytes: Buffer;
  readonly #latin1: string;
  /** Where the next of each is, so that the text is searched only once. */
  #backslash = -1;
  #oddity = -1;

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
    this.#latin1 = bytes.toString('latin1');
  }

  writeKeyOf(parser: LineParser, start: number, next: number): number {
    const bytes = this.#bytes;
    if (bytes[start] === 0 || bytes[start] === CARRIAGE_RETURN) return -1;
    const end = textEnd(bytes, start, next);
    // `#012` is how rsyslog writes a line break.
    if (this.#oddity < start) this.#oddity = Math.min(this.#find('\x1b', start), this.#find('#012', start));
    if (this.#oddity < end || this.#find('\n', start) < end || !parser.matchLine(bytes, start, end))
      return -1;

    const { spans, complete, traceback } = parser.header;
    if (parser.structure) {
      const from = spans[2 * MESSAGE]!;
      const to = spans[2 * MESSAGE + 1]!;
      if (traceback || to - from < 2 || bytes[from] !== QUOTE) return -1;
      if (this.#backslash < from) this.#backslash = this.#find('\\', from);
      return this.#backslash < to ? -1 : writeKey(bytes, this.#latin1, from + 1, to - 1);
    }
    if (!complete || !parser.message || parser.pairs) return -1;
    const { slot } = parser.message;
    return writeKey(bytes, this.#latin1, spans[2 * slot]!, spans[2 * slot + 1]!);
  }

  /** The slice's length if the text is not there. */
  #find(text: string, from: number): number {
    const found = this.#latin1.indexOf(text, from);
    return found < 0 ? this.#latin1.length : found;
  }
}
