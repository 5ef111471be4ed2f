// Whether a pattern stands out in a time range.

/** `new`, or how many times larger its share of the records is than in the rest of the log. */
export type Change = 'new' | number | null;

const LEAST_FACTOR = 3;
/** Fewer records than this can bunch by chance. */
const LEAST_RECORDS = 5;

export interface Split {
  inside: number;
  outside: number;
}

/** Shares are compared rather than rates, so that a busy hour does not make every pattern stand out. */
export function changeOf(pattern: Split, all: Split): Change {
  if (all.outside === 0) return null;
  if (pattern.outside === 0) return 'new';
  const factor = pattern.inside / all.inside / (pattern.outside / all.outside);
  return factor >= LEAST_FACTOR && pattern.inside >= LEAST_RECORDS ? factor : null;
}
