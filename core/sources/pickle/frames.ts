import { PickleError } from './values.ts';

const MAX_FRAME_BYTES = 8 << 20;
const HEADER_BYTES = 4;

/** Cuts what a SocketHandler sends into pickles: each follows its length, in four bytes. */
export class FrameReader {
  #held: Buffer[] = [];
  #heldBytes = 0;
  #wanted = HEADER_BYTES;

  get isMidFrame(): boolean {
    return this.#heldBytes > 0;
  }

  /** Gives the frames that are now whole. Throws a PickleError as soon as one claims to be too large. */
  *push(chunk: Buffer): Generator<Buffer> {
    this.#held.push(chunk);
    this.#heldBytes += chunk.length;
    if (this.#heldBytes < this.#wanted) return;
    let rest = Buffer.concat(this.#held);
    for (;;) {
      const length = rest.length < HEADER_BYTES ? 0 : rest.readUInt32BE(0);
      if (length > MAX_FRAME_BYTES) {
        throw new PickleError(
          `a frame is over ${MAX_FRAME_BYTES >> 20} MiB, or its sender is not a Python logging handler`,
        );
      }
      this.#wanted = HEADER_BYTES + length;
      if (rest.length < this.#wanted) break;
      yield rest.subarray(HEADER_BYTES, this.#wanted);
      rest = rest.subarray(this.#wanted);
    }
    this.#held = [rest];
    this.#heldBytes = rest.length;
  }
}
