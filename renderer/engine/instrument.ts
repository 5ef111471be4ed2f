import type { InstrumentState } from '../../app/protocol/instrument.ts';
import type { WorkspaceState } from '../../app/protocol/workspace.ts';
import { useSession } from './session.ts';

/** Undefined unless an instrumented command is open, and one of its processes has reported. */
export function instrumentOf({
  workspace,
}: {
  workspace: WorkspaceState | null;
}): InstrumentState | undefined {
  return workspace?.streams.find(({ instrument }) => instrument)?.instrument;
}

export function useIsInstrumented(): boolean {
  return useSession((session) => instrumentOf(session) !== undefined);
}
