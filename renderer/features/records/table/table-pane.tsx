import { UnfoldVertical } from 'lucide-react';
import { useEffect } from 'react';
import { focusTable, toggleContext } from '../../../navigation/table-actions.ts';
import { useTable } from '../../../navigation/table-state.ts';
import { FindBar } from '../find/find-bar.tsx';
import { AroundStrip } from './around-strip.tsx';
import { ClearedStrip } from './cleared-strip.tsx';
import { NoRows } from './no-rows.tsx';
import { keepTableLoaded } from './page-loader.ts';
import { RecordTable } from './record-table.tsx';
import { SortStrip } from './sort-strip.tsx';

/** The table, with whatever stands over it: Find, the strips that say which rows it has, or why it is empty. */
export function TablePane() {
  const page = useTable((table) => table.page);
  const failure = useTable((table) => table.failure);
  const hasPage = page !== null;
  useEffect(keepTableLoaded, []);
  useEffect(() => {
    if (hasPage && document.activeElement === document.body) focusTable();
  }, [hasPage]);

  return (
    <div className="table-pane">
      <FindBar />
      {page?.scope === 'all' ? (
        <ContextStrip />
      ) : (
        <>
          <ClearedStrip />
          <AroundStrip />
          <SortStrip />
        </>
      )}
      <div className="table-area">
        {page && <RecordTable page={page} />}
        {(failure !== null || !page?.count) && <NoRows failure={failure} />}
      </div>
    </div>
  );
}

function ContextStrip() {
  const back = () => {
    toggleContext();
    focusTable();
  };
  return (
    <div className="context-strip">
      <UnfoldVertical />
      <span className="clip spacer">
        Showing every record. Those that match the filter have a bar beside them.
      </span>
      <button type="button" className="button small outlined" onClick={back}>
        Back to matches
      </button>
    </div>
  );
}
