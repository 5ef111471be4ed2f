// Clearing the view hides what has been read so far. Nothing is deleted, so it can be brought back.
import type { RecordId } from '../../../../app/protocol/records.ts';
import { engine, onReconnect } from '../../../engine/connection.ts';
import { onWorkspaceReplaced } from '../../../engine/session.ts';
import { reportFailure } from '../../../engine/toasts.ts';
import { useTable } from '../../../navigation/table-state.ts';

let cleared: RecordId[] = [];

export function clearView(): void {
  engine
    .endOfLog()
    .then((ids) => {
      useTable.setState({ scope: 'matches', sort: null, selection: null, shown: null, follow: 'on' });
      return hide(ids);
    })
    .catch(reportFailure);
}

export function restoreView(): void {
  hide([]).catch(reportFailure);
}

async function hide(ids: RecordId[]): Promise<void> {
  await engine.clearThrough(ids);
  cleared = ids;
}

onWorkspaceReplaced(() => (cleared = []));
onReconnect(() => hide(cleared));
