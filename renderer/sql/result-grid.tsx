import { useVirtualizer } from '@tanstack/react-virtual';
import { useMemo, useRef, type CSSProperties } from 'react';
import type { SqlResult, SqlValue } from '../../app/protocol/sql.ts';
import { replaceKind } from '../../core/query/edit.ts';
import { printValue } from '../../core/query/print.ts';
import { showView } from '../frame/current-view.ts';
import { editQuery } from '../query/query-store.ts';

const ROW_HEIGHT = 22;
const LONGEST_CELL = 500;
/** A value in a column of one of these names leads to its records. */
const FILTERABLE = ['time', 'level', 'logger', 'file'] as const;

export function ResultGrid({ result: { columns, rows } }: { result: SqlResult }) {
  const scroller = useRef<HTMLDivElement>(null);
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
  });
  const widths = useMemo(() => {
    const lengths = (place: number) => rows.slice(0, 200).map((row) => String(row[place] ?? 'NULL').length);
    return columns
      .map((name, place) => `${Math.min(90, Math.max(name.length, ...lengths(place))) + 3}ch`)
      .join(' ');
  }, [columns, rows]);
  const items = virtualizer.getVirtualItems();

  return (
    <div
      ref={scroller}
      className="sql-grid mono"
      role="grid"
      aria-label="Result"
      aria-rowcount={rows.length + 1}
      tabIndex={0}
      style={{ '--columns': widths } as CSSProperties}
    >
      <div role="row" aria-rowindex={1} className="sql-heading">
        {columns.map((name, place) => (
          <div
            key={place}
            role="columnheader"
            className="clip"
            data-number={typeof rows[0]?.[place] === 'number'}
          >
            {name}
          </div>
        ))}
      </div>
      <div role="rowgroup" style={{ height: virtualizer.getTotalSize(), paddingTop: items[0]?.start }}>
        {items.map(({ index }) => (
          <div key={index} role="row" aria-rowindex={index + 2}>
            {rows[index]!.map((value, place) => (
              <Cell key={place} column={columns[place]!} value={value} />
            ))}
          </div>
        ))}
      </div>
    </div>
  );
}

function Cell({ column, value }: { column: string; value: SqlValue }) {
  const text = String(value ?? 'NULL').slice(0, LONGEST_CELL);
  const kind = FILTERABLE.find((name) => name === column);
  const showRecords = () => {
    editQuery((query) => replaceKind(query, kind!, [`${kind}=${printValue(text)}`]));
    showView('Records');
  };
  return (
    <div
      role="gridcell"
      className={value === null ? 'clip faint' : 'clip'}
      data-number={typeof value === 'number'}
    >
      {typeof value === 'string' && kind ? (
        <button type="button" title="Show these records" onClick={showRecords}>
          {text}
        </button>
      ) : (
        text
      )}
    </div>
  );
}
