// A record that passes through a queue or a socket is handled twice, perhaps by two processes. This keeps one.
import type { RecordMessage } from './messages.ts';

/** A listener's thread can report its copy before the thread that logged has reported the record. */
const PATIENCE = 250;
const REMEMBERED = 100_000;

const keyOf = ({ content: { timestamp, process, thread, lineno, logger } }: RecordMessage) =>
  `${timestamp} ${process} ${thread} ${lineno} ${logger}`;

export class RecordCopies {
  readonly #write: (lines: string) => void;
  /** The latest records that were kept, in two generations, and whether each was kept as a copy. */
  #kept = [new Map<string, boolean>(), new Map<string, boolean>()] as const;
  #waiting: { key: string; line: string; since: number }[] = [];
  #timer: NodeJS.Timeout | undefined;

  /** `write` gets the lines of the copies whose records never came. */
  constructor(write: (lines: string) => void) {
    this.#write = write;
  }

  /** Returns the record's line if it is to be written now, and otherwise nothing. */
  admit(message: RecordMessage, line: string): string {
    const key = keyOf(message);
    const wasCopy = this.#find(key);
    if (message.kind === 'record') {
      // Two records can agree in all this where the clock is coarse, so only a copy makes a record needless.
      this.#keep(key, false);
      return wasCopy ? '' : line;
    }
    if (wasCopy === undefined) {
      this.#waiting.push({ key, line, since: performance.now() });
      this.#wakeLater();
    }
    return '';
  }

  /** Writes the copies that have been waiting since before that time. */
  flush(before = Infinity): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    let lines = '';
    for (const { key, line, since } of this.#waiting) {
      if (since >= before || this.#find(key) !== undefined) continue;
      this.#keep(key, true);
      lines += line;
    }
    this.#waiting = this.#waiting.filter(({ since }) => since >= before);
    if (this.#waiting.length > 0) this.#wakeLater();
    this.#write(lines);
  }

  #wakeLater(): void {
    this.#timer ??= setTimeout(() => this.flush(performance.now() - PATIENCE), PATIENCE / 2).unref();
  }

  #find(key: string): boolean | undefined {
    return this.#kept[0].get(key) ?? this.#kept[1].get(key);
  }

  #keep(key: string, isCopy: boolean): void {
    if (this.#kept[0].size >= REMEMBERED) this.#kept = [new Map(), this.#kept[0]];
    this.#kept[0].set(key, isCopy);
  }
}
