import { expect, test } from 'vitest';
import { recordLine } from '../../../core/sources/pickle/record-line.ts';
import { PickleError } from '../../../core/sources/pickle/values.ts';
import { python } from '../../fixtures/python.ts';

const [bomb, ...frames] = python(String.raw`
import datetime, json, pickle
class Order: pass
loop = []; loop.append(loop)
bomb = ['x']
for _ in range(60): bomb = [bomb, bomb]
plain = [None, True, -70000, -2**40, 1.5, 'é\n\\😀', (1, 2), {'a': {1: 2}}]
objects = [datetime.datetime.now(), {1}, frozenset([1]), b'x', Order(), loop]
record = dict(msg='hello', plain=plain, objects=objects)
print(json.dumps([pickle.dumps(dict(msg=bomb)).hex()] + [pickle.dumps(record, p).hex() for p in range(6)]))
`).map((hex) => Buffer.from(hex, 'hex'));

test.each([0, 1, 2, 3, 4, 5])('protocol %i gives plain data and placeholders', (protocol) => {
  expect(JSON.parse(recordLine(frames[protocol]))).toMatchObject({
    message: 'hello',
    plain: [null, true, -70000, -(2 ** 40), 1.5, 'é\n\\😀', [1, 2], { a: { 1: 2 } }],
    objects: ['<datetime.datetime>', '<set>', '<frozenset>', '<bytes>', '<Order>', ['<list>']],
  });
});

test('a small frame that unfolds without bound is refused', () => {
  expect(() => recordLine(bomb)).toThrow('unfolds to over 16 MiB');
});

test('a damaged frame gives one line of JSON or a PickleError', () => {
  let seed = 5;
  const below = (limit) => (seed = (seed * 48_271) % 2_147_483_647) % limit;
  const outcomes = new Set();
  for (let round = 0; round < 20_000; round++) {
    const frame = Buffer.from(frames[round % 6]);
    for (let edits = below(3); edits >= 0; edits--)
      frame[below(frame.length)] = frame[below(frame.length)] ^ (below(2) * below(256));
    try {
      const line = recordLine(frame);
      outcomes.add(line.includes('\n') ? line : typeof JSON.parse(line));
    } catch (error) {
      outcomes.add(error instanceof PickleError ? 'refused' : error);
    }
  }
  expect(outcomes).toEqual(new Set(['object', 'refused']));
});
