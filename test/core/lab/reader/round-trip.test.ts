import { expect, test } from 'vitest';
import { exportSetup } from '../../../../core/lab/export/export-setup.ts';
import { readSource } from '../../../../core/lab/reader/read-source.ts';
import { LESSONS } from '../../../../renderer/features/lab/lessons/lessons.ts';
import { comparable } from '../../../fixtures/lab.ts';
import { range } from '../../../fixtures/lines.ts';
import { randomSetup } from '../../../fixtures/random-setups.ts';

function expectRoundTrip(setup, probes) {
  for (const form of ['python', 'dict-python'] as const) {
    const { text } = exportSetup(setup, probes, form);
    const reading = readSource(text);
    expect(comparable(reading.setup), text).toEqual(comparable(setup));
    expect(reading.assumptions, text).toEqual([]);
  }
}

test.for(LESSONS)(
  'a lesson loads back from its Python, with nothing assumed: $title',
  ({ setup, probes, attempt }) => {
    expectRoundTrip(setup, probes);
    expectRoundTrip(attempt.setup ?? setup, attempt.probes ?? probes);
  },
);

test('so do 200 random set-ups', () => {
  for (const seed of range(1, 201))
    expectRoundTrip(randomSetup(seed * 7919), [{ logger: 'a.new', level: 'INFO', message: 'x' }]);
});
