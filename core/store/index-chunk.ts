// Finds the records in one chunk of a file. Workers run this, each on a chunk of its own.
import type { Layout } from '../formats/layout.ts';
import { ESCAPE, NEWLINE, nextLineStart, textEnd, textStart, withoutEscapes } from '../formats/lines.ts';
import { matchRecord } from '../formats/record-text.ts';
import { isStackFrame, PYTHON_TRACEBACK } from '../formats/traceback.ts';
import { MAX_BLOCK_RECORDS, type Columns } from './columns.ts';
import { KindTable, type ScannedKind } from './kind-table.ts';

/** A record that reaches this far past its chunk is cut there, and the rest becomes a record of its own. */
export const MAX_RECORD_BYTES = 32 << 20;

/**
 * A chunk owns the records whose first line starts in it, however far they run on. That way chunks can be read in
 * any order, and their size makes no difference to the result.
 */
export interface Chunk {
  readonly from: number;
  readonly to: number;
  /** How long the text is. */
  readonly size: number;
  /** A record starts at `from`, whatever that line looks like. */
  readonly atRecord: boolean;
}

/** Columns whose times are still as their kinds' clocks give them. */
export interface Piece extends Columns {
  readonly kinds: readonly ScannedKind[];
  /** For each record of several lines: its number, then how many lines it has after the first. */
  readonly continuations: Uint32Array;
}

const TRACEBACK = Buffer.from(PYTHON_TRACEBACK);

export function indexChunk(
  read: (start: number, end: number) => Buffer,
  { from, to, size, atRecord }: Chunk,
  layouts: readonly Layout[],
): Piece[] {
  // The byte before the chunk tells whether it starts a line.
  const origin = atRecord ? from : from - 1;
  for (let reach = 1 << 14; ; reach = Math.min(reach * 16, MAX_RECORD_BYTES)) {
    let bytes = read(origin, Math.min(size, to + reach));
    const isAll = origin + bytes.length === size;
    if (!isAll) {
      const wholeLines = bytes.lastIndexOf(NEWLINE) + 1;
      if (!atRecord && nextLineStart(bytes, 0) >= to - origin) return [];
      if (wholeLines >= to - origin) bytes = bytes.subarray(0, wholeLines);
      else if (reach < MAX_RECORD_BYTES) continue;
    }
    const scan = new ChunkScan(bytes, origin, layouts);
    const closed = scan.run(atRecord, to - origin);
    if (closed || isAll || reach === MAX_RECORD_BYTES) return scan.finish();
  }
}

// Filled in place and copied out, so that a piece's arrays are no larger than it needs.
const offsets = new Uint32Array(MAX_BLOCK_RECORDS + 1);
const times = new Float64Array(MAX_BLOCK_RECORDS);
const kindNumbers = new Uint16Array(MAX_BLOCK_RECORDS);

class ChunkScan {
  readonly #bytes: Buffer;
  readonly #origin: number;
  readonly #layouts: readonly Layout[];
  readonly #pieces: Piece[] = [];
  #table = new KindTable();
  #continuations: number[] = [];
  #count = 0;
  #pieceStart = 0;
  #end = 0;
  #nextEscape = -1;
  #nextTraceback = -1;

  // The record being read.
  #recordStart = -1;
  #moreLines = 0;
  #hasStack = false;
  #incomplete = -1;

  constructor(bytes: Buffer, origin: number, layouts: readonly Layout[]) {
    this.#bytes = bytes;
    this.#origin = origin;
    this.#layouts = layouts;
  }

