import { useCallback, useEffect, useState } from 'react';
import { engine } from '../engine/connection.ts';
import { useSession } from '../engine/session.ts';
import { useAnswer } from '../engine/use-answer.ts';

const PAUSE = 300;

/** The patterns of the present query, asked for again while they are being found or the log grows. */
export function usePatterns(limit: number) {
  const query = useSession((session) => session.result?.query);
  const searching = useSession((session) => session.result?.searching ?? null);
  const [round, setRound] = useState(0);
  const question = useCallback(async () => {
    const revision = useSession.getState().result?.revision;
    return { revision, report: await engine.patterns(limit) };
  }, [limit]);
  const { value, failure } = useAnswer(query === undefined ? undefined : question, `${round} ${query}`);
  const isBehind = useSession(
    ({ result }) => !!value && (value.report.progress !== null || value.revision !== result?.revision),
  );

  useEffect(() => {
    if (!isBehind) return undefined;
    const timer = setInterval(() => setRound((count) => count + 1), PAUSE);
    return () => clearInterval(timer);
  }, [isBehind]);

  const progress = failure ? null : value ? (value.report.progress ?? searching) : 0;
  return { report: value?.report, failure, progress };
}
