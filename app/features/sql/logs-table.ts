// The virtual table `logs`. Rows are made as SQLite asks for them, and only the columns that a statement reads.
import type { Database } from 'better-sqlite3';
import type { FieldColumn } from '../../../core/query/run/field-column.ts';
import type { PortableBlock } from '../../search/matches.ts';
import { separateReaderOf } from '../../workers/records.ts';
import { LOG_COLUMNS } from './api.ts';
import { fieldsOf, someFields, sqlValueOf } from './fields-json.ts';

export interface TablePart extends PortableBlock {
  /** Present if these are all that the statement takes from the column `fields`. */
  readonly fields: { readonly keys: readonly string[]; readonly columns: readonly FieldColumn[] } | undefined;
}

/** Returns the function that narrows the table to the columns that a statement reads, and gives those. */
export function defineLogs(
  database: Database,
  parts: readonly TablePart[],
): (statement: string) => Set<string> {
  let used = new Set<string>(LOG_COLUMNS);
  database.table('logs', {
    columns: LOG_COLUMNS,
    *rows() {
      const [time, message, fields, line] = ['time', 'message', 'fields', 'line'].map((name) =>
        used.has(name),
      );
      for (const { records, file, indexes, firstLine, linesAfter, fields: some } of parts) {
        // A join has several cursors, so they cannot share a buffer.
        const reader = separateReaderOf(records);
        const { columns } = reader;
        const { kindNumbers } = columns;
        // One row for each kind, changed in place: SQLite has copied a row's values before it asks for the next.
        const rows = columns.kinds.map(({ level, logger }): unknown[] => {
          const number =
            typeof level?.number === 'number' && Number.isInteger(level.number) ? BigInt(level.number) : null;
          return [null, level?.name ?? null, number, logger, null, null, file, null];
        });
        for (let place = 0, at = 0, lineAt = firstLine; place < (indexes?.length ?? columns.count); place++) {
          const index = indexes ? indexes[place]! : place;
          const row = rows[kindNumbers[index]!]!;
          const text =
            message || (fields && !some) || (line && records.envelopes) ? reader.textOf(index) : undefined;
          if (time)
            row[0] = Number.isNaN(columns.times[index])
              ? null
              : new Date(columns.times[index]!).toISOString();
          if (message) row[4] = text!.message;
          if (fields)
            row[5] = some
              ? someFields(
                  some.keys,
                  some.columns.map((column) => valueAt(column, index)),
                )
              : fieldsOf(text!);
          if (line) {
            for (; at < index; at++) lineAt = linesAfter.get(at) ?? lineAt + 1;
            row[7] = BigInt(text?.wrapped?.line ?? lineAt);
          }
          yield row;
        }
      }
    },
  });
  return (statement) => {
    const program = database.prepare<[], { opcode: string; p2: number }>(`EXPLAIN ${statement}`).all();
    return (used = new Set(
      program.flatMap(({ opcode, p2 }) => (opcode === 'VColumn' ? (LOG_COLUMNS[p2] ?? []) : [])),
    ));
  };
}

function valueAt(column: FieldColumn, index: number): string | number | undefined {
  return column.codes[index] ? sqlValueOf(column, column.codes[index]) : undefined;
}
