import type { FileClock } from '../formats/file-clock.ts';
import { kindOfKey, type ScannedKind } from './kind-keys.ts';
import { pack, unpackOffsets, unpackTimes, type Packed, type ScannedColumns } from './packing.ts';

/** Neighbouring records, as indexing gives them. A column is unpacked when it is first read, and then stays so. */
export class Piece implements ScannedColumns {
  readonly count: number;
  readonly start: number;
  readonly kinds: readonly ScannedKind[];
  readonly continuations: Uint32Array;
  packed: Packed;
  #offsets: Uint32Array | undefined;
  #times: Float64Array | undefined;
  #kindNumbers: Uint16Array | undefined;

  constructor(packed: Packed) {
    this.count = packed.lengths.length;
    this.start = packed.start;
    this.kinds = packed.kinds.split('\n').map(kindOfKey);
    this.continuations = packed.continuations;
    this.packed = packed;
  }

  get offsets(): Uint32Array {
    return (this.#offsets ??= unpackOffsets(this.packed));
  }

  /** As their kinds' clocks give them, until `resolveTimes`. */
  get times(): Float64Array {
    return (this.#times ??= unpackTimes(this.packed));
  }

  get kindNumbers(): Uint16Array {
    return (this.#kindNumbers ??= new Uint16Array(this.packed.kindNumbers));
  }

  /** Turns the times into instants. `modified` is the date of the file. */
  resolveTimes(clock: FileClock, modified: number): void {
    const { kinds, packed } = this;
    const { times, earliest, latest, lastTime } = packed;
    const allHave = (wanted: string) => kinds.every((kind) => kind.layout < 0 || kind.clock === wanted);
    if (earliest > latest || allHave('instant')) return;

    const offset = allHave('wall') ? clock.steadyOffset(earliest, latest) : undefined;
    if (offset === undefined) {
      const { count, start, offsets, kindNumbers, continuations } = this;
      const instants = this.times.map((time, index) =>
        clock.resolve(time, kinds[kindNumbers[index]!]!.clock, modified),
      );
      this.packed = pack({ count, start, offsets, times: instants, kindNumbers, kinds, continuations });
    } else {
      this.packed = {
        ...packed,
        times:
          times instanceof Float64Array
            ? times.map((time) => time - offset)
            : { ...times, first: times.first - offset },
        earliest: earliest - offset,
        latest: latest - offset,
        // The clock has to see this one, to place the next.
        lastTime: clock.resolve(lastTime, 'wall', modified),
      };
    }
    this.#offsets = this.#times = this.#kindNumbers = undefined;
  }

  /** The records from `from` up to `to`. */
  slice(from: number, to: number): Piece {
    const base = this.offsets[from]!;
    const continuations: number[] = [];
    for (let at = 0; at < this.continuations.length; at += 2) {
      const index = this.continuations[at]!;
      if (index >= from && index < to) continuations.push(index - from, this.continuations[at + 1]!);
    }
    return new Piece(
      pack({
        count: to - from,
        start: this.start + base,
        offsets: this.offsets.subarray(from, to + 1).map((offset) => offset - base),
        times: this.times.subarray(from, to),
        kindNumbers: this.kindNumbers.subarray(from, to),
        kinds: this.kinds,
        continuations: Uint32Array.from(continuations),
      }),
    );
  }
}
