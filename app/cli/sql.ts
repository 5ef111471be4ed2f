// `logloom sql`
import { csvWriter } from '../output/csv.ts';
import type { SqlValue } from '../protocol/sql.ts';
import { runSql } from '../sql/run-sql.ts';
import { withFilter, type FilterOptions } from './filtering.ts';
import { rerunOnSuitableNode } from './runtime.ts';
import { harmless, print } from './terminal.ts';

export interface SqlOptions extends FilterOptions {
  execute: string;
  csv?: boolean;
}

type Format = (columns: string[], rows: SqlValue[][], isFirst: boolean) => string;

const WIDEST = 60;

export async function sql(sources: string[], options: SqlOptions): Promise<void> {
  process.exitCode = await rerunOnSuitableNode();
  if (process.exitCode !== undefined) return;
  await withFilter(sources, options, async (filter, { shown }) => {
    const format = options.json ? asJson : options.csv ? await csvFormat() : tableFormat();
    let isFirst = true;
    for await (const { columns, rows } of runSql(options.execute, filter, { shown })) {
      await print(format(columns, rows, isFirst));
      isFirst = false;
    }
  });
}

const asJson: Format = (columns, rows) =>
  rows
    .map((row) => `${JSON.stringify(Object.fromEntries(columns.map((name, place) => [name, row[place]])))}\n`)
    .join('');

async function csvFormat(): Promise<Format> {
  const csv = await csvWriter();
  return (columns, rows, isFirst) => {
    const text = csv(isFirst ? [columns, ...rows] : rows);
    return process.stdout.isTTY ? harmless(text) : text;
  };
}

/** The first batch sets the widths. */
function tableFormat(): Format {
  let widths: number[] = [];
  return (columns, rows, isFirst) => {
    const lines = (isFirst ? [columns, ...rows] : rows).map((row) =>
      row.map((value) => String(value ?? '').replaceAll('\n', '\\n')),
    );
    if (isFirst)
      widths = columns.map((_, place) =>
        Math.min(WIDEST, Math.max(...lines.map((line) => line[place]!.length))),
      );
    const padded = (line: string[]) => line.map((text, place) => text.padEnd(widths[place]!)).join('  ');
    return harmless(lines.map((line) => `${padded(line).trimEnd()}\n`).join(''));
  };
}
