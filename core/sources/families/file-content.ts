import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { afterLeadingNuls, sourceAt, type ByteSource } from '../byte-source.ts';
import { isSameFile, type FoundFile } from '../discovery/find-logs.ts';
import { Decoding } from '../encoding/decoding.ts';
import { encodingOf, UTF8 } from '../encoding/encoding.ts';
import { FileGoneError } from '../file-errors.ts';
import { readSpan, type FileLocation } from '../file-location.ts';
import { BombGuard, BombError } from '../packed/bomb-guard.ts';
import { compressionOf, damageOf, metered, peek, type Compression } from '../packed/compression.ts';
import type { Spool, SpoolFile } from '../spool.ts';
import { RetainedTail, MOST_AT_ONCE } from './retained-tail.ts';

export const FINGERPRINT_BYTES = 256;
const SAMPLE_BYTES = 1 << 16;

/**
 * One file on disk, as UTF-8 text. Its _bytes_ are the file itself, or what that unpacks to in the spool. They are
 * the text too, unless they have to be converted. It stays the same object while the file grows or is renamed.
 */
export class FileContent {
  found: FoundFile;
  readonly compression: Compression | undefined;
  /** What went wrong with unpacking, as the end of a sentence. */
  damage: string | undefined;
  /** The encoding that the user chose, if any. */
  readonly chosenEncoding: string | undefined;
  /** The file's index came from the cache and its text has not been made, so that must not be asked for. */
  isDeferred = false;

  readonly #spool: Spool;
  #decoding: Decoding;
  #head: Buffer;
  /** The last bytes seen. They show a file that was truncated and has regrown with the same first line. */
  #tail: Buffer;
  /** The first bytes that a compressed file unpacks to. Deflated, since thousands of files may be open. */
  readonly #packedSample: Buffer | undefined;
  #unpacked: SpoolFile | undefined;
  /** The size that the compressed file had when it was last unpacked. */
  #unpackedAt = 0;
  #kept: RetainedTail | undefined;
  /** The text before this offset was lost when the file went. */
  #lostUpTo = 0;

  /** Opens a file, and also returns its first bytes, decompressed. Throws if the file cannot be read. */
  static async open(found: FoundFile, chosenEncoding: string | undefined, spool: Spool) {
    const source = sourceAt(locate(found, Buffer.alloc(0)), found.size);
    const first = source.read(0, SAMPLE_BYTES);
    const compression = compressionOf(first);
    const start = compression ? await peek(compression.unpack(source), SAMPLE_BYTES) : first;
    return { content: new FileContent(found, first, start, chosenEncoding, spool), start };
  }

  private constructor(
    found: FoundFile,
    first: Buffer,
    start: Buffer,
    chosen: string | undefined,
    spool: Spool,
  ) {
    this.found = found;
    this.#spool = spool;
    this.#head = Buffer.from(first.subarray(0, FINGERPRINT_BYTES));
    this.#tail = this.#readTail(found);
    this.compression = compressionOf(first);
    this.#packedSample = this.compression && Buffer.from(deflateRawSync(start, { level: 1 }));
    this.chosenEncoding = chosen;
    this.#decoding = new Decoding(start, chosen);
    this.damage = found.member?.damage;
  }

  get encoding(): string {
    return this.#decoding.encoding;
  }

  /** The encoding, if it is not UTF-8 and neither a mark nor the user has stated it. */
  get guessedEncoding(): string | undefined {
    return this.#decoding.isGuess ? this.encoding : undefined;
  }

