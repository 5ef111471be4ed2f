// The query text, which is the only filter state. Every view reads and edits it here.
import { create } from 'zustand';
import type { QueryFault } from '../../app/protocol/api.ts';
import { parseQuery } from '../../core/query/parse.ts';
import { reportFailure } from '../controls/toasts.ts';
import { engine } from '../engine/connection.ts';
import { onWorkspaceReplaced, useSession } from '../engine/session.ts';
import { EMPTY_HISTORY, record, step, textOf, type QueryHistory } from './query-history.ts';

/** Long enough to skip the searches of a word half typed, short enough to feel immediate. */
const TYPING_PAUSE = 120;

interface QueryState {
  history: QueryHistory;
  fault: QueryFault | null;
  /** The last text that the engine took. */
  accepted: string;
}

export const useQuery = create<QueryState>(() => ({ history: EMPTY_HISTORY, fault: null, accepted: '' }));

let timer: ReturnType<typeof setTimeout> | undefined;

export function typeQuery(text: string): void {
  change(record(useQuery.getState().history, text, true), TYPING_PAUSE);
}

/** Ends a run of typing, so that what follows is a new step in the history. */
export function settleQuery(): void {
  useQuery.setState(({ history }) => ({ history: { ...history, typing: false } }));
}

export function setQuery(text: string): void {
  change(record(useQuery.getState().history, text, false), 0);
}

/** Applies a click's edit. Text with a fault cannot be edited, so then the last good query is. */
export function editQuery(edit: (text: string) => string): void {
  const { history, fault, accepted } = useQuery.getState();
  const text = textOf(history);
  setQuery(edit(fault || !parses(text) ? accepted : text));
}

export function stepQuery(by: -1 | 1): void {
  change(step(useQuery.getState().history, by), 0);
}

function change(history: QueryHistory, delay: number): void {
  const isNew = textOf(history) !== textOf(useQuery.getState().history);
  useQuery.setState(isNew ? { history, fault: null } : { history });
  if (!isNew) return;
  clearTimeout(timer);
  timer = setTimeout(() => send(textOf(history)), delay);
}

function send(text: string): void {
  engine.setQuery(text).then((fault) => {
    if (!fault) useQuery.setState({ accepted: text });
    if (text === textOf(useQuery.getState().history)) useQuery.setState({ fault });
  }, reportFailure);
}

function parses(text: string): boolean {
  try {
    parseQuery(text);
    return true;
  } catch {
    return false;
  }
}

function sendAgain(): void {
  const { accepted, history } = useQuery.getState();
  for (const text of new Set([accepted, textOf(history)])) send(text);
}

onWorkspaceReplaced((workspace, isReread) => {
  clearTimeout(timer);
  if (isReread) return sendAgain();
  useQuery.setState(useQuery.getInitialState());
  // The demo's error.log repeats the errors of its all.log, so together they would show each one twice.
  if (workspace?.demo && workspace.request.paths.length === 0) setQuery('file:all.log ');
});

// The engine keeps a query for each connection, so a new connection must be told again.
useSession.subscribe(({ link, workspace }, before) => {
  if (link === 'connected' && before.link === 'lost' && workspace) sendAgain();
});
