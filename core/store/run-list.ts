/**
 * A list of whole numbers, kept as runs of consecutive ones. The timeline of a single family then takes next to
 * no memory.
 */
export class RunList {
  length = 0;
  runCount = 0;
  /** Each run's first number, and its place in the list. */
  #firsts = new Uint32Array(16);
  #places = new Uint32Array(16);
  /** The number that would extend the last run. */
  #next = -1;

  firstOf(run: number): number {
    return this.#firsts[run]!;
  }

  placeOf(run: number): number {
    return run < this.runCount ? this.#places[run]! : this.length;
  }

  at(place: number): number {
    const run = this.runAt(place);
    return this.#firsts[run]! + place - this.#places[run]!;
  }

  /** The run that holds a place. */
  runAt(place: number): number {
    return lastAtMost(this.#places, this.runCount, place);
  }

  /** With `apart`, the numbers start a run of their own even if they continue the last. */
  push(first: number, count: number, apart = false): void {
    if (first !== this.#next || apart) {
      if (this.runCount === this.#firsts.length) {
        this.#firsts = grown(this.#firsts);
        this.#places = grown(this.#places);
      }
      this.#firsts[this.runCount] = first;
      this.#places[this.runCount++] = this.length;
    }
    this.length += count;
    this.#next = first + count;
  }

  truncate(length: number): void {
    if (length >= this.length) return;
    this.#next = length === 0 ? -1 : this.at(length - 1) + 1;
    this.runCount = length === 0 ? 0 : this.runAt(length - 1) + 1;
    this.length = length;
  }
}

/** The place of the last of the first `count` numbers that is at most a value, or else 0. */
export function lastAtMost(rising: ArrayLike<number>, count: number, value: number): number {
  let low = 0;
  for (let high = count - 1; low < high;) {
    const middle = (low + high + 1) >>> 1;
    if (rising[middle]! <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

function grown(array: Uint32Array): Uint32Array<ArrayBuffer> {
  const larger = new Uint32Array(array.length * 2);
  larger.set(array);
  return larger;
}
