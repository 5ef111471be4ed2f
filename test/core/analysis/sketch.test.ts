import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addValue, emptySketch, mergeInto, spreadOf } from '../../../core/analysis/fields/sketch.ts';

test('percentiles of merged sketches are within 1% of the true ones', () => {
  const wide = fc.double({ min: -1e30, max: 1e30, noNaN: true }).filter((value) => Math.abs(value) > 1e-300);
  const lists = [fc.integer({ min: -50, max: 3000 }), wide].map((value) =>
    fc.array(value, { minLength: 1, maxLength: 300, size: 'max' }),
  );
  fc.assert(
    fc.property(fc.oneof(...lists), (values) => {
      const parts = [emptySketch(), emptySketch()];
      values.forEach((value, at) => addValue(parts[at % 2], value));
      mergeInto(parts[0], parts[1]);
      const spread = spreadOf(parts[0]);
      const sorted = values.toSorted((a, b) => a - b);
      for (const percent of [50, 95, 99]) {
        const exact = sorted[Math.ceil((percent * values.length) / 100) - 1];
        expect(Math.abs(spread[`p${percent}`] - exact)).toBeLessThanOrEqual(Math.abs(exact) / 100);
      }
    }),
    { seed: 7, numRuns: 150 },
  );
});

test('a sketch grows with the range of its values, not with their number', () => {
  const sketch = emptySketch();
  for (let value = 1; value <= 100_000; value++) addValue(sketch, value);
  expect(sketch.bins.size).toBeLessThan(5 * 256);
});
