import type { RecordId } from '../../protocol/records.ts';
import type { OpenLog } from '../../search/matches.ts';

const LONGEST_EXAMPLE = 300;

/** Reads the patterns' examples, each once for as long as it stays in the report. */
export class Examples {
  readonly #log: OpenLog;
  #known = new Map<RecordId, string>();

  constructor(log: OpenLog) {
    this.#log = log;
  }

  /** The start of each record's message. It is empty if the record has gone. */
  of(ids: readonly RecordId[]): ReadonlyMap<RecordId, string> {
    const known = this.#known;
    this.#known = new Map(ids.map((id) => [id, known.get(id) ?? '']));
    // In order, so that neighbours are read together.
    const unread = ids.filter((id) => !known.has(id)).sort((a, b) => a - b);
    for (const { records } of this.#log.readInBatches({ length: unread.length, at: (at) => unread[at]! }))
      for (const { id, text } of records) if (text) this.#known.set(id, exampleOf(text.message));
    return this.#known;
  }
}

function exampleOf(message: string): string {
  return message.slice(0, LONGEST_EXAMPLE).split('\n', 1)[0]!;
}
