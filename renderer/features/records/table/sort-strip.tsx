import { ArrowDownWideNarrow, ArrowUpNarrowWide, LoaderCircle } from 'lucide-react';
import { orderOf } from '../../../../app/protocol/records.ts';
import { focusTable, sortRows } from '../../../navigation/table-actions.ts';
import { useTable } from '../../../navigation/table-state.ts';

function unsort(): void {
  sortRows(null);
  focusTable();
}

/** Says that the rows are not in the order of time, and leads back to it. */
export function SortStrip() {
  const sort = useTable((table) => table.sort);
  const isSorting = useTable(({ page, failure }) => page?.scope !== sort && failure === null);
  if (!sort) return null;
  const { field, isDescending } = orderOf(sort);
  const Icon = isSorting ? LoaderCircle : isDescending ? ArrowDownWideNarrow : ArrowUpNarrowWide;
  const first = field === 'time' ? 'newest' : isDescending ? 'highest' : 'lowest';
  return (
    <div className="context-strip">
      <Icon />
      <span className="clip spacer" role="status">
        {isSorting ? 'Sorting' : 'Sorted'} by {field}, {first} first
      </span>
      <button type="button" className="button small outlined" onClick={unsort}>
        Back to time order
      </button>
    </div>
  );
}
