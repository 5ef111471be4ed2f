// The index of everything that is open. Text stays in the files.
import type { Level } from '../formats/level-names.ts';
import { InputError } from '../input-error.ts';
import { Block, blockNumberOf, indexOf, type RecordRef } from './block.ts';
import { MAX_BLOCK_RECORDS, type Kind } from './columns.ts';
import type { IndexedFile } from './indexed-file.ts';
import { updateKeys } from './merge-keys.ts';
import type { Packed } from './packing.ts';
import { Piece } from './piece.ts';
import { Timeline } from './timeline.ts';

/** A block's number is the upper half of a 32-bit record id. */
export const MAX_BLOCKS = 1 << 16;
/** What arrives while following is added to the file's last block until it is this large. */
const BLOCK_BYTES = 2 << 20;

export type { RecordRef };

export interface StoreListener {
  /**
   * A block has gained records, or its last record has been read again. With `isRewritten`, earlier records have been
   * read again too.
   */
  blockChanged?(block: Block, isRewritten: boolean): void;
  /** Records have moved, from this position of the timeline on. */
  timelineChanged?(from: number): void;
  filesChanged?(): void;
}

export class Store {
  /** The open files, in order of rank. */
  files: readonly IndexedFile[] = [];
  /** The order of all records, as of the last `merge`. */
  readonly timeline = new Timeline();
  readonly #blocks: (Block | undefined)[] = [];
  /** By all else that makes a kind, and then by logger, of which there may be very many. */
  readonly #kinds = new Map<string, Map<string | null, Kind>>();
  readonly #levels: Level[] = [];
  readonly #interned = new WeakMap<Kind, Kind>();
  readonly #listeners = new Set<StoreListener>();

