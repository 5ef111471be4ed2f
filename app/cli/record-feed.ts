// Feeds `logloom query` the matching records to print, holding back those that may still grow.
import { NEWLINE } from '../../core/formats/lines.ts';
import { RecordText } from '../../core/formats/records/record-text.ts';
import { asksForRepeats } from '../../core/query/language/syntax.ts';
import type { Search } from '../../core/query/run/search.ts';
import type { LogFile } from '../../core/sources/families/family.ts';
import { unlessGone } from '../../core/sources/file-errors.ts';
import { readSpan } from '../../core/sources/file-location.ts';
import { recordId, type Block } from '../../core/store/block.ts';
import type { IndexedFile } from '../../core/store/indexed-file.ts';
import { readRecords, type StoredRecord } from '../../core/store/read-records.ts';
import { lineOfRecord, recordAtLine } from '../../core/store/record-lines.ts';
import type { RecordRef, Store } from '../../core/store/store.ts';
import { bytesOf } from '../records/log-record.ts';
import type { ContextPicker, Picked } from './context-picker.ts';

/**
 * Output cannot be taken back, so the last record of a live file waits until the file has been quiet this long:
 * its traceback may still be on the way. Half a line waits much longer, since a buffered writer stops anywhere.
 */
export const SETTLE_TIME = 200;
const HALF_LINE_TIME = 60_000;
/** A file that lacks its last newline from the start is more likely finished. */
const FIRST_HALF_LINE_TIME = 5000;
/** In an envelope, another stream's lines may come between those of a traceback. */
const TRACEBACK_TIME = 2000;
const BATCH_RECORDS = 2000;
const BATCH_BYTES = 4 << 20;

export type FedRecord = StoredRecord & Picked;
type Unpack = (files: IndexedFile[]) => Promise<void>;

/** Hands out each matching record once, in the timeline's order, as the store grows. */
export class RecordFeed {
  readonly #store: Store;
  readonly #search: Search;
  readonly #context: ContextPicker | undefined;
  readonly #unpack: Unpack | undefined;
  /** Under `has:repeat`, where each file ended in the round before. */
  readonly #earlierEnds: WeakMap<IndexedFile, number> | undefined;
  /** How far each file's text has been handed out or passed over. Byte offsets outlast a change of format. */
  readonly #done = new WeakMap<LogFile, number>();
  /** How far each file's text has actually been handed out. */
  readonly #given = new WeakMap<LogFile, number>();
  readonly #growth = new WeakMap<LogFile, { end: number; since: number; patience: number }>();
  /** The index that the offsets of `#done` and `#given` refer to, and the line of the last record before them. */
  readonly #marks = new WeakMap<LogFile, { file: IndexedFile; line: number }>();
  #isFirst = true;
  /** The first position of the timeline that may hold something new. */
  #from = 0;
  /** Whether a record is being held back. */
  isWaiting = false;

