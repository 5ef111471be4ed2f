// Tells when a query can only match records that an earlier one did, as happens while a word is typed.
import { printQuery } from '../language/print.ts';
import { conjunctsOf, termsOf, type Query } from '../language/syntax.ts';

export function narrows(query: Query, earlier: Query): boolean {
  // What these terms match changes with the clock, with the files' names and with the other logs.
  const isSteady = termsOf(earlier).every(
    (term) =>
      !['time', 'file', 'repeat', 'level'].includes(term.kind) && !('field' in term && term.field === 'file'),
  );
  const parts = conjunctsOf(query);
  return isSteady && conjunctsOf(earlier).every((old) => parts.some((part) => implies(part, old)));
}

function implies(part: Query, old: Query): boolean {
  // Other characters may be escaped in the log, and are searched for in another way.
  if (part.kind === 'text' && old.kind === 'text' && /^[\w .:,-]*$/.test(part.text))
    return part.text.includes(old.text);
  return printQuery(part) === printQuery(old);
}
