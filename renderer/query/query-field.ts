// What the query's editor shares with the plain box that stands in for it.
export const EDITOR_ID = 'query';
export const HINT = 'Filter by text, or try level>=warning or has:traceback';

export function focusQuery(): void {
  document.getElementById(EDITOR_ID)?.focus();
}
