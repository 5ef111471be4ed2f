import { z } from 'zod';
import { printTerm } from '../../../core/query/language/print.ts';
import { defineCalls } from '../../feature-api/calls.ts';
import { MAX_ROWS_PER_PAGE } from '../../protocol/api.ts';
import type { Scope } from '../../protocol/records.ts';
import * as schema from '../../protocol/schemas.ts';
import type { ParameterSchemas } from '../../protocol/schemas.ts';
import type { OwnMatches } from '../../search/matches.ts';
import { LONGEST_FIND, type FindApi } from './api.ts';
import { idsWithin, marksOf, placeOf, stepFrom } from './row-lists.ts';

const findText = z.string().min(1, 'there is no text to find').max(LONGEST_FIND);
const range = z.object({ scope: schema.scope, start: z.uint32(), count: z.uint32().max(MAX_ROWS_PER_PAGE) });
const origin = z.int().min(-1);
const direction = z.literal([-1, 1]);
const PARAMETERS: ParameterSchemas<FindApi> = {
  findHits: z.tuple([findText, range, z.uint32().nullable()]),
  nextHit: z.tuple([findText, schema.scope, origin, direction]),
  endFind: z.tuple([]),
  nextError: z.tuple([schema.scope, origin, direction]),
  errorMarks: z.tuple([schema.scope]),
};

export const calls = defineCalls<FindApi>(PARAMETERS, (context) => {
  // Both searches cover every record, so they outlast a change of the filter.
  let hits: OwnMatches | undefined;
  let errors: OwnMatches | undefined;
  const endFind = () => {
    hits?.dispose();
    hits = undefined;
  };
  context.onLogClosed(() => {
    endFind();
    errors?.dispose();
    errors = undefined;
  });

  const search = (text: string) => {
    const { log } = context.matches();
    const query = printTerm({ kind: 'text', text });
    if (hits?.query !== query) endFind();
    return (hits ??= log.search(query));
  };
  const errorRows = (scope: Scope) => {
    const matches = context.matches();
    return matches.rowsMatching((errors ??= matches.log.search('level>=error')), scope);
  };

  return {
    findHits: (text, rows, selected) =>
      context.withRows(rows.scope, () => {
        const found = search(text);
        const list = context.matches().rowsMatching(found, rows.scope);
        return {
          count: list.length,
          place: selected === null ? null : placeOf(list, selected),
          ids: idsWithin(list, rows),
          marks: marksOf(list),
          isSearching: found.progress !== null,
        };
      }),
    async nextHit(text, scope, from, by) {
      const found = search(text);
      await found.finish();
      if (found !== hits) return null;
      return context.withRows(scope, () => stepFrom(context.matches().rowsMatching(found, scope), from, by));
    },
    endFind,
    nextError: (scope, from, by) => context.withRows(scope, () => stepFrom(errorRows(scope), from, by)),
    errorMarks: (scope) => context.withRows(scope, () => marksOf(errorRows(scope))),
  };
});
