// What the keyboard, the pointer and the other panes can ask of the table.
import { shallow } from 'zustand/shallow';
import { MAX_ROWS_COPIED } from '../../app/protocol/api.ts';
import type { RecordId, SortedScope } from '../../app/protocol/records.ts';
import { copyText } from '../controls/clipboard.ts';
import { engine } from '../engine/connection.ts';
import { useSession } from '../engine/session.ts';
import { reportFailure, showToast } from '../engine/toasts.ts';
import { countOf, formatCount } from '../text/quantities.ts';
import {
  placeAt,
  rangeOf,
  rowOf,
  shownScope,
  useTable,
  type Place,
  type TableState,
  type View,
} from './table-state.ts';

export const TABLE_ID = 'records';
export const RECORD_TEXT_ID = 'record-text';

const USUAL_RECORDS_AROUND = 3;

export function focusTable(): void {
  document.getElementById(TABLE_ID)?.focus();
}

/** Following pauses when the reader leaves the end, and resumes when they come back. */
function followingAt(isAtEnd: boolean): Partial<TableState> {
  const { follow, page } = useTable.getState();
  if (follow === 'on' && !isAtEnd) return { follow: 'paused', seen: page?.count ?? null };
  return follow === 'paused' && isAtEnd ? { follow: 'on' } : {};
}

export function scrollTo(place: Place, isAtEnd = false): void {
  useTable.setState({ place, ...followingAt(isAtEnd) });
}

export function scrollToEnd(): void {
  scrollTo(placeAt(lastRow(), 'bottom'), true);
}

export function toggleFollow(): void {
  useTable.setState(({ follow }) => (follow === 'on' ? { follow: 'off' } : { follow: 'on', sort: null }));
}

export function togglePause(): void {
  useTable.setState(followingAt(useTable.getState().follow === 'paused'));
}

function lastRow(): number {
  return Math.max(0, (useTable.getState().page?.count ?? 0) - 1);
}

/** The present scroll position, told by the top row, so that the rows stay put when something opens below. */
function placeOfView(): Place {
  const { view } = useTable.getState();
  return { row: view.first, edge: 'top', offset: view.offset };
}

/** Selects a row, or with `extend` all up to it, and scrolls no further than it takes to show it. */
export function selectRow(wanted: number, extend = false): void {
  const { page, view, selection, shown } = useTable.getState();
  if (!page?.count) return;
  const row = Math.max(0, Math.min(wanted, lastRow()));
  const id = rowOf(page, row)?.id ?? null;
  const place = placeOfView();
  useTable.setState({
    selection: { row, id, anchor: extend && selection ? selection.anchor : row },
    shown: id ?? shown,
    place: row <= view.first ? placeAt(row, 'top') : row >= view.last ? placeAt(row, 'bottom') : place,
    ...followingAt(false),
  });
}

/** Selects a row that may be far away. One that is off screen comes to the middle. */
export function jumpToRow(row: number, id: RecordId): void {
  const { view } = useTable.getState();
  useTable.setState({
    selection: { row, id, anchor: row },
    shown: id,
    place: row > view.first && row < view.last ? placeOfView() : placeAt(row, 'centre'),
    ...followingAt(false),
  });
}

/** With nothing selected, the first step takes a row that is on screen. */
export function stepSelection(by: number, extend = false): void {
  const { selection, view } = useTable.getState();
  selectRow(selection ? selection.row + by : by > 0 ? view.first : view.last, extend);
}

export function pageSelection(direction: -1 | 1, extend = false): void {
  const { view } = useTable.getState();
  stepSelection(direction * Math.max(1, view.last - view.first - 1), extend);
}

export function selectLast(extend = false): void {
  selectRow(lastRow(), extend);
  if (!extend) scrollToEnd();
}

/** The table stays where it is, and so does the record in the detail pane. */
export function selectAll(): void {
  const { page, selection, view } = useTable.getState();
  if (!page?.count) return;
  const { row, id } = selection ?? { row: view.first, id: rowOf(page, view.first)?.id ?? null };
  useTable.setState({
    selection: { row, id, anchor: row, all: page.count },
    place: placeOfView(),
    ...followingAt(false),
  });
}

export function clearSelection(): void {
  useTable.setState({ selection: null, shown: null });
}

/** Switches between the matches and all records, around the selected one. */
export function toggleContext(): void {
  const { scope, shown, sort } = useTable.getState();
  if (scope === 'all') useTable.setState({ scope: 'matches' });
  else if (shown !== null && (sort || useSession.getState().result?.query.trim()))
    useTable.setState({ scope: 'all', ...followingAt(false) });
}

export function showAround(around: number): void {
  useTable.setState({ scope: 'matches', around, sort: null });
}

/** Sorted rows are shown from their top. Back in the timeline's order, the selected record stays in view. */
export function sortRows(sort: SortedScope | null): void {
  if (sort)
    useTable.setState({ sort, scope: 'matches', around: 0, follow: 'off', selection: null, shown: null });
  else useTable.setState({ sort });
}

/** Steps through highest first, lowest first, and the timeline's order. */
export function cycleSort(column: string): void {
  const { sort } = useTable.getState();
  if (sort === `descending:${column}` && column !== 'time') sortRows(`ascending:${column}`);
  else sortRows(sort?.endsWith(`scending:${column}`) ? null : `descending:${column}`);
}

export function toggleAround(): void {
  showAround(useTable.getState().around > 0 ? 0 : USUAL_RECORDS_AROUND);
}

/** Shows or hides a record's further lines in its row. */
export function setExpanded(id: RecordId, isExpanded: boolean): void {
  const expanded = new Set(useTable.getState().expanded);
  if (expanded.has(id) === isExpanded) return;
  if (isExpanded) expanded.add(id);
  else expanded.delete(id);
  useTable.setState({ expanded, place: placeOfView(), ...followingAt(false) });
}

export function toggleExpanded(): void {
  const { page, selection, expanded } = useTable.getState();
  const row = selection && rowOf(page, selection.row);
  if (row?.moreLines) setExpanded(row.id, !expanded.has(row.id));
}

export function goToTime(time: number): void {
  engine.rowAtTime(shownScope(), time).then((row) => {
    if (row === null)
      return showToast({ severity: 'error', text: 'None of these records has a time to go to.' });
    selectRow(row);
    scrollTo(placeAt(row, 'centre'));
  }, reportFailure);
}

export function copySelection(as: 'raw' | 'json'): void {
  const { selection, page } = useTable.getState();
  if (!selection || !page) return;
  const { start, count } = rangeOf(selection);
  if (count > MAX_ROWS_COPIED) {
    const text = `Cannot copy more than ${formatCount(MAX_ROWS_COPIED)} records. Select fewer, or export them to a file.`;
    return showToast({ severity: 'error', text });
  }
  const what = countOf(count, 'record') + (as === 'json' ? ' as JSON' : '');
  engine.copy(page.scope, start, count, as).then((text) => copyText(text, what), reportFailure);
}

/** Takes note of the rows on screen. A pane that opens or grows must not cover the selected row. */
export function noteView(view: View): void {
  const { view: before, selection, follow } = useTable.getState();
  if (shallow(view, before)) return;
  const row = selection?.row ?? -1;
  const isCovered = follow !== 'on' && view.height < before.height && row >= view.last && row <= before.last;
  useTable.setState(isCovered ? { view, place: placeAt(row, 'bottom') } : { view });
}
