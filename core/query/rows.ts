import { recordId, type Block } from '../store/block.ts';
import { RunList } from '../store/run-list.ts';
import type { RecordRef, Store } from '../store/store.ts';
import type { BlockSelection, Selection } from './selection.ts';

/** Records in the timeline's order, numbered from zero. */
export class Rows {
  protected readonly store: Store;

  /** Every record. */
  constructor(store: Store) {
    this.store = store;
  }

  get length(): number {
    return this.store.timeline.ids.length;
  }

  slice(start: number, count: number): RecordRef[] {
    const length = Math.max(0, Math.min(count, this.length - start));
    return Array.from({ length }, (_, at) => this.store.at(this.positionOf(start + at)));
  }

  /** A record's row or, if it is not among these, the next row after it, or else the last. */
  locate(id: number): { row: number; exact: boolean } | null {
    const position = this.store.timeline.positionOf(id);
    if (position < 0 || this.length === 0) return null;
    const row = Math.min(this.rowsBefore(position), this.length - 1);
    return { row, exact: this.positionOf(row) === position };
  }

  /** The first row at or after a time, or else the last. Null if no record has a time. */
  rowAtTime(time: number): number | null {
    let found: number | undefined;
    let timed = false;
    this.store.forEachRun(0, (block, first, count, position) => {
      timed ||= block.latest > -Infinity;
      if (found !== undefined || block.latest < time) return;
      const end = this.rowsBefore(position + count);
      for (let row = this.rowsBefore(position); row < end && found === undefined; row++) {
        if (block.times[first + this.positionOf(row) - position]! >= time) found = row;
      }
    });
    return found ?? (timed && this.length > 0 ? this.length - 1 : null);
  }

  protected positionOf(row: number): number {
    return row;
  }

  protected rowsBefore(position: number): number {
    return position;
  }
}

/** The selected records. It is told what has changed, and works out again only the rows from there on. */
export class SelectedRows extends Rows {
  readonly #selection: Selection;
  /** Positions in the timeline. */
  readonly #positions = new RunList();
  /** How much of the timeline the rows cover, and how much of that still holds. */
  #covered = 0;
  #valid = 0;
  /** By block number: the id of the first record whose verdict has changed. */
  readonly #changed = new Map<number, number>();

  constructor(store: Store, selection: Selection) {
    super(store);
    this.#selection = selection;
  }

  override get length(): number {
    return this.#positions.length;
  }

  /** The timeline has been rearranged, so rows must not be read before `update`. */
  get isOutdated(): boolean {
    return this.#valid < this.#covered;
  }

  invalidateFrom(position: number): void {
    this.#valid = Math.min(this.#valid, position);
  }

  invalidateBlock(block: Block, from: number): void {
    const id = recordId(block, from);
    this.#changed.set(block.number, Math.min(id, this.#changed.get(block.number) ?? id));
  }

  /** Returns whether rows may have moved, as opposed to being added at the end. */
  update(): boolean {
    const moved = this.isOutdated;
    for (const [number, id] of this.#changed) if (!this.store.blockOf(id)) this.#changed.delete(number);
    const changedAt = this.#valid > 0 ? this.store.timeline.earliestOf(this.#changed) : -1;
    const from = changedAt < 0 ? this.#valid : Math.min(this.#valid, changedAt);
    const positions = this.#positions;
    const before = positions.length;
    const last = before > 0 ? positions.at(before - 1) : -1;

    positions.truncate(positions.countBelow(from));
    const selections: (BlockSelection | undefined)[] = [];
    this.store.forEachRun(from, (block, first, length, position) => {
      const { count, mask, allowed, selected } = (selections[block.number] ??= this.#selection.of(block));
      const end = Math.min(count, first + length);
      if (selected === 0 || end <= first) return;
      if (selected === count) return positions.push(position, end - first);
      const kindNumbers = block.kindNumbers;
      for (let index = first; index < end; index++) {
        if (allowed[kindNumbers[index]!] === 1 && (mask === null || mask[index] === 1))
          positions.push(position + index - first, 1);
      }
    });

    this.#changed.clear();
    this.#covered = this.#valid = this.store.timeline.ids.length;
    return moved || (before > 0 && (positions.length < before || positions.at(before - 1) !== last));
  }

  protected override positionOf(row: number): number {
    return this.#positions.at(row);
  }

  protected override rowsBefore(position: number): number {
    return this.#positions.countBelow(position);
  }
}
