// What the table shows, and where in the log. Rows are numbered from zero within the scope.
import { create } from 'zustand';
import type { RecordId, Row, Scope, SortedScope } from '../../app/protocol/records.ts';
import type { RuleColour } from '../../app/protocol/saved-items.ts';

/** The sliding window: the few hundred rows that the page holds, of `count` in all. */
export interface Page {
  scope: Scope;
  query: string;
  arrangement: number;
  count: number;
  start: number;
  rows: readonly Row[];
}

/** The scroll position, told by a row so that it outlasts a slide of the window and a change of heights. */
export interface Place {
  row: number;
  edge: 'top' | 'centre' | 'bottom';
  /** Pixels scrolled beyond the point where the row is at that edge. */
  offset: number;
}

/** The rows that are at least partly on screen, and the pixels that they have. */
export interface View {
  first: number;
  last: number;
  height: number;
  /** How much of the first row is scrolled out of sight. */
  offset: number;
}

export interface Selection {
  row: number;
  /** The other end of the range. */
  anchor: number;
  /** Null until the row has been fetched. */
  id: RecordId | null;
  /** After Select all: how many rows there were. They are all selected, wherever `row` is. */
  all?: number;
}

export interface TableState {
  scope: 'matches' | 'all';
  /** How many records show before and after each match. */
  around: number;
  /** Null is the timeline's order. */
  sort: SortedScope | null;
  /** The records whose further lines show in their rows. */
  expanded: ReadonlySet<RecordId>;
  page: Page | null;
  failure: string | null;
  place: Place;
  view: View;
  selection: Selection | null;
  /** The record of the detail pane. If there is no selection, a search under way has yet to reach that record. */
  shown: RecordId | null;
  follow: 'off' | 'on' | 'paused';
  /** While following is paused, how many rows are not new. Null until a search has counted them. */
  seen: number | null;
}

export function placeAt(row: number, edge: Place['edge']): Place {
  return { row, edge, offset: 0 };
}

export const useTable = create<TableState>(() => ({
  scope: 'matches',
  around: 0,
  sort: null,
  expanded: new Set(),
  page: null,
  failure: null,
  place: placeAt(0, 'top'),
  view: { first: 0, last: 0, height: 0, offset: 0 },
  selection: null,
  shown: null,
  follow: 'off',
  seen: null,
}));

export function rowOf(page: Page | null, row: number): Row | undefined {
  return page?.rows[row - page.start];
}

/** The scope to ask the engine for. With no query there is nothing around the matches. */
export function scopeFor({ scope, around, sort }: TableState, query: string): Scope {
  if (scope === 'matches' && sort) return sort;
  return scope === 'matches' && around > 0 && query.trim() !== '' ? around : scope;
}

/** The scope of the rows on screen. */
export function shownScope(): Scope {
  const { page, scope } = useTable.getState();
  return page?.scope ?? scope;
}

export function rangeOf({ row, anchor, all }: Selection): { start: number; count: number } {
  if (all !== undefined) return { start: 0, count: all };
  return { start: Math.min(row, anchor), count: Math.abs(row - anchor) + 1 };
}

/** The colours of the page's rows, which highlight rules give them. */
export const useRowColours = create(() => ({ byRecord: new Map<RecordId, RuleColour | null>() }));
