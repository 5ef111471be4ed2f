import { useCallback, useEffect, useState } from 'react';
import type { ExceptionGroups } from '../../app/protocol/exceptions.ts';
import { engine } from '../engine/connection.ts';
import { useSession } from '../engine/session.ts';
import { useAnswer, type Answer } from '../engine/use-answer.ts';

const PAUSE = 200;

/** Asks again a moment after each answer that is unfinished or that the log has outgrown. */
export function useGroups(): Answer<ExceptionGroups> & { isFirstPass: boolean } {
  const result = useSession((session) => session.summary);
  const [round, setRound] = useState({ result });
  // While following, the newest block is always being redone, so only a query's first pass is worth a progress bar.
  const [grouped, setGrouped] = useState<string>();
  const askGroups = useCallback(async () => {
    const before = useSession.getState();
    const groups = await engine.exceptionGroups();
    if (groups.progress === null && before.workspace?.indexing === null && before.result?.searching === null)
      setGrouped(before.result.query);
    return groups;
  }, []);
  const answer = useAnswer(askGroups, round);
  const isBehind = round.result !== result || typeof answer.value?.progress === 'number';
  const { value, failure } = answer;
  useEffect(() => {
    if (!isBehind) return;
    const timer = setTimeout(() => setRound({ result: useSession.getState().summary }), PAUSE);
    return () => clearTimeout(timer);
  }, [isBehind, value, failure]);
  return { ...answer, isFirstPass: grouped !== result?.query };
}
