import { ArrowDown, ArrowUp } from 'lucide-react';
import type { KeyboardEvent, MouseEvent, PointerEvent } from 'react';
import { FONT_SIZES } from '../../../../app/protocol/workspace.ts';
import { showContextMenu } from '../../../controls/context-menu.tsx';
import { trackDrag } from '../../../controls/drag.ts';
import { dispatchKey } from '../../../controls/keys.ts';
import { usePreferences } from '../../../engine/preferences.ts';
import { cycleSort, sortRows } from '../../../navigation/table-actions.ts';
import { useTable } from '../../../navigation/table-state.ts';
import {
  columnItem,
  previewColumn,
  resetColumns,
  saveColumn,
  stepOfColumn,
  useColumnOrder,
} from '../columns/saved-columns.ts';
import { useColumnDrag } from '../columns/use-column-drag.ts';
import { MIN_COLUMN_WIDTH, rescale, type Column } from './columns.ts';
import { ELAPSED_COLUMN } from './elapsed.ts';
import { HEADER_HEIGHT } from './row-sizes.ts';

const MAX_COLUMN_WIDTH = 1200;
const KEY_STEP = 16;
/** The Columns button lists the rest. */
const MOST_OFFERED = 8;

const fitColumn = (name: string) => saveColumn(name, { width: 0 });

/** The time since the row above depends on the order, and so cannot set it. */
const sortBy = (name: string) => (name === ELAPSED_COLUMN ? undefined : () => cycleSort(name));

function sortItems(name: string) {
  if (name === ELAPSED_COLUMN) return [];
  if (name === 'time') return [{ name: 'Newest first', run: () => sortRows('descending:time') }];
  return [
    { name: 'Sort, highest first', run: () => sortRows(`descending:${name}`) },
    { name: 'Sort, lowest first', run: () => sortRows(`ascending:${name}`) },
  ];
}

function showHeaderMenu(event: MouseEvent, name: string): void {
  const { all, shown } = useColumnOrder.getState();
  const moves = [
    { name: 'Move left', run: stepOfColumn(name, -1) },
    { name: 'Move right', run: stepOfColumn(name, 1) },
  ].flatMap(({ name: label, run }) => (run ? { name: label, run } : []));
  const own = [...moves, { name: 'Fit to the text', run: () => fitColumn(name) }, columnItem(name)];
  const hidden = all.filter((other) => !shown.includes(other));
  showContextMenu(
    event,
    sortItems(name),
    name === 'message' ? [] : own,
    hidden.slice(0, MOST_OFFERED).map(columnItem),
    [{ name: 'Reset columns', run: resetColumns }],
  );
}

export function TableHeader({ columns }: { columns: readonly Column[] }) {
  const { drag, startDrag, isClick } = useColumnDrag();
  const sort = useTable((table) => (table.scope === 'all' ? null : table.sort));
  const orderOf = (name: string) =>
    (['ascending', 'descending'] as const).find((order) => sort === `${order}:${name}`);
  return (
    <div className="table-header" role="row" aria-rowindex={1} style={{ height: HEADER_HEIGHT }}>
      {columns.map((column) => (
        <div
          key={column.name}
          role="columnheader"
          aria-label={column.heading ?? column.name}
          aria-sort={orderOf(column.name)}
          onClick={({ clientX }) => isClick(clientX) && sortBy(column.name)?.()}
          data-dragged={drag?.name === column.name}
          data-drop={drag?.before === column.name}
          onPointerDown={(press) => startDrag(press, column.name)}
          onContextMenu={(event) => showHeaderMenu(event, column.name)}
        >
          <span className="clip">{column.heading ?? column.name}</span>
          {orderOf(column.name) && (orderOf(column.name) === 'ascending' ? <ArrowUp /> : <ArrowDown />)}
          {column.name !== 'message' && <ResizeHandle {...column} />}
        </div>
      ))}
    </div>
  );
}

function ResizeHandle({ name, width }: Column) {
  const widerBy = (pixels: number) => {
    const wanted = Math.max(MIN_COLUMN_WIDTH, Math.min(width + pixels, MAX_COLUMN_WIDTH));
    return { hidden: false, width: rescale(wanted, usePreferences.getState().fontSize, FONT_SIZES.usual) };
  };
  const onPointerDown = (press: PointerEvent<HTMLElement>) => {
    // The header would take the press for the start of a move.
    press.stopPropagation();
    if (press.button !== 0) return;
    trackDrag(
      press,
      ({ clientX }) => previewColumn(name, widerBy(clientX - press.clientX)),
      ({ clientX }) => saveColumn(name, widerBy(clientX - press.clientX)),
    );
  };
  const onKeyDown = (event: KeyboardEvent) => {
    dispatchKey(event, {
      Enter: sortBy(name),
      ArrowLeft: () => saveColumn(name, widerBy(-KEY_STEP)),
      ArrowRight: () => saveColumn(name, widerBy(KEY_STEP)),
      'Shift+ArrowLeft': stepOfColumn(name, -1),
      'Shift+ArrowRight': stepOfColumn(name, 1),
    });
  };
  return (
    <div
      className="column-handle"
      role="separator"
      aria-orientation="vertical"
      aria-label={`Width of ${name}`}
      aria-valuenow={width}
      aria-valuemin={MIN_COLUMN_WIDTH}
      aria-valuemax={MAX_COLUMN_WIDTH}
      tabIndex={0}
      onPointerDown={onPointerDown}
      onKeyDown={onKeyDown}
      onClick={(event) => event.stopPropagation()}
      onDoubleClick={() => fitColumn(name)}
    />
  );
}
