// A map from short runs of bytes to numbers, which makes no string of them.

const SLOTS = 1 << 14;
const MOST_KEYS = SLOTS / 2;

interface Entry {
  readonly words: Int32Array;
  readonly hash: number;
  readonly value: number;
}

/** A key is the first `length` bytes of one buffer. It has no zero byte, and is handled four bytes at a time. */
export class KeyTable {
  readonly #bytes: Uint8Array;
  readonly #words: Int32Array;
  /** An entry's number from 1, or 0 for a free slot. */
  readonly #slots = new Uint16Array(SLOTS);
  readonly #entries: Entry[] = [];

  /** The buffer needs three bytes to spare after the longest key. */
  constructor(buffer: ArrayBuffer) {
    this.#bytes = new Uint8Array(buffer);
    this.#words = new Int32Array(buffer);
  }

  /** The key's value. A new key gets `value`, and keeps it if there is room. */
  getOrAdd(length: number, value: number): number {
    const bytes = this.#bytes;
    const key = this.#words;
    const slots = this.#slots;
    bytes[length] = bytes[length + 1] = bytes[length + 2] = 0;
    const size = (length + 3) >> 2;
    // The hash has 30 bits, of which the top 14 are the best mixed.
    let hash = 0;
    for (let at = 0; at < size; at++) hash = Math.imul(hash ^ key[at]!, 0x9e3779b1) >>> 2;

    let slot = hash >> 16;
    for (; slots[slot] !== 0; slot = (slot + 1) % SLOTS) {
      const entry = this.#entries[slots[slot]! - 1]!;
      const { words } = entry;
      if (entry.hash !== hash || words.length !== size) continue;
      let at = 0;
      while (at < size && words[at] === key[at]) at++;
      if (at === size) return entry.value;
    }
    if (this.#entries.length < MOST_KEYS)
      slots[slot] = this.#entries.push({ words: key.slice(0, size), hash, value });
    return value;
  }
}
