import type { Way } from '../../../core/lab/live/way.ts';

const MOST_WAYS = 100_000;

/** Numbers the ways of all a command's processes. Each record is stored with its way's number. */
export class WayTable {
  readonly #ways: Way[] = [];
  readonly #numbers = new Map<string, number>();

  /** Zero once the table is full. */
  numberOf(way: Way): number {
    const key = JSON.stringify(way);
    if (!this.#numbers.has(key) && this.#ways.length < MOST_WAYS)
      this.#numbers.set(key, this.#ways.push(way));
    return this.#numbers.get(key) ?? 0;
  }

  at(number: number): Way | undefined {
    return this.#ways[number - 1];
  }
}
