import type { FormatSpec } from './format-spec.ts';
import { grammarOf, type FieldStep, type Step } from './grammar.ts';
import { Header } from './header.ts';
import { LineMatcher } from './line-matcher.ts';
import { compileScanner, MATCH, NO_MATCH, type Scanner } from './scanner.ts';

/** The attributes that a record's time, level, logger and message come from. */
const COLUMN_OF_ATTRIBUTE = new Map([
  ['asctime', 'time'],
  ['created', 'time'],
  ['levelname', 'level'],
  ['levelno', 'level'],
  ['name', 'logger'],
  ['message', 'message'],
]);

/** Compiling a scanner costs about as much as matching this many lines without one. */
const LINES_BEFORE_COMPILING = 500;

/** One format, ready to read lines. */
export class Layout {
  readonly spec: FormatSpec;
  readonly steps: readonly Step[];
  /** By name. Of a field that the format repeats, the first. */
  readonly fields: ReadonlyMap<string, FieldStep>;
  /** The fields that are not part of the time, level, logger or message. */
  readonly extras: readonly FieldStep[];
  /** `time`, `level`, `logger`, `message` and the extras' names, in the format's order. */
  readonly columns: readonly string[];
  readonly level: FieldStep | undefined;
  readonly logger: FieldStep | undefined;
  readonly message: FieldStep | undefined;
  /** Describes the line last matched. */
  readonly header: Header;

  readonly #matcher: LineMatcher;
  /** For a message of several lines with fields after it: its first line, and its last. */
  readonly #opening: LineMatcher | undefined;
  readonly #closing: LineMatcher | undefined;
  readonly #created: FieldStep | undefined;
  readonly #msecs: FieldStep | undefined;
  #scanner: Scanner | undefined;
  #linesSeen = 0;

  /** Throws an InputError for a bad format or date format. */
  constructor(spec: FormatSpec) {
    const { steps, fields } = grammarOf(spec);
    this.spec = spec;
    this.steps = steps;
    this.fields = new Map(fields.toReversed().map((field) => [field.name, field]));
    this.header = new Header(fields.length);
    this.level = this.fields.get('levelname') ?? this.fields.get('levelno');
    this.logger = this.fields.get('name');
    this.message = this.fields.get('message');

    const asctime = this.fields.get('asctime');
    const created = this.fields.get('created');
    this.#created = !asctime || (created?.kind === 'number' && created.fraction) ? created : undefined;
    this.#msecs =
      asctime?.kind === 'time' && !asctime.reader.hasFraction ? this.fields.get('msecs') : undefined;

    const columnOf = ({ name }: FieldStep) =>
      name === 'msecs' && asctime ? 'time' : COLUMN_OF_ATTRIBUTE.get(name);
    this.extras = fields.filter((field) => !columnOf(field) && this.fields.get(field.name) === field);
    this.columns = [...new Set([...fields.map((field) => columnOf(field) ?? field.name), 'message'])];

    this.#matcher = new LineMatcher(steps);
    const messageAt = steps.findIndex((step) => step.kind === 'message');
    const opening = steps.slice(0, messageAt + 1);
    if (
      opening.length < steps.length &&
      opening.some((step) => step.kind === 'time' || step.kind === 'level')
    ) {
      this.#opening = new LineMatcher(opening);
      this.#closing = new LineMatcher(steps.slice(messageAt));
    }
  }

  /** Whether a line, without its line end, starts a record. If so, `header` describes it. */
  matchLine(bytes: Buffer, start: number, end: number): boolean {
    const header = this.header;
    if (!this.#scanner && ++this.#linesSeen > LINES_BEFORE_COMPILING)
      this.#scanner = compileScanner(this.steps);
    header.time = NaN;
    header.complete = true;
    const answer = this.#scanner?.(bytes, start, end, header);
    if (answer === NO_MATCH) return false;
    if (answer !== MATCH && !this.#matcher.match(bytes, start, end, header)) {
      header.spans.fill(-1);
      header.time = NaN;
      header.complete = false;
      if (!this.#opening?.match(bytes, start, end, header)) return false;
    }
    if (this.#msecs ?? this.#created) this.#refineTime(bytes);
    return true;
  }

  /**
   * Looks in a later line of the record for the fields that an incomplete header lacks. On success the message's
   * span reaches from the first line to this one.
   */
  matchClosingLine(bytes: Buffer, start: number, end: number): boolean {
    const { header, message } = this;
    if (!this.#closing || !message) return false;
    const messageStart = header.spans[2 * message.slot]!;
    header.complete = this.#closing.match(bytes, start, end, header);
    header.spans[2 * message.slot] = messageStart;
    if (header.complete && (this.#created ?? this.#msecs)) this.#refineTime(bytes);
    return header.complete;
  }

  /** A field of the line last matched, or undefined if that line lacks it. */
  textOf(field: FieldStep | undefined, bytes: Buffer): string | undefined {
    const start = field ? this.header.spans[2 * field.slot]! : -1;
    return start < 0 ? undefined : bytes.toString('utf8', start, this.header.spans[2 * field!.slot + 1]);
  }

  #refineTime(bytes: Buffer): void {
    const header = this.header;
    const created = this.#created ? Number(this.textOf(this.#created, bytes)) * 1000 : NaN;
    // The upper bound keeps a stray long number from becoming a date that nothing can print.
    if (created >= 0 && created < 1e14) {
      // A thousandth of a millisecond makes up for what binary fractions lose.
      header.time = Math.floor(created + 0.0005);
      header.clock = 'instant';
      header.offset = NaN;
    } else if (this.#msecs) {
      let milliseconds = 0;
      const end = header.spans[2 * this.#msecs.slot + 1]!;
      for (
        let at = header.spans[2 * this.#msecs.slot]!;
        at < end && bytes[at]! >= 48 && bytes[at]! <= 57;
        at++
      ) {
        milliseconds = milliseconds * 10 + bytes[at]! - 48;
      }
      header.time = Math.floor(header.time / 1000) * 1000 + Math.min(milliseconds, 999);
    }
  }
}

const compiled = new Map<string, Layout>();

/** The one Layout of this thread for a format, so that its scanner is compiled once. */
export function layoutFor(spec: FormatSpec): Layout {
  const key = JSON.stringify([spec.format, spec.style, spec.datefmt]);
  const layout = compiled.get(key) ?? new Layout(spec);
  compiled.set(key, layout);
  return layout;
}
