// One record of a log in envelopes, read from its tagged lines, or from the file's own where it was left in place.
import { nextLineStart, recordEnd, textEnd, withoutEscapes } from '../lines.ts';
import { envelopesIn, type EnvelopeNames } from './catalogue.ts';
import { COMMAND, wayIn, withoutCommandMarks } from './command.ts';
import type { Fields } from './envelope.ts';
import { LINES } from './framing.ts';
import {
  formIn,
  FURTHER,
  isTagAt,
  lineIn,
  ORIGINAL_BREAK,
  PREFIX,
  textStartIn,
  WHOLE,
  wrapperStartIn,
} from './line-tag.ts';
import { LineUnwrapper } from './line-unwrapper.ts';

const LINE_END = Buffer.from('\n');
const BREAK = String.fromCharCode(ORIGINAL_BREAK);

interface TaggedLine {
  readonly form: number;
  /** The line as the file has it, apart from ORIGINAL_BREAK. Empty for most FURTHER lines. */
  readonly original: Buffer;
  readonly text: Buffer;
}

export class WrappedRecord {
  readonly #bytes: Buffer;
  readonly #names: EnvelopeNames;
  readonly #lines: TaggedLine[] = [];
  #fields: Fields | undefined;

  constructor(bytes: Buffer, names: EnvelopeNames) {
    this.#bytes = bytes;
    this.#names = names;
    if (isTagAt(bytes, 0)) this.#readTags();
    else this.#unwrap();
  }

  #unwrap(): void {
    const unwrapper = new LineUnwrapper(
      envelopesIn(this.#names),
      ({ original, originalStart, originalEnd, text }) => {
        this.#lines.push({ form: PREFIX, original: original.subarray(originalStart, originalEnd), text });
      },
    );
    LINES.cut(this.#bytes, { line: 1 }, true, (bytes, start, end, line) =>
      unwrapper.take(bytes, start, end, line),
    );
    unwrapper.flush();
  }

  #readTags(): void {
    const bytes = this.#bytes;
    for (let at = 0, next = 0; at < bytes.length; at = next) {
      next = nextLineStart(bytes, at);
      const end = textEnd(bytes, at, next);
      const form = formIn(bytes, at);
      const start = Math.min(end, textStartIn(bytes, at));
      const original = bytes.subarray(
        wrapperStartIn(bytes, at),
        form === WHOLE || form === FURTHER ? start : end,
      );
      this.#lines.push({ form, original, text: bytes.subarray(start, end) });
    }
  }

  /** The number of the record's first line in the file, unless the record was left in place. */
  get line(): number | undefined {
    return isTagAt(this.#bytes, 0) ? lineIn(this.#bytes, 0) : undefined;
  }

  /** For a record that an instrumented command has reported, the number of its way through the loggers. */
  get way(): number | undefined {
    const [first] = this.#lines;
    return first && this.#names[0] === COMMAND.name ? wayIn(first.original) : undefined;
  }

  /** What the program wrote. */
  get inside(): Buffer {
    return joined(this.#lines.map(({ text }) => text));
  }

  /** The record's lines as the file has them, without colour codes. */
  get original(): string {
    const firstWhole = this.#lines.findIndex(({ form }) => form === WHOLE);
    const lines = this.#lines.flatMap(({ form, original, text }, place) =>
      form !== FURTHER ? original : firstWhole >= 0 && firstWhole < place ? [] : text,
    );
    const bytes = withoutEscapes(
      Buffer.from(joined(lines).toString('latin1').replaceAll(BREAK, '\n'), 'latin1'),
    );
    const text = bytes.toString('utf8', 0, recordEnd(bytes, 0));
    return this.#names[0] === COMMAND.name ? withoutCommandMarks(text).replace(/\n+$/, '') : text;
  }

  /** The fields that the envelopes give the record's first line. */
  get fields(): Fields {
    if (this.#fields) return this.#fields;
    const unwrapper = new LineUnwrapper(
      envelopesIn(this.#names),
      ({ fields }) => (this.#fields ??= fields),
      true,
    );
    const { original } = this.#lines[0] ?? { original: LINE_END };
    for (let at = 0, line = 1; at <= original.length && !this.#fields; line++) {
      const end = (original.indexOf(ORIGINAL_BREAK, at) + 1 || original.length + 1) - 1;
      unwrapper.take(original, at, end, line);
      at = end + 1;
    }
    unwrapper.flush();
    return (this.#fields ??= new Map());
  }
}

function joined(lines: readonly Buffer[]): Buffer {
  return lines.length === 1
    ? lines[0]!
    : Buffer.concat(lines.flatMap((line) => [line, LINE_END]).slice(0, -1));
}
