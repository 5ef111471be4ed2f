import { NEWLINE } from '../../core/formats/lines.ts';
import { RecordText } from '../../core/formats/record-text.ts';
import type { Search } from '../../core/query/search.ts';
import type { LogFile } from '../../core/sources/family.ts';
import { FileGoneError } from '../../core/sources/file-errors.ts';
import { readSpan } from '../../core/sources/file-location.ts';
import { recordId, type Block } from '../../core/store/block.ts';
import type { IndexedFile } from '../../core/store/indexed-file.ts';
import { readRecords, type StoredRecord } from '../../core/store/read-records.ts';
import type { RecordRef, Store } from '../../core/store/store.ts';

/**
 * Output cannot be taken back, so the last record of a live file waits until the file has been quiet this long:
 * its traceback may still be on the way. Half a line waits much longer, since a buffered writer stops anywhere.
 */
export const SETTLE_TIME = 200;
const HALF_LINE_TIME = 60_000;
/** A file that lacks its last newline from the start is more likely finished. */
const FIRST_HALF_LINE_TIME = 5000;
const BATCH_RECORDS = 2000;
const BATCH_BYTES = 4 << 20;

/** Hands out each matching record once, in the timeline's order, as the store grows. */
export class RecordFeed {
  readonly #store: Store;
  readonly #search: Search;
  /** How far each file's text has been handed out or passed over. Byte offsets outlast a change of format. */
  readonly #done = new WeakMap<LogFile, number>();
  /** How far it has been handed out. */
  readonly #given = new WeakMap<LogFile, number>();
  readonly #growth = new WeakMap<LogFile, { end: number; since: number; patience: number }>();
  #isFirst = true;
  /** The first position of the timeline that may hold something new. */
  #from = 0;
  /** Whether a record is being held back. */
  isWaiting = false;

  constructor(store: Store, search: Search) {
    this.#store = store;
    this.#search = search;
    store.subscribe({ timelineChanged: (from) => (this.#from = Math.min(this.#from, from)) });
  }

  /** The store must not change meanwhile. With `isLast`, nothing is held back. */
  async *batches(isLast: boolean): AsyncGenerator<StoredRecord[]> {
    await this.#search.finish();
    const store = this.#store;
    store.merge();
    const held = new Set(isLast ? [] : store.files.filter((file) => this.#mayStillGrow(file)));
    this.isWaiting = held.size > 0;
    this.#isFirst = false;
    const from = Math.min(this.#from, this.#earliestGrown());
    this.#from = store.timeline.ids.length;

    let batch: RecordRef[] = [];
    let bytes = 0;
    for (let position = from; position < store.timeline.ids.length;) {
      const { block, index: first, count } = store.runFrom(position);
      position += count;
      const { file } = block;
      const end = first + count - Number(held.has(file) && block.firstRecord + first + count === file.count);
      const done = this.#done.get(file.source) ?? 0;
      const { mask } = this.#search.verdictsOn(block);
      for (let index = first; index < end; index++) {
        if (mask?.[index] === 0 || block.startOf(index + 1) <= done) continue;
        batch.push({ block, index });
        bytes += block.startOf(index + 1) - block.startOf(index);
        if (batch.length < BATCH_RECORDS && bytes < BATCH_BYTES) continue;
        yield this.#read(batch);
        [batch, bytes] = [[], 0];
      }
      this.#done.set(file.source, Math.max(done, block.startOf(end)));
    }
    if (batch.length > 0) yield this.#read(batch);
  }

  /** The position of the first record that is in the timeline already, and has been held back or has grown. */
  #earliestGrown(): number {
    const ids = new Map<number, number>();
    for (const file of this.#store.files) {
      const done = this.#done.get(file.source);
      if (done === undefined || done >= file.end || file.count === 0) continue;
      const block = file.blocks.findLast(({ start }) => start <= done) ?? file.blocks[0]!;
      let index = block.count - 1;
      while (index > 0 && block.startOf(index) > done) index--;
      ids.set(block.number, recordId(block, index));
    }
    const position = this.#store.timeline.earliestOf(ids);
    return position < 0 ? Infinity : position;
  }

  #mayStillGrow({ source, end, count }: IndexedFile): boolean {
    const isLive = source.missingSince === undefined && source.family.files.at(-1) === source;
    if (!isLive || count === 0 || (this.#done.get(source) ?? 0) >= end) return false;
    let growth = this.#growth.get(source);
    if (growth?.end !== end) {
      const idle = this.#isFirst ? Math.max(0, Date.now() - source.content.found.modified) : 0;
      const patience = this.#isFirst ? FIRST_HALF_LINE_TIME : HALF_LINE_TIME;
      this.#growth.set(source, (growth = { end, since: performance.now() - idle, patience }));
    }
    const quiet = performance.now() - growth.since;
    return (
      quiet < SETTLE_TIME || (quiet < growth.patience && this.#span(source, end - 1, end)?.[0] !== NEWLINE)
    );
  }

  /** Of a record that has grown since it was handed out, only the new lines are given. */
  #read(refs: readonly RecordRef[]): StoredRecord[] {
    return readRecords(refs).flatMap((record) => {
      const { block, index } = record;
      const { source } = block.file;
      const given = this.#given.get(source) ?? 0;
      this.#given.set(source, block.startOf(index + 1));
      return given <= block.startOf(index) ? record : this.#restOf(block, index, given);
    });
  }

  #restOf(block: Block, index: number, from: number): StoredRecord[] {
    const bytes = this.#span(block.file.source, from, block.startOf(index + 1));
    const text = bytes && new RecordText(bytes, undefined);
    return text?.text === '' ? [] : [{ block, index, text }];
  }

  #span(file: LogFile, start: number, end: number): Buffer | undefined {
    try {
      return readSpan(file.content.location, start, end);
    } catch (error) {
      if (error instanceof FileGoneError) return undefined;
      throw error;
    }
  }
}
