import { useMemo } from 'react';
import type { FoundLoggers, Result } from '../../../../app/protocol/records.ts';
import { engine } from '../../../engine/connection.ts';
import { useAnswer, type Answer } from '../../../engine/use-answer.ts';

/** Has the engine look for `text` among all loggers. Undefined where there is no text, or the result lists them all. */
export function useFoundLoggers(
  text: string,
  limit: number,
  result: Result,
): Answer<FoundLoggers> | undefined {
  const isNeeded = text !== '' && !!result.unlisted?.loggers;
  const question = useMemo(
    () => (isNeeded ? () => engine.findLoggers(text, limit) : undefined),
    [isNeeded, text, limit],
  );
  const answer = useAnswer(question, result.revision);
  return isNeeded ? answer : undefined;
}