  /** With `context`, the records around the matches are handed out too. `unpack` is awaited before files are read. */
  constructor(store: Store, search: Search, context?: ContextPicker, unpack?: Unpack) {
    this.#unpack = unpack;
    this.#context = context;
    this.#earlierEnds = asksForRepeats(search.query) ? new WeakMap() : undefined;
    this.#store = store;
    this.#search = search;
    store.subscribe({ timelineChanged: (from) => (this.#from = Math.min(this.#from, from)) });
  }

  /**
   * Yields the matching records not yet handed out. The store must not change meanwhile. With `isLast`, nothing is held
   * back.
   */
  async *batches(isLast: boolean): AsyncGenerator<FedRecord[]> {
    await this.#search.finish();
    const store = this.#store;
    store.merge();
    for (const file of store.files) this.#carryOver(file);
    const settled = new Map(
      store.files.map((file) => [
        file,
        isLast ? file.end : Math.min(this.#settledEnd(file), this.#comparedEnd(file)),
      ]),
    );
    this.isWaiting = store.files.some((file) => settled.get(file)! < file.end);
    this.#isFirst = false;
    const from = Math.min(this.#from, this.#earliestGrown());
    this.#from = store.timeline.ids.length;

    let batch: Picked[] = [];
    let bytes = 0;
    for (let position = from; position < store.timeline.ids.length && !this.#context?.isDone;) {
      const { block, index: first, count } = store.runFrom(position);
      position += count;
      const { file } = block;
      let end = first + count;
      while (end > first && block.startOf(end) > settled.get(file)!) end--;
      const done = this.#done.get(file.source) ?? 0;
      const { mask } = this.#search.verdictsOn(block);
      for (let index = first; index < end; index++) {
        const isMatch = mask?.[index] !== 0;
        if ((!isMatch && !this.#context) || block.startOf(index + 1) <= done) continue;
        for (const picked of this.#pick({ block, index }, isMatch, done)) {
          batch.push(picked);
          bytes += bytesOf(picked);
        }
        if (batch.length < BATCH_RECORDS && bytes < BATCH_BYTES) continue;
        yield this.#read(batch);
        [batch, bytes] = [[], 0];
      }
      this.#done.set(file.source, end > first ? Math.max(done, block.startOf(end)) : done);
    }
    if (batch.length > 0) yield this.#read(batch);
    if (!isLast) for (const file of store.files) this.#mark(file);
  }

  #pick(ref: RecordRef, isMatch: boolean, done: number): Picked[] {
    if (!this.#context) return [ref];
    const start = ref.block.startOf(ref.index);
    const wasGiven = start < (this.#given.get(ref.block.file.source) ?? 0);
    const picked =
      start < done ? this.#context.takeGrown(ref, isMatch, wasGiven) : this.#context.take(ref, isMatch);
    // A record that was passed in an earlier round may have left the index since.
    return picked.filter(({ block, index }) => this.#store.find(recordId(block, index)));
  }

  /** A record's twin may be read a round later than it is, so under `has:repeat` each new record waits that long. */
  #comparedEnd(file: IndexedFile): number {
    if (!this.#earlierEnds) return Infinity;
    const end = this.#earlierEnds.get(file) ?? (this.#isFirst ? file.end : 0);
    this.#earlierEnds.set(file, file.end);
    return end;
  }

  #mark(file: IndexedFile): void {
    const done = Math.min(file.end, this.#done.get(file.source) ?? 0);
    const block = file.blocks.findLast(({ start }) => start < done);
    if (!block) return;
    file.unwrapped?.seal(done);
    this.#marks.set(file.source, { file, line: lineOfRecord({ block, index: block.indexAt(done - 1) }) });
  }

  /** A file that is unwrapped afresh has other offsets, so the place is found again by its line. */
  #carryOver(file: IndexedFile): void {
    const mark = this.#marks.get(file.source);
    if (!mark || mark.file === file || (!mark.file.unwrapped && !file.unwrapped)) return;
    const record = recordAtLine(file, mark.line);
    const { block, index } = record < 0 ? {} : file.refOf(record);
    const end = block?.startOf(index! + 1) ?? 0;
    this.#done.set(file.source, end);
    this.#given.set(file.source, end);
  }

  /** The offset up to which a file's records can be handed out. */
  #settledEnd(file: IndexedFile): number {
    if (!file.unwrapped || !isLive(file.source)) return this.#mayStillGrow(file) ? file.end - 1 : file.end;
    return file.unwrapped.settledSize({
      record: SETTLE_TIME,
      traceback: TRACEBACK_TIME,
      halfLine: FIRST_HALF_LINE_TIME,
    });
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

  #mayStillGrow(file: IndexedFile): boolean {
    const { source, end, count } = file;
    if (!isLive(source) || count === 0 || (this.#done.get(source) ?? 0) >= end) return false;
    let growth = this.#growth.get(source);
    if (growth?.end !== end) {
      const idle = this.#isFirst ? Math.max(0, Date.now() - source.content.found.modified) : 0;
      const patience = this.#isFirst ? FIRST_HALF_LINE_TIME : HALF_LINE_TIME;
      this.#growth.set(source, (growth = { end, since: performance.now() - idle, patience }));
    }
    const quiet = performance.now() - growth.since;
    return (
      quiet < SETTLE_TIME || (quiet < growth.patience && this.#span(file, end - 1, end)?.[0] !== NEWLINE)
    );
  }

  /** Of a record that has grown since it was handed out, only the new lines are given. */
  async #read(refs: readonly Picked[]): Promise<FedRecord[]> {
    await this.#unpack?.(refs.map(({ block }) => block.file));
    return readRecords(refs).flatMap((record, at) => {
      const { block, index } = record;
      const { source } = block.file;
      const given = this.#given.get(source) ?? 0;
      this.#given.set(source, block.startOf(index + 1));
      const parts = given <= block.startOf(index) ? [record] : this.#restOf(block, index, given);
      const { placing } = refs[at]!;
      return placing ? parts.map((part) => ({ ...part, placing })) : parts;
    });
  }

  #restOf(block: Block, index: number, from: number): StoredRecord[] {
    const bytes = this.#span(block.file, from, block.startOf(index + 1));
    const text = bytes && new RecordText(bytes, undefined, block.file.unwrapped?.envelopes);
    return text?.text === '' ? [] : [{ block, index, text }];
  }

  #span(file: IndexedFile, start: number, end: number): Buffer | undefined {
    return unlessGone(() => readSpan(file.text.location, start, end));
  }
}

const isLive = (source: LogFile) =>
  source.missingSince === undefined && source.family.files.at(-1) === source;
