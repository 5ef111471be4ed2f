import './table.css';

import { useEffect, useMemo, useRef, type CSSProperties } from 'react';
import { isSorted } from '../../../../app/protocol/records.ts';
import { useSize } from '../../../controls/use-size.ts';
import { usePreferences } from '../../../engine/preferences.ts';
import { useZone } from '../../../engine/session.ts';
import { TABLE_ID } from '../../../navigation/table-actions.ts';
import { rangeOf, useTable, type Page } from '../../../navigation/table-state.ts';
import { useShowsOtherFields } from '../columns/saved-columns.ts';
import { useFind } from '../find/find-store.ts';
import { ColumnMenu } from './column-menu.tsx';
import { LogScrollbar } from './log-scrollbar.tsx';
import { GAP_HEIGHT, lineHeightFor, rowHeightFor } from './row-sizes.ts';
import { TableHeader } from './table-header.tsx';
import { onTableKey } from './table-keys.ts';
import { rowElementId, TableRow } from './table-row.tsx';
import { useColumns } from './use-columns.ts';
import { useVirtualRows } from './use-virtual-rows.ts';

export function RecordTable({ page }: { page: Page }) {
  const scroller = useRef<HTMLDivElement>(null);
  const columns = useColumns(page, useSize(scroller).width);
  const visible = useMemo(() => columns.filter(({ hidden }) => !hidden), [columns]);
  const wrap = usePreferences((preferences) => preferences.wrap);
  const fontSize = usePreferences((preferences) => preferences.fontSize);
  const { items, keys, height, measure, onScroll } = useVirtualRows(scroller, page, wrap, fontSize);
  const selection = useTable((table) => table.selection);
  const expanded = useTable((table) => table.expanded);
  const showsOtherFields = useShowsOtherFields();
  const sought = useFind((find) => find.text);
  const hitIds = useFind((find) => find.hitIds);
  const zone = useZone();

  const range = selection ? rangeOf(selection) : { start: 0, count: 0 };
  const isActiveDrawn = items.some(({ index }) => page.start + index === selection?.row);
  const activeId = isActiveDrawn ? selection?.id : undefined;
  useEffect(() => {
    if (sought !== '' && activeId !== undefined) scrollToHit(scroller.current!);
  }, [sought, activeId]);

  const sizes = {
    '--row-height': `${rowHeightFor(fontSize)}px`,
    '--text-height': `${lineHeightFor(fontSize)}px`,
    '--gap-height': `${GAP_HEIGHT}px`,
    '--columns': visible
      .map(({ name, width }) => (name === 'message' ? 'minmax(0, 1fr)' : `${width}px`))
      .join(' '),
    '--least-width': `${visible.reduce((sum, { width }) => sum + width, 0)}px`,
  } as CSSProperties;

  return (
    <div className="table" data-empty={page.count === 0}>
      <div
        ref={scroller}
        id={TABLE_ID}
        className="table-scroller"
        role="grid"
        aria-label="Records"
        aria-rowcount={page.count + 1}
        aria-multiselectable
        aria-activedescendant={selection && isActiveDrawn ? rowElementId(selection.row) : undefined}
        data-wrap={wrap}
        data-in-context={page.scope !== 'matches' && !isSorted(page.scope)}
        tabIndex={0}
        style={sizes}
        onScroll={onScroll}
        onKeyDown={onTableKey}
      >
        <TableHeader columns={visible} />
        <div className="table-rows mono" role="rowgroup" style={{ height, paddingTop: items[0]?.start }}>
          {items.map(({ index }) => {
            const row = page.rows[index]!;
            const number = page.start + index;
            return (
              <TableRow
                key={keys.get(row.id)}
                row={row}
                number={number}
                index={index}
                columns={visible}
                zone={zone}
                selected={number >= range.start && number < range.start + range.count}
                active={number === selection?.row}
                expanded={expanded.has(row.id)}
                showsOtherFields={showsOtherFields}
                sought={sought}
                isHit={hitIds.has(row.id)}
                measure={measure}
              />
            );
          })}
        </div>
      </div>
      <ColumnMenu columns={columns} />
      <LogScrollbar page={page} rowHeight={rowHeightFor(fontSize)} />
    </div>
  );
}

/** Scrolls a table that is wider than its pane sideways, until the selected row's first hit shows. */
function scrollToHit(scroller: HTMLElement): void {
  const hit = scroller.querySelector('[data-active=true] mark')?.getBoundingClientRect();
  const { left, right, width } = scroller.getBoundingClientRect();
  if (hit && (hit.left < left || hit.right > right)) scroller.scrollLeft += hit.left - left - width / 2;
}
