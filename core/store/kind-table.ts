// Gives each record kind (see `Kind` in columns.ts) a number while a chunk is scanned.
import type { Clock } from '../formats/header.ts';
import type { Level } from '../formats/level-names.ts';
import type { LineParser } from '../formats/parsers/parser-for.ts';
import type { ScannedKind } from './kind-keys.ts';

interface Entry {
  /** The level's bytes, then the logger's. */
  readonly key: Uint8Array;
  readonly levelLength: number;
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

    search: for (let entry = this.#buckets.get(bucket); entry; entry = entry.next) {
      const key = entry.key;
      if (entry.levelLength !== levelLength || key.length !== levelLength + loggerLength) continue;
      if (entry.parser !== parserNumber || entry.clock !== clock) continue;
      for (let index = 0; index < levelLength; index++)
        if (key[index] !== bytes[levelStart + index]) continue search;
      for (let index = 0; index < loggerLength; index++) {
        if (key[levelLength + index] !== bytes[loggerStart + index]) continue search;
      }
      return entry.number;
    }

    const key = new Uint8Array(levelLength + loggerLength);
    key.set(bytes.subarray(levelStart, levelStart + levelLength));
    key.set(bytes.subarray(loggerStart, loggerStart + loggerLength), levelLength);
    const number = this.#add({ ...parser.namesIn(bytes), parser: parserNumber, traceback: false, clock });
    const next = this.#buckets.get(bucket);
    this.#buckets.set(bucket, { key, levelLength, parser: parserNumber, clock, number, next });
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

  #add(kind: ScannedKind): number {
    return this.kinds.push(kind) - 1;
  }
}
