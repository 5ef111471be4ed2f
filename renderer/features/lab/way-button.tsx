import { Waypoints } from 'lucide-react';
import type { RecordId } from '../../../app/protocol/records.ts';
import { useIsInstrumented } from '../../engine/instrument.ts';
import { useTable } from '../../navigation/table-state.ts';
import { showWayOf } from './state/live-store.ts';

/** In the detail pane, for a record of an instrumented command. */
export function WayButton({ record }: { record: RecordId }) {
  const isInstrumented = useIsInstrumented();
  const isPrint = useTable(
    ({ page }) => isInstrumented && page?.rows.find(({ id }) => id === record)?.logger === null,
  );
  if (!isInstrumented || isPrint) return null;
  return (
    <button
      type="button"
      className="button small"
      title="Show in the Lab which loggers and handlers this record went through (y)"
      onClick={() => showWayOf(record)}
    >
      <Waypoints />
      Show its way
    </button>
  );
}
