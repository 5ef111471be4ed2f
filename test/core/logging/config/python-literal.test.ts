import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Expression, parsePythonLiteral } from '../../../../core/logging/config/python/literal.ts';
import { python } from '../../../fixtures/python.ts';

test('whatever Python prints as a literal reads back', () => {
  const values = JSON.parse(
    JSON.stringify(fc.sample(fc.jsonValue({ stringUnit: 'binary' }), { seed: 1, numRuns: 500 })),
  );
  const script =
    'import json, pprint, sys; json.dump([pprint.pformat(v, width=30) for v in json.load(sys.stdin)], sys.stdout)';
  expect(python(script, values).map(parsePythonLiteral)).toEqual(values);
});

test.each([
  ['5 * 1024 ** 2 + (1 << 4) - 0x10', 5_242_880],
  [`r'C:\\logs' "\\\\a.log" + '''\\x41'''  # where`, 'C:\\logs\\a.logA'],
  ['dict(a=(1,), b=(1), c={2, 3}, d=1_000.5,)', { a: [1], b: 1, c: [2, 3], d: 1000.5 }],
])('%s', (source, value) => {
  expect(parsePythonLiteral(source)).toEqual(value);
});

test.each([
  "os.environ['LOG']",
  "'a' if DEBUG else 'b'",
  "f'{BASE}/a.log'",
  'lambda r: r.ok',
  "BASE / 'a.log'",
  'get(1, 2)',
])('%s is kept as source, and what stands beside it is read', (source) => {
  const { value, next } = parsePythonLiteral(`{'value': ${source}, 'next': 1}`) as Record<string, unknown>;
  expect(value).toBeInstanceOf(Expression);
  expect([String(value), next]).toEqual([source, 1]);
});

test('deep nesting is refused', () => {
  expect(() => parsePythonLiteral('['.repeat(100_000))).toThrow('at most 64 deep');
});
