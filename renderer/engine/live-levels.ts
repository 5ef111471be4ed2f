// Changing a logger's level in the processes of an instrumented command.
import type { InstrumentApi } from '../../app/protocol/instrument.ts';
import { knownLevel, levelOfNumber } from '../../core/formats/level-names.ts';
import { engineWith } from './connection.ts';
import { instrumentOf } from './instrument.ts';
import { useSession } from './session.ts';
import { reportFailure } from './toasts.ts';

export const liveEngine = engineWith<InstrumentApi>();

export const nameOfLevel = (level: number): string => (level === 0 ? 'NOTSET' : levelOfNumber(level).name);

/** `level` is a name or a number. */
export function setLiveLevel(logger: string, level: string | number): void {
  liveEngine.setLiveLevel(logger, knownLevel(String(level))?.number ?? 0).catch(reportFailure);
}

export function undoLiveLevel(logger: string): void {
  liveEngine.setLiveLevel(logger, null).catch(reportFailure);
}

/** Changes whenever an answer about the processes may have. */
export function useLiveRevision(): string {
  return useSession((session) => `${session.workspace?.firstId} ${instrumentOf(session)?.revision}`);
}