  /** Returns whether the last record is known to be whole. */
  run(atRecord: boolean, limit: number): boolean {
    const bytes = this.#bytes;
    const layouts = this.#layouts;
    for (let at = atRecord ? 0 : nextLineStart(bytes, 0); at < bytes.length;) {
      if (at >= limit && this.#recordStart < 0) return true;
      const next = nextLineStart(bytes, at);
      let line = bytes;
      let start = textStart(bytes, at, next);
      let end = textEnd(bytes, start, next);
      if (this.#nextEscape < at) this.#nextEscape = this.#find(ESCAPE, at);
      if (this.#nextEscape < end) {
        line = withoutEscapes(bytes.subarray(start, end));
        start = 0;
        end = line.length;
      }

      let number = 0;
      while (number < layouts.length && !layouts[number]!.matchLine(line, start, end)) number++;
      const layout = layouts[number];
      if (layout !== undefined || this.#isStray(line, start, end) || (atRecord && at === 0)) {
        // Completing the last record uses the layout's header, so this line has to be matched again.
        const clobbers = this.#incomplete >= 0;
        this.#closeRecord(at);
        if (at >= limit) return true;
        if (clobbers) layout?.matchLine(line, start, end);
        this.#openRecord(at, layout, number, line);
      } else if (this.#recordStart >= 0) {
        this.#moreLines++;
        this.#hasStack ||= isStackFrame(line, start, end);
      }
      at = next;
    }
    return this.#recordStart < 0;
  }

  finish(): Piece[] {
    this.#closeRecord(this.#bytes.length);
    this.#closePiece();
    return this.#pieces;
  }

  /** Beside a text format, a line that matches nothing continues a message. Without one, it may stand alone. */
  #isStray(line: Buffer, start: number, end: number): boolean {
    for (const { structure } of this.#layouts) if (!structure?.opensStrayText(line, start, end)) return false;
    return true;
  }

  #openRecord(at: number, layout: Layout | undefined, number: number, line: Buffer): void {
    // A record can add three kinds: as first read, as completed, and with a traceback.
    if (this.#count === MAX_BLOCK_RECORDS || this.#table.kinds.length > MAX_BLOCK_RECORDS - 3)
      this.#closePiece();
    if (this.#count === 0) this.#pieceStart = at;
    offsets[this.#count] = at - this.#pieceStart;
    times[this.#count] = layout ? layout.header.time : NaN;
    kindNumbers[this.#count] = layout ? this.#table.matched(layout, number, line) : this.#table.unformatted();
    this.#recordStart = at;
    this.#hasStack = layout?.header.traceback ?? false;
    this.#incomplete = layout && !layout.header.complete ? number : -1;
  }

  #closeRecord(end: number): void {
    const start = this.#recordStart;
    if (start < 0) return;
    const record = this.#count++;
    if (this.#incomplete >= 0) {
      const layout = this.#layouts[this.#incomplete]!;
      const text = withoutEscapes(this.#bytes.subarray(start, end));
      matchRecord(layout, text);
      times[record] = layout.header.time;
      kindNumbers[record] = this.#table.matched(layout, this.#incomplete, text);
    }
    if (this.#nextTraceback < start) this.#nextTraceback = this.#find(TRACEBACK, start);
    if (this.#hasStack || this.#nextTraceback < end)
      kindNumbers[record] = this.#table.withTraceback(kindNumbers[record]!);
    if (this.#moreLines > 0) this.#continuations.push(record, this.#moreLines);
    this.#end = end;
    this.#recordStart = -1;
    this.#moreLines = 0;
    this.#hasStack = false;
  }

  #closePiece(): void {
    const count = this.#count;
    if (count === 0) return;
    offsets[count] = this.#end - this.#pieceStart;
    this.#pieces.push({
      count,
      start: this.#origin + this.#pieceStart,
      offsets: offsets.slice(0, count + 1),
      times: times.slice(0, count),
      kindNumbers: kindNumbers.slice(0, count),
      kinds: this.#table.kinds,
      continuations: Uint32Array.from(this.#continuations),
    });
    this.#table = new KindTable();
    this.#continuations = [];
    this.#count = 0;
  }

  #find(wanted: number | Buffer, from: number): number {
    const at = this.#bytes.indexOf(wanted, from);
    return at < 0 ? this.#bytes.length : at;
  }
}
