// What the engine has last told this page.
import { useMemo } from 'react';
import { create } from 'zustand';
import type { Result } from '../../app/protocol/records.ts';
import type { Welcome, WorkspaceState } from '../../app/protocol/workspace.ts';
import { TimeZone } from '../../core/formats/time-zone.ts';

interface Session {
  link: 'connecting' | 'connected' | 'lost';
  welcome: Welcome | null;
  workspace: WorkspaceState | null;
  /** Always belongs to `workspace`. */
  result: Result | null;
}

export const useSession = create<Session>(() => ({
  link: 'connecting',
  welcome: null,
  workspace: null,
  result: null,
}));

/** Calls `listener` each time that something else, or nothing, is opened, or the same logs are read again. */
export function onWorkspaceReplaced(
  listener: (workspace: WorkspaceState | null, isReread: boolean) => void,
): () => void {
  return useSession.subscribe(({ workspace }, before) => {
    if (workspace?.id !== before.workspace?.id)
      listener(workspace, workspace?.firstId === before.workspace?.firstId);
  });
}

/** The zone that times are shown and typed in. */
export function useZone(): TimeZone {
  const name = useSession((session) => session.workspace?.zone);
  return useMemo(() => new TimeZone(name), [name]);
}
