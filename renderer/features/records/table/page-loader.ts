// Keeps the table's sliding window of rows loaded, and keeps the reader's place while rows come, go and move.
import { isSorted, type Result, type Scope } from '../../../../app/protocol/records.ts';
import { engine, isCaughtUp, reasonOf } from '../../../engine/connection.ts';
import { usePreferences } from '../../../engine/preferences.ts';
import { onWorkspaceReplaced, useSession } from '../../../engine/session.ts';
import {
  placeAt,
  rowOf,
  scopeFor,
  useTable,
  type Page,
  type TableState,
} from '../../../navigation/table-state.ts';
import { isSelectionInView, keepPlace } from './keep-place.ts';
import { rowHeightFor } from './row-sizes.ts';
import { needsSlide, WINDOW_ROWS, windowStart } from './sliding-window.ts';

/** While following, and at first in a new place, only the screen and this many more rows are fetched. */
const SPARE_ROWS = 30;
/** The rest of the window is fetched once the first rows are on screen. */
const FILL_DELAY = 100;

let isLoading = false;
let isStale = false;
let fillTimer: ReturnType<typeof setTimeout> | undefined;

/** Loads the table's rows. Only one load runs at a time, and any calls made meanwhile lead to one more. */
async function refresh(): Promise<void> {
  isStale = true;
  if (isLoading) return;
  isLoading = true;
  while (isStale) {
    isStale = false;
    const { result, link, workspace } = useSession.getState();
    if (!result || link === 'lost' || !isCaughtUp()) break;
    // Drawing an empty table would only hold up the first rows.
    if (result.total === 0 && workspace?.indexing !== null && !useTable.getState().page) break;
    await load(result).catch((failure: unknown) => {
      if (isCurrent(result)) useTable.setState({ failure: reasonOf(failure) });
    });
  }
  isLoading = false;
}

function isCurrent({ workspace }: Result): boolean {
  const session = useSession.getState();
  return session.link !== 'lost' && session.workspace?.id === workspace;
}

/** The latest result, unless it is of another query or other logs. The engine's answers go by this one. */
function latestLike(asked: Result): Result | undefined {
  const { result } = useSession.getState();
  return isCurrent(asked) && result?.query === asked.query ? result : undefined;
}

async function load(asked: Result): Promise<void> {
  const before = useTable.getState();
  const { query } = asked;
  const next: TableState = {
    ...before,
    scope: before.page && before.page.query !== query ? 'matches' : before.scope,
  };
  const scope = scopeFor(next, query);
  // The first load skips this `await`, so that the first rows are asked for before the panels are drawn.
  if (before.page) Object.assign(next, await findAgain(next, before.page, scope, asked));

  // A search may have gone on meanwhile, and the record that was found may lie beyond the rows that `asked` counts.
  const result = latestLike(asked);
  if (!result) return;
  const { arrangement } = result;
  const count =
    typeof scope === 'number' || isSorted(scope)
      ? await engine.countRows(scope)
      : scope === 'all'
        ? result.total
        : result.matches;
  if (next.follow === 'on') next.place = placeAt(count - 1, 'bottom');
  if (next.place.row >= count || next.place.row < 0) next.place = placeAt(Math.max(0, count - 1), 'bottom');
  if (next.seen === null && result.searching === null) next.seen = count;

  const [first, last] = rowsWanted(next);
  const isNewPlace = before.page?.query !== query || !(rowOf(before.page, first) ?? rowOf(before.page, last));
  const isShort = next.follow === 'on' || isNewPlace;
  const screenRows = Math.ceil(innerHeight / rowHeightFor(usePreferences.getState().fontSize));
  const length = Math.min(isShort ? screenRows + SPARE_ROWS : WINDOW_ROWS, count);
  const start = next.follow === 'on' ? count - length : windowStart(first, last, count, length);
  const wanted = { scope, query, arrangement, count, start };
  const rows = rowsInHand(before.page, wanted, length) ?? (await engine.rows(scope, start, length)).rows;
  if (!latestLike(result)) return;
  const page: Page = { ...wanted, rows };
  clearTimeout(fillTimer);
  if (next.follow !== 'on' && isNewPlace && length < count)
    fillTimer = setTimeout(() => void refresh(), FILL_DELAY);

  // Changes that the user made while the rows were being fetched take precedence.
  const now = useTable.getState();
  const latest = <Key extends keyof TableState>(key: Key) => (now[key] === before[key] ? next : now)[key];
  const follow = latest('follow');
  // Rows can move between asking where a record is and fetching it, so the rows that came have the last word.
  const isPlacedAnew = before.shown !== null && !before.selection;
  const kept = isPlacedAnew ? {} : keepPlace(now, page);
  const place = follow === before.follow || follow === next.follow ? latest('place') : now.place;
  let [selection, shown] = [kept.selection ?? latest('selection'), latest('shown')];
  const arrived = selection?.id === null ? rowOf(page, selection.row) : undefined;
  if (selection && arrived) [selection, shown] = [{ ...selection, id: arrived.id }, arrived.id];
  useTable.setState({
    page,
    failure: null,
    scope: latest('scope'),
    place: follow === 'on' ? place : (kept.place ?? place),
    selection,
    shown,
    follow,
    seen: latest('seen'),
  });
}

