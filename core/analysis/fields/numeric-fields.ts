// Which fields are worth plotting.
import type { FieldValue } from '../../formats/records/record-text.ts';
import { isBuiltInField } from '../../query/language/terms.ts';
import type { BlockReader } from '../../query/run/block-reader.ts';
import { numberIn } from '../../query/run/field-column.ts';

const TIMING = /duration|latency|elapsed|took|time|(^|[_.])(ms|us|s|secs?|seconds)$/i;
/** The names of fields whose numbers name something rather than measure it. */
const LABEL = /(^|[_.-])(id|ID|pid|port)$|[a-z]I[dD]$|^(lineno|process|thread|created|msecs)$/;
const LEAST_NUMERIC_SHARE = 0.8;
const MOST_FIELDS = 12;

export type FieldTally = Map<string, { present: number; numeric: number }>;

export function tallyFields(reader: BlockReader, indexes: Uint16Array): FieldTally {
  const tally: FieldTally = new Map();
  for (const index of indexes) {
    const { pairs, extras } = reader.textOf(index);
    for (const [name, value] of new Map<string, FieldValue>([...pairs, ...extras]))
      count(tally, name, 1, Number(Number.isFinite(numberIn(value))));
  }
  return tally;
}

/** The fields worth plotting: timings first, then the commonest. */
export function numericFields(tallies: readonly FieldTally[]): string[] {
  const all: FieldTally = new Map();
  for (const tally of tallies)
    for (const [name, { present, numeric }] of tally) count(all, name, present, numeric);
  return [...all]
    .filter(([name]) => !isBuiltInField(name) && !LABEL.test(name))
    .filter(([, { present, numeric }]) => numeric >= present * LEAST_NUMERIC_SHARE)
    .toSorted(
      ([a, ofA], [b, ofB]) => Number(TIMING.test(b)) - Number(TIMING.test(a)) || ofB.numeric - ofA.numeric,
    )
    .slice(0, MOST_FIELDS)
    .map(([name]) => name);
}

function count(tally: FieldTally, name: string, present: number, numeric: number): void {
  const before = tally.get(name) ?? { present: 0, numeric: 0 };
  tally.set(name, { present: before.present + present, numeric: before.numeric + numeric });
}
