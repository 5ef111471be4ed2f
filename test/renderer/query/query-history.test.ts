import { expect, test } from 'vitest';
import { EMPTY_HISTORY, record, step, textOf } from '../../../renderer/query/query-history.ts';

const typed = ['a', 'ab', 'abc'].reduce((history, text) => record(history, text, true), EMPTY_HISTORY);

test('a run of keystrokes is one step, and a click is another', () => {
  expect(record(typed, 'abc level=error', false).entries).toEqual(['', 'abc', 'abc level=error']);
});

test('a new query after going back drops what lay ahead', () => {
  expect(record(step(typed, -1), 'x', true).entries).toEqual(['', 'x']);
});

test('there is no stepping beyond either end', () => {
  expect(textOf(step(typed, 1))).toBe('abc');
  expect(textOf(step(step(typed, -1), -1))).toBe('');
});
