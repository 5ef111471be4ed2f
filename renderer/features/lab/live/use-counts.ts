import { useEffect, useMemo, useState } from 'react';
import { countKey, type Counted, type LiveCounts } from '../../../../app/protocol/instrument.ts';
import { liveEngine } from '../../../engine/live-levels.ts';

const PAUSE = 500;
/** A count is drawn as flowing for this many answers after it has grown. */
const FLOWS_FOR = 3;

export interface Counts {
  of(...counted: Counted): number;
  isGrowing(...counted: Counted): boolean;
}

/** The counts of the group that has this process, kept up to date. */
export function useCounts(pid: number): Counts {
  const [latest, setLatest] = useState<{ pid: number; answers: LiveCounts[] }>();
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let isWanted = true;
    const ask = async () => {
      // A lost connection has a banner of its own.
      const counts = await liveEngine.liveCounts(pid).catch(() => undefined);
      if (!isWanted) return;
      timer = setTimeout(() => void ask(), PAUSE);
      if (counts)
        setLatest((last) => ({
          pid,
          answers: [counts, ...(last?.pid === pid ? last.answers.slice(0, FLOWS_FOR) : [])],
        }));
    };
    void ask();
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [pid]);

  return useMemo(() => {
    const at = (place: number, counted: Counted) => latest?.answers.at(place)?.[countKey(...counted)] ?? 0;
    return {
      of: (...counted) => at(0, counted),
      isGrowing: (...counted) => at(0, counted) > at(-1, counted),
    };
  }, [latest]);
}
