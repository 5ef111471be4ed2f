import { useCallback, useEffect, useState } from 'react';
import type { Result } from '../../../../app/protocol/records.ts';
import { engine } from '../../../engine/connection.ts';
import { useSession } from '../../../engine/session.ts';
import { useAnswer } from '../../../engine/use-answer.ts';

/** Counting values reads records, so a growing log is counted again only this often. */
const RECOUNT_PAUSE = 3000;

/**
 * A field's commonest values among the matches. Once the query has chosen some, the matches hold no others, so
 * those are listed from the whole log, without a count, and can still be added.
 */
export function useTopValues(field: string, limit: number, hasChoice: boolean, result: Result) {
  const isIndexed = useSession((session) => session.workspace?.indexing === null);
  const [counted, setCounted] = useState(result.matches);
  useEffect(() => {
    const timer = setInterval(() => setCounted(useSession.getState().result?.matches ?? 0), RECOUNT_PAUSE);
    return () => clearInterval(timer);
  }, []);
  const [searched, setSearched] = useState(result.query);
  if (result.searching === null && searched !== result.query) setSearched(result.query);

  // A sample is shown first, since reading the field of a large log takes a second or more.
  const [readsAll, setReadsAll] = useState(false);

  const question = useCallback(async () => {
    const top = await engine.topValues('matches', field, '', limit + 1, readsAll);
    const others = hasChoice ? (await engine.topValues('all', field, '', limit + 1)).values : [];
    const estimated = top.read < top.matches;
    const scale = (count: number) => Number(((count * top.matches) / top.read).toPrecision(2));
    const counts = new Map<string, number | null>(others.map(({ value }) => [value, null]));
    for (const { value, count } of top.values) counts.set(value, estimated ? scale(count) : count);
    const values = [...counts].map(([name, count]) => ({ name, count, estimated }));
    return values.filter(({ count }, index) => index <= limit || count !== null);
  }, [field, limit, hasChoice, readsAll]);

  const answer = useAnswer(question, `${isIndexed} ${counted} ${searched}`);
  if (isIndexed && !readsAll && answer.value?.[0]?.estimated) setReadsAll(true);
  return answer;
}
