// The queries that back and forward walk through.

const MAX_ENTRIES = 200;

export interface QueryHistory {
  readonly entries: readonly string[];
  readonly index: number;
  /** The present entry is still being typed, so the next keystroke replaces it. */
  readonly typing: boolean;
}

export const EMPTY_HISTORY: QueryHistory = { entries: [''], index: 0, typing: false };

export function textOf({ entries, index }: QueryHistory): string {
  return entries[index]!;
}

/** A run of keystrokes makes one entry. */
export function record(history: QueryHistory, text: string, typing: boolean): QueryHistory {
  if (text === textOf(history)) return { ...history, typing: typing && history.typing };
  const kept = history.entries
    .slice(0, history.index + (typing && history.typing ? 0 : 1))
    .slice(-MAX_ENTRIES);
  if (kept.at(-1) === text) return { entries: kept, index: kept.length - 1, typing: false };
  return { entries: [...kept, text], index: kept.length, typing };
}

export function step(history: QueryHistory, by: -1 | 1): QueryHistory {
  const index = history.index + by;
  return index in history.entries ? { ...history, index, typing: false } : history;
}
