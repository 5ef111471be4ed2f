import { PickleError } from './values.ts';

/** Longer integers become placeholders, since converting one takes quadratic time. */
export const MAX_INTEGER_BYTES = 1024;

/** Reads the arguments of opcodes, and never past the end. */
export class Cursor {
  readonly #bytes: Buffer;
  #at = 0;

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
  }

  get isAtEnd(): boolean {
    return this.#at === this.#bytes.length;
  }

  /** Little-endian. Eight bytes may lose precision, but only far beyond any frame's length. */
  unsigned(width: 1 | 2 | 4 | 8): number {
    if (width === 8) return this.unsigned(4) + this.unsigned(4) * 2 ** 32;
    return this.#bytes.readUIntLE(this.skip(width), width);
  }

  signed(): number {
    return this.#bytes.readInt32LE(this.skip(4));
  }

  double(): number {
    return this.#bytes.readDoubleBE(this.skip(8));
  }

  /** Bytes that follow their count. */
  counted(width: 1 | 4 | 8): Buffer {
    return this.#bytes.subarray(this.skip(this.unsigned(width)), this.#at);
  }

  text(width: 1 | 4 | 8): string {
    return this.#bytes.toString('utf8', this.skip(this.unsigned(width)), this.#at);
  }

  line(encoding: 'latin1' | 'utf8' = 'latin1'): string {
    const end = this.#bytes.indexOf('\n', this.#at);
    return this.#bytes.toString(encoding, this.skip(end < 0 ? Infinity : end + 1 - this.#at), end);
  }

  /** Returns where the skipped bytes start. */
  skip(count: number): number {
    if (count > this.#bytes.length - this.#at) throw new PickleError('a pickle is cut short');
    this.#at += count;
    return this.#at - count;
  }
}