function isUnfilled({ rows, count }: Page): boolean {
  return rows.length < Math.min(WINDOW_ROWS, count);
}

/**
 * Reuses the loaded rows while records are only being added beyond the window. The rows are fetched again when the
 * panels catch up.
 */
function rowsInHand(page: Page | null, wanted: Omit<Page, 'rows'>, length: number): Page['rows'] | undefined {
  const { workspace, result, summary } = useSession.getState();
  const isPouring = workspace?.indexing !== null || result !== summary;
  const isSameWindow =
    page?.rows.length === length &&
    (['scope', 'query', 'arrangement', 'start'] as const).every((key) => page[key] === wanted[key]);
  return isPouring && isSameWindow && wanted.start + length < wanted.count ? page.rows : undefined;
}

/** The first and last row that will be on screen at a place. */
function rowsWanted({ place, view }: TableState): [number, number] {
  const length = Math.min(view.last - view.first, WINDOW_ROWS / 2);
  const first = place.row - { top: 0, centre: length >> 1, bottom: length }[place.edge];
  return [first, first + length];
}

/** Row numbers change with the query and as files merge, so the selection and the place go by their records. */
async function findAgain(
  state: TableState,
  page: Page,
  scope: Scope,
  result: Result,
): Promise<Partial<TableState>> {
  const { selection, shown, place, view, follow, seen } = state;
  const isOtherList = page.query !== result.query || page.scope !== scope;

  if (isOtherList && isSorted(scope) && shown === null) return { selection: null, place: placeAt(0, 'top') };
  if (isOtherList || (shown !== null && !selection)) {
    const sought =
      shown ?? (page.query === result.query ? rowOf(page, (view.first + view.last) >> 1)?.id : undefined);
    const found = sought === undefined ? null : await engine.locate(scope, sought);
    const uncounted = isOtherList ? { seen: null } : {};
    if (found?.exact && shown !== null) {
      const { row } = found;
      return { ...uncounted, selection: { row, anchor: row, id: shown }, place: placeAt(row, 'centre') };
    }
    // The query hides the record, or a search has yet to reach it. Its neighbours are the next best place.
    const isSeeking = latestLike(result)?.searching !== null;
    const lost = { selection: null, shown: isSeeking ? shown : null };
    if (isSeeking && !isOtherList) return lost;
    const resumed = follow === 'paused' && shown === null ? 'on' : follow;
    return { ...uncounted, ...lost, place: placeAt(found?.row ?? 0, 'centre'), follow: resumed };
  }
  if (page.arrangement === result.arrangement) return {};

  const moved: Partial<TableState> = {};
  const placed = place.row > 0 && follow !== 'on' ? rowOf(page, place.row) : undefined;
  const [newPlace, newSelection] = await Promise.all(
    [placed?.id, selection?.id].map(async (id) => (id == null ? undefined : engine.locate(scope, id))),
  );
  if (newPlace) {
    moved.place = { ...place, row: newPlace.row };
    moved.seen = seen === null ? null : seen + newPlace.row - place.row;
  }
  if (selection && newSelection?.exact) {
    const { row } = newSelection;
    moved.selection = { ...selection, row, anchor: Math.max(0, selection.anchor + row - selection.row) };
    if (follow !== 'on' && isSelectionInView(state))
      moved.place = { ...place, row: Math.max(0, place.row + row - selection.row) };
  } else if (newSelection !== undefined) moved.selection = null;
  return moved;
}

/** Starts loading rows for the table. Returns the function that stops it. */
export function keepTableLoaded(): () => void {
  const subscriptions = [
    useSession.subscribe(({ result, link, summary, workspace }, before) => {
      const hasCaughtUp =
        summary !== before.summary || (workspace?.indexing === null && before.workspace?.indexing !== null);
      const isDue = hasCaughtUp && useTable.getState().follow !== 'on';
      if (result !== before.result || link !== before.link || isDue) void refresh();
    }),
    useTable.subscribe((state, before) => {
      const { page, place, scope, around, sort, follow, shown, selection } = state;
      const hasLeftWindow =
        page &&
        follow !== 'on' &&
        place !== before.place &&
        (isUnfilled(page) ? page === before.page : needsSlide(page.start, ...rowsWanted(state), page.count));
      const isSought = shown !== null && !selection && (shown !== before.shown || before.selection);
      const isOtherScope = scope !== before.scope || around !== before.around || sort !== before.sort;
      if (hasLeftWindow || isSought || isOtherScope || follow !== before.follow) void refresh();
    }),
  ];
  void refresh();
  return () => subscriptions.forEach((unsubscribe) => unsubscribe());
}

onWorkspaceReplaced((workspace) => {
  useTable.setState({ ...useTable.getInitialState(), follow: workspace?.live ? 'on' : 'off' });
});
