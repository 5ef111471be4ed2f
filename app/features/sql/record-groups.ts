// Counts the records that are alike in all that a statement reads.
import type { FieldValue } from '../../../core/formats/records/record-text.ts';
import type { ColumnBlock, Kind } from '../../search/matches.ts';
import { someFields, sqlValueOf } from './fields-json.ts';

export type Group = [
  level: string | null,
  levelno: number | null,
  logger: string | null,
  file: string,
  fields: string,
  count: number,
];

/** With more, handing SQLite the rows is as quick. */
const MOST_GROUPS = 200_000;

export function groupOf({ level, logger }: Kind, file: string, fields: string, count: number): Group {
  return [level?.name ?? null, level?.number ?? null, logger, file, fields, count];
}

/** The groups so far: a branch for each value of the next key, and at the end a count. */
interface Branch {
  readonly next: Map<FieldValue | undefined, Branch>;
  count: number;
}

/** `used` are the table's columns that the statement reads. Undefined if there are too many groups. */
export function groupRecords(
  parts: Iterable<{ part: ColumnBlock; indexes: Uint16Array }>,
  keys: readonly string[],
  used: readonly string[],
): Group[] | undefined {
  const tops = new Map<string, Branch & { kind: Kind; file: string }>();
  let size = 0;
  for (const { part, indexes } of parts) {
    const { file, kindNumbers, columns } = part;
    const byKind = part.kinds.map((kind) => {
      const read = { level: kind.level?.name, levelno: kind.level?.number, logger: kind.logger, file };
      const name = JSON.stringify(read, [...used]);
      if (!tops.has(name)) tops.set(name, { kind, file, next: new Map(), count: 0 });
      return tops.get(name)!;
    });
    const values = columns.map((column) =>
      Array.from(column.forms, (_, code) => (code > 0 ? sqlValueOf(column, code) : undefined)),
    );
    for (let at = 0; at < indexes.length; at++) {
      const index = indexes[at]!;
      let branch: Branch = byKind[kindNumbers[index]!]!;
      for (let key = 0; key < columns.length; key++) {
        const value = values[key]![columns[key]!.codes[index]!];
        let next = branch.next.get(value);
        if (!next) {
          if (++size > MOST_GROUPS) return undefined;
          branch.next.set(value, (next = { next: new Map(), count: 0 }));
        }
        branch = next;
      }
      branch.count++;
    }
  }
  return [...tops.values()].flatMap((top) => {
    const groupsIn = ({ next, count }: Branch, path: (FieldValue | undefined)[]): Group[] =>
      count > 0
        ? [groupOf(top.kind, top.file, someFields(keys, path), count)]
        : [...next].flatMap(([value, branch]) => groupsIn(branch, [...path, value]));
    return groupsIn(top, []);
  });
}
