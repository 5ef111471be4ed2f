// While an instrumented command is open, the Lab shows its processes, unless the user goes back to the bench.
import { create } from 'zustand';
import type { InstrumentApi, RecordWay } from '../../../../app/protocol/instrument.ts';
import type { RecordId } from '../../../../app/protocol/records.ts';
import { engineWith } from '../../../engine/connection.ts';
import { instrumentOf } from '../../../engine/instrument.ts';
import { onWorkspaceReplaced, useSession } from '../../../engine/session.ts';
import { reportFailure } from '../../../engine/toasts.ts';
import { enterView } from '../../../navigation/current-view.ts';

interface Live {
  prefersBench: boolean;
  /** A process of the group that is drawn. Null is the likeliest group. */
  pid: number | null;
  /** The record that is drawn. */
  way: RecordWay | null;
}

const FRESH: Live = { prefersBench: false, pid: null, way: null };

export const useLive = create<Live>(() => FRESH);

onWorkspaceReplaced((_, isReread) => {
  if (!isReread) useLive.setState(FRESH);
});

export function isLiveShown(): boolean {
  return instrumentOf(useSession.getState()) !== undefined && !useLive.getState().prefersBench;
}

export function showWayOf(record: RecordId): void {
  engineWith<InstrumentApi>()
    .wayOfRecord(record)
    .then((way) => {
      useLive.setState({ prefersBench: false, pid: way.pid, way });
      enterView('Lab');
    }, reportFailure);
}
