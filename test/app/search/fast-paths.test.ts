// Each quick way to an answer, held to reading every record by itself.
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ColumnCache } from '../../../app/search/column-cache.ts';
import { LiveQuery } from '../../../app/search/live-query.ts';
import { topValues } from '../../../app/search/top-values.ts';
import { printTerm } from '../../../core/query/language/print.ts';
import { compilePattern } from '../../../core/query/language/syntax.ts';
import { numberIn } from '../../../core/query/run/field-column.ts';
import { outlineOf } from '../../../core/query/run/pattern-outline.ts';
import { recordId } from '../../../core/store/block.ts';
import { readRecords } from '../../../core/store/read-records.ts';
import { line } from '../../fixtures/lines.ts';
import { MIXED_LOGS } from '../../fixtures/mixed-logs.ts';
import { openFiles } from '../../fixtures/workspace.ts';

const atom = fc.constantFrom(
  ...String.raw`took deadlock slow café οδος 用户 😀 a\/b a"b it's a\\b \t <b> 27 200 1000 ms n= KeyError:\x2027 recent File shop \x20 \x20 \d \d+ \w+ \s \s+ . .* [^a] [a-f] \S \n ^ $ \b \-`.split(
    ' ',
  ),
);
const { source } = fc.letrec((tie) => ({
  piece: fc.oneof(
    { depthSize: 'small', maxDepth: 2 },
    { arbitrary: atom, weight: 5 },
    fc
      .tuple(
        fc.constantFrom('(', '(?:', '(?:', '(?=', '(?!', '(?<=', '(?<!'),
        tie('source'),
        fc.constantFrom('', '', '?', '{1,2}'),
      )
      .map(([open, inner, count]) => `${open}${inner})${/[=!]/.test(open) ? '' : count}`),
  ),
  source: fc
    .array(fc.array(tie('piece'), { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 2 })
    .map((each) => each.map((pieces) => pieces.join('')).join('|')),
}));

async function opened(text) {
  const { workspace, ...logs } = await openFiles({ 'app.log': text }, { chunkBytes: 16_384 });
  const { store } = workspace;
  const all = () => {
    store.merge();
    const refs = Array.from({ length: store.count }, (_, position) => store.at(position));
    return readRecords(refs).map((record, at) => ({
      text: record.text,
      id: recordId(refs[at].block, refs[at].index),
    }));
  };
  let live;
  const idsIn = (scope) =>
    live
      .rows(scope)
      .slice(0, Infinity)
      .map(({ block, index }) => recordId(block, index));
  const search = async (query) => {
    live = new LiveQuery(workspace, query, { replacing: live });
    await live.finish();
    live.update();
    return idsIn('matches');
  };
  return { ...logs, store, all, search, idsIn, live: () => live };
}

const idsWhere = (records, holds) => records.filter(({ text }) => holds(text)).map(({ id }) => id);

describe.each(Object.entries(MIXED_LOGS))('in %s', (_, log) => {
  test('random regular expressions match the records that they match one by one', async () => {
    const { all, search } = await opened(log);
    const records = all();
    let narrowed = 0;
    for (const [own, ignoreCase, inMessage] of fc.sample(fc.tuple(source, fc.boolean(), fc.boolean()), {
      seed: log.length,
      numRuns: 60,
    })) {
      const pattern = { source: own, ignoreCase };
      const expression = compilePattern(pattern);
      const query = printTerm(
        inMessage ? { kind: 'matches', field: 'message', pattern } : { kind: 'regex', pattern },
      );
      const wanted = idsWhere(records, (text) =>
        inMessage ? expression.test(text.message) : text.has(expression),
      );
      expect(await search(query), query).toEqual(wanted);
      if (wanted.length > 0 && outlineOf(expression).texts.length > 0) narrowed++;
    }
    expect(narrowed).toBeGreaterThan(3);
  });

  test('columns of mixed types filter, count and sort as the records do, when made and when used again', async () => {
    const { store, all, search, idsIn, live } = await opened(log);
    const records = all();
    // Its top values leave a column behind, which must not change what the field matches.
    const raised = await search('exception=KeyError');
    await search('');
    const { values: types } = await topValues(live().run, 'matches', 'exception', '', 9);
    expect(types).toContainEqual({ value: 'KeyError', count: raised.length });
    expect(await search('exception=KeyError')).toEqual(raised);
    for (const field of ['n', 'user', 'inner.n', 'lineno', 'threadName']) {
      const holding = (holds) =>
        idsWhere(records, (text) => text.field(field) !== undefined && holds(text.field(field)));
      for (const least of [7, -5, 2.5, 201])
        expect(await search(`${field}>=${least}`)).toEqual(holding((value) => numberIn(value) >= least));
      expect(store.blocks.every((block) => ColumnCache.of(store).current(block, field))).toBe(true);
      for (const text of ['abc', '07', 'é'])
        expect(await search(`${field}=${text}`)).toEqual(holding((value) => value === text));
      expect(await search(`${field}=7`)).toEqual(holding((value) => String(value) === '7'));
      expect(await search(`${field}~/^2/`)).toEqual(holding((value) => String(value).startsWith('2')));

      await search('');
      const counts = Map.groupBy(
        records.flatMap(({ text }) => text.field(field) ?? []),
        String,
      );
      const { values } = await topValues(live().run, 'matches', field, '', 100);
      expect(new Map(values.map(({ value, count }) => [value, count]))).toEqual(
        new Map([...counts].map(([value, { length }]) => [value, length])),
      );

      const numeric = await search(`${field}>-99`);
      const numberOf = (id) => numberIn(records.find((record) => record.id === id).text.field(field));
      if (field === 'lineno') {
        await live().sort('descending:lineno');
        expect(idsIn('descending:lineno')).toEqual(numeric.toSorted((a, b) => numberOf(b) - numberOf(a)));
      }
    }
  });
});

test('a query that narrows the last one finds what it would have found alone', async () => {
  const { search, messages } = await opened(MIXED_LOGS.text);
  for (const query of [
    'd',
    'dead',
    'deadlock',
    'deadlock took',
    'deadlock took n>=7',
    'dead',
    '-dead',
    '-deadlock',
    'to OR ms',
    'took OR ms',
  ])
    expect(await search(query), query).toHaveLength((await messages(query)).length);
});

test('a column grows with its log, and sorted rows take in what arrives', async () => {
  const { folder, catchUp, search, live } = await opened(
    line(0, 'ms=30') + line(1, 'none') + line(2, 'ms=200') + line(3, 'ms=4').trimEnd(),
  );
  const sorted = async (scope) => {
    await live().finish();
    live().update();
    await live().sort(scope);
    return readRecords(live().rows(scope).slice(0, 9)).map(({ text }) => text.message);
  };
  expect(await search('ms>10')).toHaveLength(2);
  await search('');
  expect(await sorted('descending:ms')).toEqual(['ms=200', 'ms=30', 'ms=4', 'none']);
  appendFileSync(join(folder, 'app.log'), `00\n${line(4, 'ms=30 again')}`);
  await catchUp();
  expect(await sorted('descending:ms')).toEqual(['ms=400', 'ms=200', 'ms=30', 'ms=30 again', 'none']);
  expect(await sorted('ascending:ms')).toEqual(['ms=30', 'ms=30 again', 'ms=200', 'ms=400', 'none']);
  expect(await sorted('ascending:message')).toEqual(['ms=200', 'ms=30', 'ms=30 again', 'ms=400', 'none']);
  expect(await sorted('descending:time')).toEqual(['ms=30 again', 'ms=400', 'ms=200', 'none', 'ms=30']);
  await Promise.all([live().sort('ascending:ms'), live().sort('descending:level')]);
  expect(live().rows('ascending:ms')).toHaveLength(5);
  expect(await search('ms>300')).toHaveLength(1);
});
