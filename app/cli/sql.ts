// `logloom sql`
import { runSql } from '../sql/run-sql.ts';
import { withFilter, type FilterOptions } from './filtering.ts';
import { rerunOnSuitableNode } from './runtime.ts';
import { csvFormat, jsonFormat, tableFormat } from './sql-formats.ts';
import { print } from './terminal.ts';

export interface SqlOptions extends FilterOptions {
  execute: string;
  csv?: boolean;
}

export async function sql(sources: string[], options: SqlOptions): Promise<void> {
  process.exitCode = await rerunOnSuitableNode();
  if (process.exitCode !== undefined) return;
  await withFilter(sources, options, async (filter, { shown }) => {
    const format = options.json ? jsonFormat : await (options.csv ? csvFormat() : tableFormat());
    let isFirst = true;
    for await (const { columns, rows } of runSql(options.execute, filter, { shown })) {
      await print(format(columns, rows, isFirst));
      isFirst = false;
    }
  });
}
