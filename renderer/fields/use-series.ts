import { useCallback, useEffect, useState } from 'react';
import { engine } from '../engine/connection.ts';
import { useSession } from '../engine/session.ts';
import { useAnswer } from '../engine/use-answer.ts';
import { bucketCount } from '../records/histogram/chart.ts';
import { usePulse } from './use-pulse.ts';

const PAUSE = 300;
const NO_AXIS = { start: 0, bucketSize: 1, length: 0 };

/** A field over the histogram's stretches of time, so that both charts zoom alike. */
export function useSeries(field: string) {
  const [round, setRound] = useState(0);
  const ask = useCallback(async () => {
    const histogram = useSession.getState().result?.histogram;
    const axis = histogram
      ? { start: histogram.start, bucketSize: histogram.bucketSize, length: bucketCount(histogram) }
      : NO_AXIS;
    return { ...(await engine.fieldSeries(field, axis)), histogram };
  }, [field]);
  const { value, failure } = useAnswer(ask, `${usePulse(PAUSE)} ${round}`);

  // An answer that has read nothing yet would blank the plot for a moment.
  const [shown, setShown] = useState(value);
  if (value && value !== shown && (value.overall || value.progress === null)) setShown(value);

  useEffect(() => {
    if (value?.progress == null) return undefined;
    const timer = setTimeout(() => setRound((before) => before + 1), value.overall ? PAUSE : PAUSE / 4);
    return () => clearTimeout(timer);
  }, [value]);
  return { series: shown, progress: value?.progress ?? null, failure };
}
