import type { FormatSpec } from '../format-spec.ts';
import type { Layout, Names, Structure, StructuredRecord } from '../layout-types.ts';
import { linesOf, textEnd, withoutEscapes } from '../lines.ts';
import { RecordText } from '../record-text.ts';
import { FieldlessLayout } from './fieldless-layout.ts';
import { opensStrayText } from './stray-lines.ts';
import { LEVEL, LOGGER, MESSAGE } from './structured-format.ts';
import { StructuredLayout } from './structured-layout.ts';
import { BACKSLASH } from './syntax.ts';

/**
 * Docker's json-file driver, which wraps each line of a container's output. A record has Docker's time, which states
 * its zone, and the rest from the lines inside.
 */
export class DockerLayout extends FieldlessLayout implements Layout, Structure {
  readonly structure = this;
  readonly columns: readonly string[];
  readonly #inner: Layout | undefined;
  readonly #wrapper = new StructuredLayout(
    { format: 'json', style: '%', datefmt: null },
    {
      syntax: 'json',
      keys: { time: 'time', message: 'log', level: '', logger: '', traceback: '' },
      levels: 'pino',
      columns: [],
    },
  );
  readonly #scratch = Buffer.allocUnsafe(1 << 16);
  #isInnerMatched = false;

  constructor(spec: FormatSpec, inner: Layout | undefined) {
    super(spec);
    this.#inner = inner;
    this.columns = [...new Set(['time', ...(inner?.columns ?? ['message'])])];
  }

  matchLine(bytes: Buffer, start: number, end: number): boolean {
    const line = this.unwrapped(bytes, start, end);
    if (!line) return false;
    const { header } = this;
    const inner = this.#inner?.matchLine(line, 0, line.length) ? this.#inner : undefined;
    const isText = this.#inner && !this.#inner.structure;
    if (!inner && (isText || !opensStrayText(line, 0, line.length))) return false;
    this.#isInnerMatched = inner !== undefined;
    header.time = this.#wrapper.header.time;
    header.clock = this.#wrapper.header.clock;
    header.traceback = inner?.header.traceback ?? false;
    header.bytes = line;
    for (let side = 0; side < 2; side++) {
      header.spans[2 * LEVEL + side] = inner?.header.spans[2 * inner.levelSlot + side] ?? -1;
      header.spans[2 * LOGGER + side] = inner?.header.spans[2 * inner.loggerSlot + side] ?? -1;
    }
    return true;
  }

  /** The line inside, until the next call. */
  unwrapped(bytes: Buffer, start: number, end: number): Buffer | undefined {
    const { spans } = this.#wrapper.header;
    if (!this.#wrapper.matchLine(bytes, start, end) || spans[2 * MESSAGE]! < 0) return undefined;
    const scratch = this.#scratch;
    const last = spans[2 * MESSAGE + 1]! - 1;
    let length = 0;
    for (let at = spans[2 * MESSAGE]! + 1; at < last; at++) {
      let byte = bytes[at]!;
      if (byte === BACKSLASH) byte = PLAIN_ESCAPES[bytes[++at]!]!;
      if (byte === 0 || length === scratch.length) {
        const line = withoutEscapes(Buffer.from(this.#wrapper.textIn(MESSAGE, bytes)!));
        return line.subarray(0, textEnd(line, 0, line.length));
      }
      scratch[length++] = byte;
    }
    return scratch.subarray(0, textEnd(scratch, 0, length));
  }

  namesIn(line: Buffer): Names {
    return this.#isInnerMatched ? this.#inner!.namesIn(line) : { level: null, logger: null };
  }

  opensStrayText(bytes: Buffer, start: number, end: number): boolean {
    return !this.unwrapped(bytes, start, end) && opensStrayText(bytes, start, end);
  }

  read(bytes: Buffer): StructuredRecord | undefined {
    const lines = [...linesOf(bytes)];
    const wrapper = this.#wrapper.read(lines[0] ?? bytes);
    if (!wrapper) return undefined;
    const text = lines.map((line) => (this.unwrapped(line, 0, line.length) ?? line).toString()).join('\n');
    const record = new RecordText(Buffer.from(text), this.#inner);
    const extras = new Map([...record.extras, ...wrapper.extras]);
    return { message: record.message, extras, values: new Map([...wrapper.values, ...extras]) };
  }
}

/** The escapes that stand for one byte. Zero for the rest, which take the slow way. */
const PLAIN_ESCAPES = Uint8Array.from({ length: 256 }, (_, byte) =>
  '\n\r\t"\\/'.charCodeAt('nrt"\\/'.indexOf(String.fromCharCode(byte))),
);
