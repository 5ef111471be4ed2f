import { InputError, messageOf } from '../input-error.ts';
import { compressionOf, type Compression } from './compression.ts';
import type { FoundFile } from './discovery.ts';
import { encodingOf, transcoderFrom, UTF8, type Transcode } from './encoding.ts';
import { FileGoneError } from './file-errors.ts';
import { readSpan, type FileLocation } from './file-location.ts';
import type { Spool, SpoolFile } from './spool.ts';

const FINGERPRINT_BYTES = 256;
const SAMPLE_BYTES = 1 << 16;
const COPY_BYTES = 1 << 20;

/**
 * One file on disk, as UTF-8 text. Plain UTF-8 is read where it lies; anything else is unpacked into the spool.
 * It stays the same object while the file grows or is renamed.
 */
export class FileContent {
  found: FoundFile;
  readonly encoding: string;
  readonly compression: Compression | undefined;
  /** Where the text starts: after a byte-order mark, if the text is read in place. */
  readonly start: number;
  /** What went wrong with unpacking, as the end of a sentence. */
  damage: string | undefined;

  readonly #spool: Spool;
  #head: Buffer;
  /** The last bytes seen. They show a file that was truncated and has regrown with the same first line. */
  #tail: Buffer;
  #spooled: SpoolFile | undefined;
  #transcode: Transcode | undefined;
  /** How many of the file's own bytes are in the spool. */
  #unpacked = 0;

  /** Throws if the file cannot be read. */
  constructor(found: FoundFile, chosenEncoding: string | undefined, spool: Spool) {
    this.found = found;
    this.#spool = spool;
    const first = readSpan({ ...found, head: new Uint8Array() }, 0, Math.min(found.size, 4096));
    this.#head = Buffer.from(first.subarray(0, FINGERPRINT_BYTES));
    this.#tail = this.#readTail(found);
    this.compression = compressionOf(first);
    const { encoding, markLength } = encodingOf(this.compression?.peek(first) ?? first, chosenEncoding);
    this.encoding = encoding;
    this.start = encoding === UTF8 ? markLength : 0;
  }

  get #inPlace(): boolean {
    return !this.compression && this.encoding === UTF8;
  }

  /** How much text can be read now. */
  get size(): number {
    return this.#inPlace ? this.found.size : Math.max(this.start, this.#spooled?.size ?? 0);
  }

  get needsUnpacking(): boolean {
    return !this.#inPlace && this.#unpacked < this.found.size;
  }

  /** Where `size` bytes of text can be read. */
  get location(): FileLocation {
    return this.#spooled?.location ?? this.#locate(this.found);
  }

  /** Takes on what a new look found under the same identity, unless that is no longer this content. */
  continueAs(found: FoundFile): boolean {
    const before = this.found;
    if (found.size !== before.size || found.modified !== before.modified) {
      // Until a few bytes have arrived, neither the compression nor the encoding can be told.
      if (found.size < before.size || (before.size < 4 && found.size > before.size)) return false;
      const location = this.#locate(found);
      try {
        if (!readSpan(location, before.size - this.#tail.length, before.size).equals(this.#tail))
          return false;
        const head = readSpan(location, 0, Math.min(found.size, FINGERPRINT_BYTES));
        this.#tail = this.#readTail(found);
        this.#head = Buffer.from(head);
      } catch (error) {
        if (error instanceof FileGoneError) return false;
        throw error;
      }
    }
    this.found = found;
    return true;
  }

  /** Brings the spool up to date. A fault ends up in `damage`, and what came before it can be read. */
  async unpack(signal?: AbortSignal): Promise<void> {
    if (!this.needsUnpacking) return;
    const { size } = this.found;
    try {
      const spooled = (this.#spooled ??= this.#spool.create());
      if (this.compression) {
        // A compressed file that has grown is unpacked from its start again.
        const transcode = transcoderFrom(this.encoding);
        let produced = 0;
        await this.compression.unpack(this.#chunks(0, size), (bytes) => {
          signal?.throwIfAborted();
          const text = transcode(bytes);
          produced += text.length;
          if (produced > spooled.size) spooled.append(text.subarray(text.length - (produced - spooled.size)));
        });
      } else {
        this.#transcode ??= transcoderFrom(this.encoding);
        for (const chunk of this.#chunks(this.#unpacked, size)) {
          spooled.append(this.#transcode(chunk));
          await new Promise((resolve) => setImmediate(resolve));
          signal?.throwIfAborted();
        }
      }
      this.damage = undefined;
    } catch (error) {
      const isOurs = error instanceof InputError || error instanceof FileGoneError || !this.compression;
      this.damage = isOurs
        ? messageOf(error)
        : `its ${this.compression.name} data is damaged (${messageOf(error)})`;
    }
    this.#unpacked = size;
  }

  /** The text's first bytes, without unpacking the whole file. */
  sampleStart(): Buffer {
    const bytes = readSpan(this.#locate(this.found), 0, Math.min(this.found.size, SAMPLE_BYTES));
    const unpacked = this.compression?.peek(bytes).subarray(0, SAMPLE_BYTES) ?? bytes;
    return transcoderFrom(this.encoding)(unpacked).subarray(this.start);
  }

  /** Bytes from the middle and the end of a long file. They begin and end anywhere in a line. */
  sampleRest(): Buffer[] {
    if (!this.#inPlace || this.size <= SAMPLE_BYTES) return [];
    const ends =
      this.size > 3 * SAMPLE_BYTES ? [Math.floor((this.size + SAMPLE_BYTES) / 2), this.size] : [this.size];
    return ends.map((end) => readSpan(this.location, Math.max(SAMPLE_BYTES, end - SAMPLE_BYTES), end));
  }

  /** Whether `start`, the first of another file's text, could be a copy of this one's, made before or after it grew. */
  mayHaveBeenCopiedTo(start: Buffer): boolean {
    const own = this.#inPlace
      ? this.#head.subarray(this.start)
      : this.#spooledSpan(this.start, FINGERPRINT_BYTES);
    const length = Math.min(own.length, start.length);
    return length > 0 && own.subarray(0, length).equals(start.subarray(0, length));
  }

  /** Whether another file, already unpacked, holds all of this one's text. */
  isContainedIn(other: FileContent): boolean {
    if (other.size < this.size || other.start !== this.start) return false;
    const tail = this.#inPlace
      ? this.#tail
      : this.#spooledSpan(Math.max(0, this.size - FINGERPRINT_BYTES), FINGERPRINT_BYTES);
    return readSpan(other.location, this.size - tail.length, this.size).equals(tail);
  }

  dispose(): void {
    this.#spooled?.remove();
  }

  #spooledSpan(start: number, length: number): Buffer {
    const spooled = this.#spooled;
    return spooled && start < spooled.size
      ? readSpan(spooled.location, start, Math.min(spooled.size, start + length))
      : Buffer.alloc(0);
  }

  #locate({ path, identity }: FoundFile): FileLocation {
    // A copy, because posting a view to a worker would send the whole pool that it is cut from.
    return { path, identity, head: new Uint8Array(this.#head) };
  }

  #readTail(found: FoundFile): Buffer {
    return readSpan(this.#locate(found), Math.max(0, found.size - FINGERPRINT_BYTES), found.size);
  }

  *#chunks(start: number, end: number): Generator<Buffer> {
    for (let at = start; at < end; at += COPY_BYTES) {
      yield readSpan(this.#locate(this.found), at, Math.min(end, at + COPY_BYTES));
    }
  }
}
