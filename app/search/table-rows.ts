import { ListedRows } from '../../core/query/run/listed-rows.ts';
import { isSorted, type Row, type RowRange } from '../protocol/records.ts';
import { LogRecord } from '../records/log-record.ts';
import { ROW_BYTES, toRow } from '../records/record-forms.ts';
import type { LiveQuery } from './live-query.ts';
import { rowMarks } from './row-marks.ts';

/** Some rows, as the table shows them. */
export function rowsOf(live: LiveQuery, { scope, start, count }: RowRange): Row[] {
  const { highlighter, run } = live;
  const rows = live.rows(scope);
  const refs = rows.slice(start, count);
  const records = LogRecord.read(refs, ROW_BYTES);
  // A rotation has no place among sorted rows.
  const markOn = isSorted(scope) ? () => undefined : rowMarks(live, scope);
  return highlighter.guard(() =>
    refs.map((ref, place) => {
      const isMatch = scope === 'matches' || run.selection.includes(ref.block, ref.index);
      const gap = rows instanceof ListedRows ? rows.gapBefore(start + place) : 0;
      return { ...toRow(records[place]!, isMatch, highlighter), mark: markOn(ref), ...(gap > 0 && { gap }) };
    }),
  );
}
