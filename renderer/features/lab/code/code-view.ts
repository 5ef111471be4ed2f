// Whether the code is shown, and which of its lines are of interest.
import { useSyncExternalStore } from 'react';
import { create } from 'zustand';
import type { Code, Finding } from '../../../../app/features/lab/api.ts';

/** In a narrower window the code goes below the diagram, and only when it is asked for. */
const ROOM_BESIDE = matchMedia('(width >= 1260px)');

interface CodeView {
  /** Null until the user has chosen. */
  isWanted: boolean | null;
  /** A new object for each request, so that a line can be asked for twice. */
  sought: { line: number } | null;
}

export const useCodeView = create<CodeView>(() => ({ isWanted: null, sought: null }));

function onRoomChanged(listener: () => void): () => void {
  ROOM_BESIDE.addEventListener('change', listener);
  return () => ROOM_BESIDE.removeEventListener('change', listener);
}

export function useCodePlace(): 'right' | 'bottom' | null {
  const hasRoom = useSyncExternalStore(onRoomChanged, () => ROOM_BESIDE.matches);
  const isShown = useCodeView((view) => view.isWanted) ?? hasRoom;
  if (!isShown) return null;
  return hasRoom ? 'right' : 'bottom';
}

export function toggleCode(): void {
  useCodeView.setState(({ isWanted }) => ({ isWanted: !(isWanted ?? ROOM_BESIDE.matches), sought: null }));
}

export function showLine(line: number): void {
  useCodeView.setState({ isWanted: true, sought: { line } });
}

/** A finding's own line is of the text that was loaded. In code that the Lab wrote, it is that of the part at fault. */
export function lineOf({ line, logger, handler }: Finding, writtenCode: Code | null): number | undefined {
  if (!writtenCode) return line;
  const { loggers, handlers } = writtenCode.setup;
  const ofLogger = loggers.find(({ name }) => name === logger);
  return (
    ofLogger?.lines?.[`handlers.${handler}`] ??
    handlers.find(({ name }) => name === handler)?.line ??
    ofLogger?.line
  );
}