  /** Brings the timeline up to date. It is done on demand, so that a count never pays for it. */
  merge(): void {
    const from = this.timeline.extend(this.files);
    for (const listener of this.#listeners) listener.timelineChanged?.(from);
  }

  get blocks(): Block[] {
    return this.files.flatMap((file) => file.blocks);
  }

  get count(): number {
    return this.files.reduce((sum, file) => sum + file.count, 0);
  }

  /** Every level that has been seen, with repeats. */
  get levels(): readonly Level[] {
    return this.#levels;
  }

  blockOf(id: number): Block | undefined {
    return this.#blocks[blockNumberOf(id)];
  }

  find(id: number): RecordRef | undefined {
    const block = this.blockOf(id);
    return block && indexOf(id) < block.count ? { block, index: indexOf(id) } : undefined;
  }

  /** The record at a position of the timeline. */
  at(position: number): RecordRef {
    return this.find(this.timeline.ids.at(position))!;
  }

  /** The record at a position, and how many from it on are neighbours in both the timeline and their block. */
  runFrom(position: number): RecordRef & { count: number } {
    const ids = this.timeline.ids;
    return { ...this.at(position), count: ids.placeOf(ids.runAt(position) + 1) - position };
  }

  /** Calls `visit` for each run of the timeline from a position on, with its records' place in their block. */
  forEachRun(
    from: number,
    visit: (block: Block, first: number, count: number, position: number) => void,
  ): void {
    const ids = this.timeline.ids;
    if (from >= ids.length) return;
    for (let run = ids.runAt(from); run < ids.runCount; run++) {
      const position = Math.max(from, ids.placeOf(run));
      const id = ids.firstOf(run) + position - ids.placeOf(run);
      visit(this.blockOf(id)!, indexOf(id), ids.placeOf(run + 1) - position, position);
    }
  }

  /** Returns the function that ends the subscription. */
  subscribe(listener: StoreListener): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Sets the files and their order. Those left out are forgotten, with their records. */
  setFiles(files: readonly IndexedFile[]): void {
    const wanted = new Set(files);
    const known = new Set(this.files);
    const staying = files.filter((file) => known.has(file) && file.count > 0);
    const merged = this.files.filter((file) => file.count > 0);
    if (merged.some((file, place) => staying[place] !== file)) this.#mergeAgain();
    for (const file of this.files) {
      if (wanted.has(file)) continue;
      for (const block of file.blocks) this.#blocks[block.number] = undefined;
      file.unwrapped?.dispose();
    }
    this.files = files;
    files.forEach((file, rank) => (file.rank = rank));
    for (const listener of this.#listeners) listener.filesChanged?.();
  }

  /** Adds a piece that starts at the file's `end`, or at its `resumeAt` in place of the records from there on. */
  add(file: IndexedFile, packed: Packed): void {
    const piece = new Piece(packed);
    piece.resolveTimes(file.clock, file.source.content.found.modified, () => file.timeBefore(piece.start));
    while (piece.start < (file.blocks.at(-1)?.start ?? 0)) {
      this.#blocks[file.blocks.pop()!.number] = undefined;
      this.#mergeAgain();
    }
    const last = file.blocks.at(-1);
    const rest = last && piece.start < last.end ? this.#replaceEnd(last, piece) : piece;
    if (!rest) return;

    if (this.#blocks.length === MAX_BLOCKS) {
      throw new InputError(`The index is full at ${MAX_BLOCKS} blocks of up to 2 MiB. Open fewer files.`);
    }
    const block = new Block(this.#blocks.length, file, rest.start, last, -Infinity);
    this.#blocks.push(block);
    file.blocks.push(block);
    this.#append(block, rest);
    for (const listener of this.#listeners) listener.blockChanged?.(block, false);
  }

  /** Puts a piece in place of a block's last records. Returns what does not fit. */
  #replaceEnd(block: Block, piece: Piece): Piece | undefined {
    const first = block.indexAt(piece.start);
    const timesWere = Array.from({ length: block.count - first }, (_, at) => block.mergeTimeOf(first + at));
    while (block.count > first) block.dropLast();
    // The records keep their ids, so they have to go back into their block even if the others do not fit.
    const count = fits(block, piece) ? piece.count : Math.min(piece.count, timesWere.length);
    this.#append(block, count < piece.count ? piece.slice(0, count) : piece, timesWere[0]);
    if (timesWere.some((time, at) => at >= count || !Object.is(time, block.mergeTimeOf(first + at))))
      this.#mergeAgain();
    for (const listener of this.#listeners) listener.blockChanged?.(block, timesWere.length > 1);
    return count < piece.count ? piece.slice(count, piece.count) : undefined;
  }

  #append(block: Block, piece: Piece, timeWas?: number): void {
    block.append(
      piece,
      piece.kinds.map((kind) => this.#intern(kind)),
    );
    if (updateKeys(block, piece.packed, timeWas)) this.#mergeAgain();
  }

  #mergeAgain(): void {
    this.timeline.clear();
    for (const listener of this.#listeners) listener.timelineChanged?.(0);
  }

  /** Equal kinds become the same object. */
  #intern(scanned: Kind): Kind {
    const known = this.#interned.get(scanned);
    if (known) return known;
    const { level, logger, parser, traceback } = scanned;
    const key = `${level?.name}\n${level?.number}\n${parser}\n${traceback}`;
    let byLogger = this.#kinds.get(key);
    if (!byLogger) {
      this.#kinds.set(key, (byLogger = new Map<string | null, Kind>()));
      if (level) this.#levels.push(level);
    }
    let kind = byLogger.get(logger);
    if (!kind) byLogger.set(logger, (kind = { level, logger, parser, traceback }));
    this.#interned.set(scanned, kind);
    return kind;
  }
}

function fits(block: Block, piece: Piece): boolean {
  return (
    piece.count === 1 ||
    (block.count + piece.count <= MAX_BLOCK_RECORDS &&
      block.kinds.length + piece.kinds.length < MAX_BLOCK_RECORDS / 2 &&
      block.end - block.start < BLOCK_BYTES)
  );
}