  /** Where the text starts. */
  get start(): number {
    return Math.max(this.#decoding.start, this.#lostUpTo);
  }

  /** How much text can be read now. */
  get size(): number {
    const { text, kept } = this.#decoding;
    return Math.max(this.start, text?.size ?? (this.encoding === UTF8 ? this.byteCount : kept));
  }

  get needsUnpacking(): boolean {
    return this.#isPacked || this.#decoding.isBehind(this.byteCount);
  }

  /** Where `size` bytes of text can be read. */
  get location(): FileLocation {
    return this.#decoding.text?.location ?? this.#bytesLocation;
  }

  get byteCount(): number {
    // A copy that replaces a file can be shorter than what was kept of it.
    if (this.compression) return Math.max(this.#unpacked?.size ?? 0, this.#kept?.end ?? 0);
    return this.#kept?.end ?? this.found.size;
  }

  /** How many bytes of the spool this file takes. */
  get keptSize(): number {
    return (this.#kept?.size ?? 0) + (this.#unpacked?.size ?? 0) + (this.#decoding.text?.size ?? 0);
  }

  /** Copies the bytes after the first `known` to the spool. Throws if the file has gone or the spool is full. */
  async keep(known: number): Promise<void> {
    if (this.compression) {
      await this.decompress();
      if (this.byteCount === this.#unpacked?.size) this.release();
      return;
    }
    const source = sourceAt(locate(this.found, this.#head), this.found.size);
    if (source.size - this.byteCount > MOST_AT_ONCE) this.release();
    if (source.size > 0) (this.#kept ??= new RetainedTail(source, known, this.#spool)).catchUp(source);
  }

  /** Drops the tail copy, and goes back to reading the file itself. */
  release(): void {
    this.#kept?.dispose();
    this.#kept = undefined;
  }

  /** Call when the file has gone for good. Returns whether any of its text can still be read. */
  markGone(): boolean {
    if (!this.#unpacked && !this.#decoding.text) this.#lostUpTo = this.#kept?.from ?? this.size;
    return this.size > this.start;
  }

  /** Adopts what a rescan found under the same identity. Returns false if that file no longer holds this content. */
  continueAs(found: FoundFile): boolean {
    const before = this.found;
    if (!isSameFile(before, found)) return false;
    if (found.size !== before.size || found.modified !== before.modified) {
      // An empty file is judged afresh once it has bytes.
      if (found.size < before.size || (before.size === 0 && found.size > 0)) return false;
      const location = locate(found, this.#head);
      try {
        if (!readSpan(location, before.size - this.#tail.length, before.size).equals(this.#tail))
          return false;
        const head = readSpan(location, 0, Math.min(found.size, FINGERPRINT_BYTES));
        if (compressionOf(head) !== this.compression) return false;
        // A byte-order mark can arrive in pieces.
        if (before.size < 4 && encodingOf(head, undefined).markLength > before.size) return false;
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

  passAscii(end: number): void {
    this.#decoding.passAscii(end);
  }

  /**
   * To be called before the records up to `end` are stored. If their text is not UTF-8, `needsUnpacking` turns true.
   */
  inspect(end: number, expectedEncoding: () => string | undefined): void {
    this.#decoding.inspect(this.#bytes, end, expectedEncoding);
  }

  /** Brings the spool up to date. An error ends up in `damage`, and what came before it can be read. */
  async unpack(signal?: AbortSignal): Promise<void> {
    await this.decompress(signal);
    if (!this.needsUnpacking) return;
    try {
      await this.#decoding.convert(this.#bytes, this.#spool, signal);
    } catch (error) {
      this.damage = damageOf(error, this.encoding);
    }
  }

  /** The first half of `unpack`. A compressed file that has grown is unpacked from its start again. */
  async decompress(signal?: AbortSignal): Promise<void> {
    if (!this.compression || !this.#isPacked) return;
    const { size, member } = this.found;
    const packed = sourceAt(locate(this.found, this.#head), size);
    const guard = member?.guard ?? new BombGuard(packed);
    try {
      const unpacked = (this.#unpacked ??= this.#spool.create());
      let produced = 0;
      for await (const bytes of metered(this.compression.unpack(member ? packed : guard.source), guard)) {
        signal?.throwIfAborted();
        produced += bytes.length;
        if (produced > unpacked.size) unpacked.append(bytes.subarray(unpacked.size - produced));
      }
      this.damage = member?.damage;
    } catch (error) {
      if (error instanceof BombError) {
        this.#unpacked?.remove();
        this.#unpacked = undefined;
      }
      this.damage = damageOf(error, this.compression.name);
    }
    this.#unpackedAt = size;
  }

  /** The text's first bytes, without unpacking the whole file. */
  sampleStart(): Buffer {
    if (this.#packedSample)
      return this.#decoding.sample(inflateRawSync(this.#packedSample)).subarray(this.start);
    const start = afterLeadingNuls(this.#bytes);
    return this.#decoding
      .sample(this.#bytes.read(start, start + SAMPLE_BYTES))
      .subarray(start > 0 ? 0 : this.start);
  }

  /** Text from the middle and the end of a long file. It begins and ends anywhere in a line. */
  sampleRest(): Buffer[] {
    const bytes = this.#bytes;
    const { size } = bytes;
    const sampled = afterLeadingNuls(bytes) + SAMPLE_BYTES;
    if (size <= sampled) return [];
    const ends = size > sampled + 2 * SAMPLE_BYTES ? [Math.floor((size + sampled) / 2), size] : [size];
    return ends.map((end) => {
      const start = Math.max(sampled, end - SAMPLE_BYTES);
      // UTF-16 and UTF-32 have to be entered between two characters.
      return this.#decoding.sample(bytes.read(start - (start % 4), end));
    });
  }

  /**
   * Whether `start`, the first of another file's bytes, could be a copy of this one's, made before or after it grew.
   */
  mayHaveBeenCopiedTo(start: Buffer): boolean {
    const own = this.compression ? this.#bytes.read(0, FINGERPRINT_BYTES) : this.#head;
    const length = Math.min(own.length, start.length);
    return length > this.#decoding.start && own.subarray(0, length).equals(start.subarray(0, length));
  }

  /** The length of the shorter of the two files if the longer begins with the same bytes, and otherwise 0. */
  sharedLength(other: FileContent): number {
    const length = Math.min(this.byteCount, other.byteCount);
    const start = Math.max(0, length - FINGERPRINT_BYTES);
    const isAtHand = this.compression ?? (this.#kept && start >= this.#kept.from);
    // Of a file that has gone without a copy, only the first and last bytes are known.
    if (!isAtHand && length < this.found.size) return length <= FINGERPRINT_BYTES ? length : 0;
    const own = isAtHand ? this.#bytes.read(start, length) : this.#tail;
    return other.#bytes.read(start, length).equals(own) ? length : 0;
  }

  /** Takes over from the file that this is a copy of, with its text, so that its index stays true. */
  takeOverFrom(original: FileContent): void {
    [this.#decoding, original.#decoding] = [original.#decoding, this.#decoding];
    [this.#kept, original.#kept] = [original.#kept, undefined];
    this.#lostUpTo = original.#lostUpTo;
    original.dispose();
  }

  dispose(): void {
    this.#unpacked?.remove();
    this.#decoding.dispose();
    this.release();
  }

  get #isPacked(): boolean {
    return this.compression !== undefined && this.#unpackedAt < this.found.size;
  }

  get #bytesLocation(): FileLocation {
    if (this.isDeferred)
      throw new Error(`The text of ${this.found.path} was asked for before it was unpacked`);
    const location = this.#unpacked?.location ?? locate(this.found, this.#head);
    const isCovered = this.#unpacked !== undefined && this.#unpacked.size >= (this.#kept?.end ?? 0);
    return this.#kept && !isCovered ? this.#kept.over(location) : location;
  }

  get #bytes(): ByteSource {
    return sourceAt(this.#bytesLocation, this.byteCount);
  }

  #readTail(found: FoundFile): Buffer {
    return readSpan(locate(found, this.#head), Math.max(0, found.size - FINGERPRINT_BYTES), found.size);
  }
}

function locate({ path, identity, member }: FoundFile, head: Buffer): FileLocation {
  // `head` is copied, because posting a view to a worker would send the whole pool that it is cut from.
  return member?.location ?? { path, identity, head: new Uint8Array(head) };
}
