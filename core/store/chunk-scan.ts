// Goes through a chunk's lines, and gathers its records into pieces.
import type { Layout } from '../formats/layout.ts';
import { ESCAPE, nextLineStart, textEnd, textStart, withoutEscapes } from '../formats/lines.ts';
import { matchRecord } from '../formats/record-text.ts';
import { isStackFrame, PYTHON_TRACEBACK } from '../formats/traceback.ts';
import { finderIn, type Finder } from '../kernel/finder.ts';
import { Skimmer } from '../kernel/skimmer.ts';
import { MAX_BLOCK_RECORDS } from './columns.ts';
import { KindTable } from './kind-table.ts';
import { pack, type Packed } from './packing.ts';

const TRACEBACK = Buffer.from(PYTHON_TRACEBACK);

// Filled in place and copied out, so that a piece's arrays are no larger than it needs.
const SHARED_COLUMNS: Skimmer['columns'] = {
  offsets: new Uint32Array(MAX_BLOCK_RECORDS + 1),
  times: new Float64Array(MAX_BLOCK_RECORDS),
  kindNumbers: new Uint16Array(MAX_BLOCK_RECORDS),
};

/** A table with more kinds than this is not worth taking on to the next piece. */
const MOST_KEPT_KINDS = 1500;

/** What a thread has learnt about some formats. The next chunk mostly has the same kinds. */
interface Learnt {
  readonly layouts: readonly Layout[];
  readonly table: KindTable;
  readonly skimmer: Skimmer | undefined;
}

let learnt: Learnt | undefined;

function learntAbout(layouts: readonly Layout[], bytes: Buffer): Learnt {
  const isSame =
    learnt?.layouts.length === layouts.length && learnt.layouts.every((layout, at) => layout === layouts[at]);
  // Where a format has both, another file may give a level's name another number.
  const isSafe = !layouts.some(({ fields }) => fields.has('levelname') && fields.has('levelno'));
  if (
    !learnt ||
    !isSame ||
    !isSafe ||
    learnt.table.kinds.length > MOST_KEPT_KINDS ||
    !learnt.skimmer?.turnTo(bytes)
  )
    learnt = { layouts, table: new KindTable(), skimmer: Skimmer.over(bytes, layouts[0]) };
  return learnt;
}

export class ChunkScan {
  readonly #bytes: Buffer;
  readonly #origin: number;
  readonly #layouts: readonly Layout[];
  readonly #columns: Skimmer['columns'];
  readonly #findTraceback: Finder;
  readonly #pieces: Packed[] = [];
  #table: KindTable;
  #skimmer: Skimmer | undefined;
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
    ({ table: this.#table, skimmer: this.#skimmer } = learntAbout(layouts, bytes));
    this.#columns = this.#skimmer?.columns ?? SHARED_COLUMNS;
    this.#findTraceback = finderIn(bytes, TRACEBACK, false) ?? ((from) => this.#find(TRACEBACK, from));
  }

  /** Returns whether the last record is known to be whole. */
  run(atRecord: boolean, limit: number): boolean {
    const bytes = this.#bytes;
    const layouts = this.#layouts;
    for (let at = atRecord ? 0 : nextLineStart(bytes, 0); at < bytes.length;) {
      if (at >= limit && this.#recordStart < 0) return true;
      if (this.#skimmer && this.#recordStart >= 0) at = this.#skim(this.#skimmer, at, limit);
      if (at === bytes.length) break;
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
        if (number === 0 && line === bytes)
          this.#skimmer?.learn(start, end, this.#columns.kindNumbers[this.#count]!);
      } else if (this.#recordStart >= 0) {
        this.#moreLines++;
        this.#hasStack ||= this.#tracebackFrom(this.#recordStart) < next || isStackFrame(line, start, end);
      }
      at = next;
    }
    return this.#recordStart < 0;
  }

  finish(): Packed[] {
    this.#closeRecord(this.#bytes.length);
    this.#closePiece();
    return this.#pieces;
  }

  /** Passes over the ordinary lines from `at` on, and returns where they end. The last is left open, as it may go on. */
  #skim(skimmer: Skimmer, at: number, limit: number): number {
    if (this.#nextEscape < at) this.#nextEscape = this.#find(ESCAPE, at);
    this.#hasStack ||= this.#tracebackFrom(this.#recordStart) < at;
    const barrier = Math.min(this.#nextEscape, this.#tracebackFrom(at));
    const taken = skimmer.skim(at, limit, barrier, this.#pieceStart, this.#count + 1);
    if (taken === 0) return at;
    this.#closeRecord(at);
    const { offsets } = this.#columns;
    this.#count += taken - 1;
    this.#recordStart = this.#pieceStart + offsets[this.#count]!;
    this.#incomplete = -1;
    return this.#pieceStart + offsets[this.#count + 1]!;
  }

  #tracebackFrom(at: number): number {
    if (this.#nextTraceback < at) this.#nextTraceback = this.#findTraceback(at);
    return this.#nextTraceback;
  }

  /** Beside a text format, a line that matches nothing continues a message. Without one, it may stand alone. */
  #isStray(line: Buffer, start: number, end: number): boolean {
    for (const { structure } of this.#layouts) if (!structure?.opensStrayText(line, start, end)) return false;
    return true;
  }

  #openRecord(at: number, layout: Layout | undefined, number: number, line: Buffer): void {
    const { offsets, times, kindNumbers } = this.#columns;
    // Any kind may yet get a twin with a traceback.
    if (this.#count === MAX_BLOCK_RECORDS || this.#table.kinds.length > MAX_BLOCK_RECORDS / 2 - 2) {
      this.#closePiece();
      ({ table: this.#table, skimmer: this.#skimmer } = learntAbout(this.#layouts, this.#bytes));
    }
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
    const { times, kindNumbers } = this.#columns;
    const record = this.#count++;
    if (this.#incomplete >= 0) {
      const layout = this.#layouts[this.#incomplete]!;
      const text = withoutEscapes(this.#bytes.subarray(start, end));
      matchRecord(layout, text);
      times[record] = layout.header.time;
      kindNumbers[record] = this.#table.matched(layout, this.#incomplete, text);
    }
    if (this.#hasStack || this.#tracebackFrom(start) < end)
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
    this.#columns.offsets[count] = this.#end - this.#pieceStart;
    const start = this.#origin + this.#pieceStart;
    const continuations = Uint32Array.from(this.#continuations);
    this.#pieces.push(pack({ ...this.#columns, count, start, kinds: this.#table.kinds, continuations }));
    this.#continuations = [];
    this.#count = 0;
  }

  #find(wanted: number | Buffer, from: number): number {
    const at = this.#bytes.indexOf(wanted, from);
    return at < 0 ? this.#bytes.length : at;
  }
}
