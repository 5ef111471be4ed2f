// Reads the text and fields of a block's records, for queries and block jobs.
import { exceptionIn, type ExceptionIdentity } from '../../analysis/exceptions/identity.ts';
import { envelopesIn, type EnvelopeNames } from '../../formats/envelopes/catalogue.ts';
import { CARRIAGE_RETURN, ESCAPE, NEWLINE, nextLineStart, textEnd, textStart } from '../../formats/lines.ts';
import type { LineParser } from '../../formats/parsers/parser-for.ts';
import { pairReader } from '../../formats/records/key-value-pairs.ts';
import { RecordText, valueOf, type FieldValue } from '../../formats/records/record-text.ts';
import { findTraceback } from '../../formats/tracebacks/find-traceback.ts';
import { finderIn } from '../../kernel/finder.ts';
import type { Columns, Kind } from '../../store/columns.ts';
import type { FieldColumn } from './field-column.ts';
import type { FileNames } from './indexed-terms.ts';

/** Gives a field of the record with an index. */
export type FieldReader = (index: number) => FieldValue | undefined;

const INDEXED_FIELDS = new Map<string, (kind: Kind, file: FileNames) => FieldValue | undefined>([
  ['logger', ({ logger }) => logger ?? undefined],
  ['level', ({ level }) => level?.name],
  ['levelname', ({ level }) => level?.name],
  ['levelno', ({ level }) => level?.number ?? undefined],
  ['file', (_, { path }) => path],
]);

const UNSIGNED_FIELDS = new Set(['message', 'time', 'asctime', 'exception', 'exception_group']);

/** Whether Logloom works a field out, rather than reading it where the record names it. Such a field has its own rules. */
export function isDerivedField(name: string): boolean {
  return INDEXED_FIELDS.has(name) || UNSIGNED_FIELDS.has(name);
}

const SPELT_ESCAPES = ['\\u001b', '\\u001B'];

/** Records to evaluate, with the means to read them if a term needs it. */
export class BlockReader {
  readonly columns: Columns;
  readonly file: FileNames;
  readonly parsers: readonly LineParser[];
  /** The fields that have been read into columns already, here or earlier. */
  readonly fieldColumns = new Map<string, FieldColumn>();
  readonly #read: (start: number, end: number) => Buffer;
  readonly #envelopes: EnvelopeNames | undefined;
  #bytes: Buffer | undefined;
  #hasEscapes: boolean | undefined;

  constructor(
    columns: Columns,
    file: FileNames,
    parsers: readonly LineParser[],
    read: (start: number, end: number) => Buffer,
    envelopes?: EnvelopeNames,
  ) {
    this.#envelopes = envelopes;
    this.columns = columns;
    this.file = file;
    this.parsers = parsers;
    this.#read = read;
  }

