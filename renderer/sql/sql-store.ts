// The statement and its result. They outlast a visit to another tab.
import { create } from 'zustand';
import type { SqlResult } from '../../app/protocol/sql.ts';
import { reportFailure } from '../controls/toasts.ts';
import { engine, reasonOf } from '../engine/connection.ts';
import { onWorkspaceReplaced } from '../engine/session.ts';

export const EXAMPLES = [
  ['By level', 'SELECT level, count(*) AS records FROM logs GROUP BY level ORDER BY records DESC'],
  [
    'Errors by logger',
    'SELECT logger, count(*) AS errors, max(time) AS latest FROM logs\nWHERE levelno >= 40 GROUP BY logger ORDER BY errors DESC',
  ],
  [
    'Slowest',
    "SELECT time, logger, fields ->> 'duration_ms' AS ms, message FROM logs\nWHERE ms IS NOT NULL ORDER BY ms DESC LIMIT 100",
  ],
] as const;

interface Sql {
  text: string;
  /** The statement that `result` is for. */
  ran: string | null;
  result: SqlResult | null;
  failure: string | null;
  isRunning: boolean;
}

export const useSql = create<Sql>(() => ({
  text: EXAMPLES[0][1],
  ran: null,
  result: null,
  failure: null,
  isRunning: false,
}));

let latest = 0;

export async function runSql(text = useSql.getState().text): Promise<void> {
  const own = ++latest;
  useSql.setState({ isRunning: true });
  const outcome = await engine.runSql(text).then(
    (result): Partial<Sql> => (result ? { result, ran: text, failure: null } : { ran: null }),
    (failure: unknown) => ({ failure: reasonOf(failure), ran: null }),
  );
  if (own === latest) useSql.setState({ ...outcome, isRunning: false });
}

export function cancelSql(): void {
  engine.cancelSql().catch(reportFailure);
}

onWorkspaceReplaced(() => useSql.setState({ ran: null, result: null, failure: null }));
