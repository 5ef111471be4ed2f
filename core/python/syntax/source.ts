// Python source as text: its lines, and its code apart from strings and comments.
import type { Span } from './nodes.ts';

const LONGEST_QUOTE = 70;

export class Source {
  readonly text: string;
  readonly #lineStarts: number[];
  #code: string | undefined;

  /** Lines must end in `\n`. */
  constructor(text: string) {
    this.text = text;
    this.#lineStarts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  }

  /** From 1. */
  lineAt(offset: number): number {
    let [low, high] = [0, this.#lineStarts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.#lineStarts[middle]! <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  slice({ from, to }: Span): string {
    return this.text.slice(from, to);
  }

  /** On one line, and short enough for a sentence. */
  quote({ from, to }: Span): string {
    const text = this.text.slice(from, Math.min(to, from + 8 * LONGEST_QUOTE));
    const line = text.replace(/(?<=[([{])\s*\n\s*|,?\n\s*(?=[)\]}])/g, '').replace(/\s+/g, ' ');
    return line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE - 1)}…` : line;
  }

  /** The text with spaces in place of comments and of what is between quotes, so that offsets hold in both. */
  get code(): string {
    return (this.#code ??= withoutProse(this.text));
  }
}

function withoutProse(text: string): string {
  const opening = /#.*|'''|"""|'|"/g;
  let code = '';
  for (let found; (found = opening.exec(text));) {
    const [mark] = found;
    code += text.slice(code.length, found.index);
    if (mark.startsWith('#')) {
      code += ' '.repeat(mark.length);
      continue;
    }
    const start = opening.lastIndex;
    let end = start;
    while (end < text.length && !text.startsWith(mark, end) && (mark.length === 3 || text[end] !== '\n'))
      end += text[end] === '\\' ? 2 : 1;
    end = Math.min(end, text.length);
    code += mark + ' '.repeat(end - start) + (text.startsWith(mark, end) ? mark : '');
    opening.lastIndex = code.length;
  }
  return code + text.slice(code.length);
}

/** The source is not valid Python. */
export class PythonSyntaxError extends SyntaxError {
  readonly line: number;

  constructor(source: Source, offset: number, reason: string) {
    super(reason);
    this.line = source.lineAt(Math.min(offset, source.text.trimEnd().length));
  }
}