  /** From the first record's start to the last one's end. */
  get bytes(): Buffer {
    const { start, offsets, count } = this.columns;
    return (this.#bytes ??= this.#read(start + offsets[0]!, start + offsets[count]!));
  }

  get hasEscapes(): boolean {
    return (this.#hasEscapes ??=
      this.bytes.includes(ESCAPE) || (this.isStructured && SPELT_ESCAPES.some((code) => this.#holds(code))));
  }

  get isEnveloped(): boolean {
    return this.#envelopes !== undefined;
  }

  /** Whether each record's bytes are its whole text, with nothing wrapped, escaped or coloured. */
  get isPlain(): boolean {
    return !this.isEnveloped && !this.isStructured && !this.hasEscapes;
  }

  /** Whether some of the text may be escaped, as JSON has it. */
  get isStructured(): boolean {
    return (
      this.parsers.some((parser) => parser.structure) ||
      envelopesIn(this.#envelopes ?? []).some(({ isJson }) => isJson)
    );
  }

  textOf(index: number): RecordText {
    const bytes = this.bytes.subarray(this.#startOf(index), this.#startOf(index + 1));
    return new RecordText(bytes, this.parsers[this.#kindOf(index).parser], this.#envelopes);
  }

  /** As `textOf(index).text`, but several times as fast. Only for a block that `isPlain`. */
  plainTextOf(index: number): string {
    const { bytes } = this;
    let end = this.#startOf(index + 1);
    const start = textStart(bytes, this.#startOf(index), end);
    while (end > start && (bytes[end - 1] === NEWLINE || bytes[end - 1] === CARRIAGE_RETURN)) end--;
    const text = bytes.toString('utf8', start, end);
    return text.includes('\r') ? this.textOf(index).text : text;
  }

  /** The parser for records of a kind, if their lines can be matched where they lie, with no envelope to take off. */
  bareParserOf(kind: Kind): LineParser | undefined {
    return this.#envelopes ? undefined : this.parsers[kind.parser];
  }

  /** The exception that a record's traceback finally raises, if it has one. */
  identityOf(index: number): ExceptionIdentity | null {
    return this.#kindOf(index).traceback ? exceptionIn(this.textOf(index).message) : null;
  }

  /** Text that a record must hold to have a field. Empty if there is none. */
  requiredText(name: string): string {
    if (isDerivedField(name) || this.#envelopes) return '';
    const isOwn = ({ fields, columns, structure }: LineParser) =>
      fields.has(name) || (!structure && columns.includes(name));
    if (this.parsers.some(isOwn)) return '';
    return this.isStructured ? name.split('.').at(-1)! : `${name}=`;
  }

  /** Whether a record must hold a value as it is written here for a field to have it. */
  showsValue(name: string, value: string): boolean {
    if (/["'\\\n]/.test(value) || name === 'exception_group' || INDEXED_FIELDS.has(name)) return false;
    // A command's stdout and stderr are told apart by a mark, so the stream's name is not in the text.
    if (name === 'stream' && this.#envelopes) return false;
    if (name === 'exception') return !this.isStructured;
    // In a structured log, a traceback in the message may be put together from parts.
    return !this.isStructured || name !== 'message' || !/[ :]/.test(value);
  }

  /** Makes a reader for any field by name, the built-in ones included. */
  fieldReader(name: string): FieldReader {
    const indexed = INDEXED_FIELDS.get(name);
    if (indexed) return (index) => indexed(this.#kindOf(index), this.file);
    if (name === 'time') return this.fieldReader('asctime');
    if (name === 'exception') return (index) => this.#exceptionOf(index);
    if (name === 'exception_group') return (index) => this.identityOf(index)?.id;
    const general: FieldReader = (index) => this.textOf(index).field(name);
    if (name === 'message' || this.#envelopes || this.hasEscapes) return general;
    const readers = this.parsers.map((parser) => this.#firstLineReader(parser, name, general));
    return (index) => (readers[this.#kindOf(index).parser] ?? general)(index);
  }

  /** Reads in place, which is three times as fast as making a RecordText for each record. */
  #firstLineReader(parser: LineParser, name: string, general: FieldReader): FieldReader {
    const { bytes } = this;
    const field = parser.fields.get(name);
    if (!field && !parser.message) return general;
    const pairIn = pairReader(name);
    return (index) => {
      const next = nextLineStart(bytes, this.#startOf(index), this.#startOf(index + 1));
      const start = textStart(bytes, this.#startOf(index), next);
      const isPlain =
        bytes[start] !== CARRIAGE_RETURN && parser.matchLine(bytes, start, textEnd(bytes, start, next));
      if (!isPlain || !parser.header.complete) return general(index);
      const text = parser.textOf(field ?? parser.message, bytes)!;
      return field ? valueOf(field, text) : pairIn(text);
    };
  }

  /** A log's own field of that name comes first, unless it only holds the traceback, as text or as a list. */
  #exceptionOf(index: number): FieldValue | undefined {
    const text = this.textOf(index);
    const own = text.field('exception');
    if (!this.#kindOf(index).traceback || (own !== undefined && !/^\[|\n/.test(String(own)))) return own;
    return findTraceback(text.message)?.exception ?? own;
  }

  #holds(text: string): boolean {
    const find = finderIn(this.bytes, Buffer.from(text), false);
    return find ? find(0) < this.bytes.length : this.bytes.includes(text);
  }

  #startOf(index: number): number {
    return this.columns.offsets[index]! - this.columns.offsets[0]!;
  }

  #kindOf(index: number): Kind {
    return this.columns.kinds[this.columns.kindNumbers[index]!]!;
  }
}
