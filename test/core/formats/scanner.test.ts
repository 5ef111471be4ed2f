import fc from 'fast-check';
import { expect, test } from 'vitest';
import { grammarOf } from '../../../core/formats/grammar.ts';
import { Header } from '../../../core/formats/header.ts';
import { LineMatcher } from '../../../core/formats/line-matcher.ts';
import { compileScanner, MATCH, NO_MATCH, UNSURE } from '../../../core/formats/scanner.ts';

const FIELDS = [
  ['%(asctime)s', ['2025-01-06 10:00:05,123', '2025-02-30 10:00:05,123']],
  ['%(levelname)s', ['INFO', 'WARNING', 'WARN', 'AUDIT', 'Level 25', 'error']],
  ['%(levelname)-8s', ['INFO    ', 'CRITICAL', 'AUDIT   ']],
  ['%(levelname)5.5s', [' INFO', 'WARNI']],
  ['%(name)s', ['shop', 'shop.db', 'a-b', 'a b', '商店']],
  ['%(name)-6s', ['db    ', 'shop.db', '商店    ']],
  ['%(threadName)s', ['MainThread', 'Thread-1 (run)', 'a - b']],
  ['%(threadName)-6.6s', ['MainTh', 'T-1   ', 'a b   ']],
  ['%(lineno)d', ['7', '1234', '-1']],
  ['%(lineno)4d', ['   7', '12345']],
  ['%(relativeCreated)f', ['1.5', '1e+06', '12']],
  ['%(custom)s', ['', 'x', 'x:y] z']],
] as const;
const SEPARATORS = [' ', ' - ', ':', '] [', '|', '-', '  ', ''];

const piece = fc
  .tuple(fc.constantFrom(...FIELDS), fc.constantFrom(...SEPARATORS), fc.nat())
  .map(([[field, values], separator, choice]) => [
    field + separator,
    values[choice % values.length] + separator,
  ]);
const junk = fc.string({
  unit: fc.constantFrom(' ', '-', ':', ']', '[', '1', 'a', 'é', 'INFO'),
  maxLength: 5,
});
const damage = fc.option(fc.tuple(fc.nat(), fc.nat(3), junk), { freq: 2 });

test('whatever the compiled scanner answers, the general parser answers too', () => {
  const answers = { [MATCH]: 0, [NO_MATCH]: 0, [UNSURE]: 0 };
  fc.assert(
    fc.property(fc.array(piece, { minLength: 1, maxLength: 5 }), junk, damage, (pieces, message, edit) => {
      const format = `${pieces.map(([written]) => written).join('')}%(message)s`;
      let text = pieces.map(([, value]) => value).join('') + message;
      if (edit) {
        const at = edit[0] % (text.length + 1);
        text = text.slice(0, at) + edit[2] + text.slice(at + edit[1]);
      }
      const { steps, fields } = grammarOf({ format, style: '%', datefmt: null });
      // The neighbouring bytes belong to other lines, and must make no difference.
      const bytes = Buffer.from(`x\n${text}\n1 - `);
      const [fast, slow] = [new Header(fields.length), new Header(fields.length)];
      const answer = compileScanner(steps)(bytes, 2, bytes.length - 5, fast);
      const matches = new LineMatcher(steps).match(bytes, 2, bytes.length - 5, slow);
      answers[answer]++;
      if (answer !== UNSURE) expect(matches).toBe(answer === MATCH);
      if (answer === MATCH) expect(fast).toEqual(slow);
    }),
    { seed: 1, numRuns: 6000 },
  );
  expect(Math.min(...Object.values(answers))).toBeGreaterThan(100);
});

test('text in a format cannot become code', () => {
  const literal = '`); throw 1; /* " \' ${x} \\';
  const { steps } = grammarOf({ format: `${literal}%(message)s`, style: '%', datefmt: null });
  const bytes = Buffer.from(`${literal}ready`);
  expect(compileScanner(steps)(bytes, 0, bytes.length, new Header(1))).toBe(MATCH);
});
