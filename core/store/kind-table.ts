// Gives each record kind (see `Kind` in columns.ts) a number while a chunk is scanned.
import type { Clock } from '../formats/header.ts';
import type { Level } from '../formats/level-names.ts';
import type { LineParser } from '../formats/parsers/parser-for.ts';
import type { ScannedKind } from './kind-keys.ts';

interface Entry {
  /** Where the level's bytes start in the table's names. The logger's follow them. */
  readonly start: number;
  readonly levelLength: number;
  readonly loggerLength: number;
  readonly parser: number;
  readonly clock: Clock;
  readonly number: number;
  readonly next: Entry | undefined;
}

/** Numbers the kinds of record straight from the bytes: decoding each would be slow. */
export class KindTable {
  readonly kinds: ScannedKind[] = [];
  readonly #buckets = new Map<number, Entry>();
  readonly #variants = new Map<string, number>();
  readonly #unformatted = new Map<string, number>();
  /** The entries share one array, since an array of its own would take several times the room of a name. */
  #names = new Uint8Array(1024);
  #namesEnd = 0;

  /** The kind of a record that matches no format. */
  unformatted(level: Level | null, logger: string | null, clock: Clock): number {
    const key = `${level?.name} ${clock} ${logger}`;
    const number =
      this.#unformatted.get(key) ?? this.#add({ level, logger, parser: -1, traceback: false, clock });
    this.#unformatted.set(key, number);
    return number;
  }

  /** The kind of the line that a parser has just matched in `line`. */
  matched(parser: LineParser, parserNumber: number, line: Buffer): number {
    const { levelSlot, loggerSlot } = parser;
    const { spans, clock, bytes = line } = parser.header;
    const levelStart = levelSlot < 0 ? 0 : spans[2 * levelSlot]!;
    const levelLength = levelSlot < 0 ? 0 : spans[2 * levelSlot + 1]! - levelStart;
    const loggerStart = loggerSlot < 0 ? 0 : spans[2 * loggerSlot]!;
    const loggerLength = loggerSlot < 0 ? 0 : spans[2 * loggerSlot + 1]! - loggerStart;

    let hash = 0;
    for (let index = 0; index < levelLength; index++)
      hash = (Math.imul(hash, 31) + bytes[levelStart + index]!) | 0;
    for (let index = 0; index < loggerLength; index++)
      hash = (Math.imul(hash, 31) + bytes[loggerStart + index]!) | 0;
    // Thirty bits stay a small integer to V8.
    const bucket = (hash << 2) >> 2;

    const names = this.#names;
    search: for (let entry = this.#buckets.get(bucket); entry; entry = entry.next) {
      const { start } = entry;
      if (entry.levelLength !== levelLength || entry.loggerLength !== loggerLength) continue;
      if (entry.parser !== parserNumber || entry.clock !== clock) continue;
      for (let index = 0; index < levelLength; index++)
        if (names[start + index] !== bytes[levelStart + index]) continue search;
      for (let index = 0; index < loggerLength; index++) {
        if (names[start + levelLength + index] !== bytes[loggerStart + index]) continue search;
      }
      return entry.number;
    }

    const start = this.#namesEnd;
    this.#keepName(bytes, levelStart, levelLength);
    this.#keepName(bytes, loggerStart, loggerLength);
    const { level, logger } = parser.namesIn(bytes);
    const number = this.#add({ level, logger, parser: parserNumber, traceback: false, clock });
    const next = this.#buckets.get(bucket);
    this.#buckets.set(bucket, {
      start,
      levelLength,
      loggerLength,
      parser: parserNumber,
      clock,
      number,
      next,
    });
    return number;
  }

  withTraceback(number: number): number {
    return this.#variant(number, { traceback: true });
  }

  withLevel(number: number, level: Level): number {
    return this.#variant(number, { level });
  }

  #variant(number: number, change: Partial<ScannedKind>): number {
    const key = `${number} ${change.level?.name}`;
    const variant = this.#variants.get(key) ?? this.#add({ ...this.kinds[number]!, ...change });
    this.#variants.set(key, variant);
    return variant;
  }

  #keepName(bytes: Buffer, start: number, length: number): void {
    if (this.#namesEnd + length > this.#names.length) {
      const grown = new Uint8Array(2 * (this.#namesEnd + length));
      grown.set(this.#names);
      this.#names = grown;
    }
    for (let index = 0; index < length; index++) this.#names[this.#namesEnd++] = bytes[start + index]!;
  }

  #add(kind: ScannedKind): number {
    return this.kinds.push(kind) - 1;
  }
}
