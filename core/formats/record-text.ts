import type { FieldStep } from './grammar.ts';
import type { FieldValue, Layout, StructuredRecord } from './layout-types.ts';
import { nextLineStart, recordEnd, textEnd, textStart, withoutEscapes } from './lines.ts';
import { pairsOf } from './pairs.ts';

export type { FieldValue };

/** One record's bytes, read as text and fields. Each part is worked out when it is first asked for. */
export class RecordText {
  readonly #bytes: Buffer;
  readonly #layout: Layout | undefined;
  #spans: Int32Array | null | undefined;
  /** Where the line that holds the last of the format's fields ends. */
  #headerEnd = 0;
  #message: string | undefined;
  #pairs: Map<string, string> | undefined;
  #parsed: StructuredRecord | null | undefined;

  /** `layout` is the one that its first line matches, if any. */
  constructor(bytes: Buffer, layout: Layout | undefined) {
    const start = textStart(bytes, 0, bytes.length);
    this.#bytes = withoutEscapes(bytes.subarray(start, recordEnd(bytes, start)));
    this.#layout = layout;
  }

  /** The whole record, without colour codes or a final newline, and with plain LF line ends. */
  get text(): string {
    return this.#decode(0, this.#bytes.length);
  }

  /** With the continuation lines. */
  get message(): string {
    return (this.#message ??= this.#readMessage());
  }

  get pairs(): ReadonlyMap<string, string> {
    return (this.#pairs ??= pairsOf(this.message));
  }

  /** The format's fields other than time, level, logger and message. */
  get extras(): [name: string, value: FieldValue][] {
    if (this.#structured) return [...this.#structured.extras];
    return (this.#layout?.extras ?? []).flatMap((field) => {
      const value = this.#valueOf(field);
      return value === undefined ? [] : [[field.name, value]];
    });
  }

  /** A field of the format, the message, or else a `key=value` pair in the message. */
  field(name: string): FieldValue | undefined {
    if (name === 'message') return this.message;
    const field = this.#layout?.fields.get(name);
    return field ? this.#valueOf(field) : (this.#structured?.values.get(name) ?? this.pairs.get(name));
  }

  /** Whether a pattern occurs in the text, or in a value that the text holds escaped. */
  has(pattern: RegExp): boolean {
    if (this.text.search(pattern) >= 0) return true;
    const record = this.#structured;
    return (
      !!record &&
      [record.message, ...record.values.values()].some((value) => String(value).search(pattern) >= 0)
    );
  }

  get #structured(): StructuredRecord | null {
    if (this.#parsed === undefined) this.#parsed = this.#layout?.structure?.read(this.#bytes) ?? null;
    return this.#parsed;
  }

  #valueOf(field: FieldStep): FieldValue | undefined {
    const spans = this.#match();
    const start = spans?.[2 * field.slot] ?? -1;
    if (start < 0) return undefined;
    return valueOf(field, this.#decode(start, spans![2 * field.slot + 1]!));
  }

  #readMessage(): string {
    if (this.#layout?.structure) return this.#structured?.message ?? this.text;
    const spans = this.#match();
    const field = this.#layout?.message;
    if (!spans) return this.text;
    const rest = this.#decode(this.#headerEnd, this.#bytes.length);
    if (field) return this.#decode(spans[2 * field.slot]!, spans[2 * field.slot + 1]!) + rest;
    return /\n./.test(this.#layout!.spec.format.trimStart()) ? rest.slice(1) : this.text;
  }

  #match(): Int32Array | null {
    if (this.#spans === undefined) {
      const headerEnd = this.#layout ? matchRecord(this.#layout, this.#bytes) : -1;
      this.#headerEnd = headerEnd;
      this.#spans = headerEnd < 0 ? null : this.#layout!.header.spans.slice();
    }
    return this.#spans;
  }

  #decode(start: number, end: number): string {
    const text = this.#bytes.toString('utf8', start, end);
    return text.includes('\r') ? text.replace(/\r{1,4}\n/g, '\n') : text;
  }
}

/** A number too long to be exact stays text. */
export function valueOf(field: FieldStep, text: string): FieldValue {
  if (field.kind !== 'number') return text;
  if (field.radix === 10 && /^\d{1,15}$/.test(text)) return Number(text);
  const digits = text.replace(/[,_]|(?<=^[-+ ]?)0[ox]/gi, '');
  const number =
    field.radix === 10
      ? Number(digits)
      : parseInt(digits.replace(field.radix === 2 ? '0b' : '', ''), field.radix);
  return Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : text;
}

/** Fills the layout's header from a whole record. Returns the end of the header's last line, or -1. */
export function matchRecord(layout: Layout, bytes: Buffer): number {
  let next = nextLineStart(bytes, 0);
  const firstLineEnd = textEnd(bytes, 0, next);
  if (!layout.matchLine(bytes, textStart(bytes, 0, firstLineEnd), firstLineEnd)) return -1;
  while (!layout.header.complete && next < bytes.length) {
    const start = next;
    next = nextLineStart(bytes, start);
    const end = textEnd(bytes, start, next);
    if (layout.matchClosingLine(bytes, start, end)) return end;
  }
  return firstLineEnd;
}
