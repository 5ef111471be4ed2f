// Values are written as CPython writes them, and refused where it refuses.
import fc from 'fast-check';
import { expect, test, vi, onTestFinished } from 'vitest';
import { Formatter, makeLogRecord } from '../../../../core/logging/index.ts';
import { interpolate } from '../../../../core/logging/text/interpolate.ts';
import { repr, str } from '../../../../core/logging/text/python-text.ts';
import { strftime } from '../../../../core/logging/text/strftime.ts';
import { python } from '../../../fixtures/python.ts';

const oneOf = fc.constantFrom;
const joined = (...parts) => fc.tuple(...parts).map((pieces) => pieces.join(''));
const text = fc.string({
  unit: oneOf('a', ' ', "'", '"', '\\', '\n', '\0', '\x7f', 'é', '\xa0', '报', '\u200b', '😀'),
});
const number = fc.oneof(
  fc.integer(),
  fc.integer({ min: -99_999, max: 99_999 }).map((count) => count / 8),
  fc.integer().map((count) => count / 1000),
  // JSON would make a large whole float an int.
  fc
    .double({ noNaN: true, noDefaultInfinity: true })
    .filter((value) => !Number.isInteger(value) || Math.abs(value) >= 1e21),
);
const scalar = fc.oneof(number, number, text, fc.boolean());
const nested = fc.oneof(
  scalar,
  fc.constant(null),
  fc.array(scalar),
  fc.dictionary(oneOf('k', 'é'), fc.array(scalar)),
);

function compare(cases, expression, ours) {
  const script = `
import json, sys
def attempt(spec, value):
    try: return ${expression}
    except (TypeError, ValueError, OverflowError): return None
json.dump([attempt(*case) for case in json.load(sys.stdin)], sys.stdout)`;
  const answers = python(script, cases);
  const attempt = (spec, value) => {
    try {
      return ours(spec, value);
    } catch {
      return null;
    }
  };
  const wrong = cases
    .map(([spec, value], index) => ({ spec, value, ours: attempt(spec, value), python: answers[index] }))
    .filter((entry) => entry.ours !== entry.python);
  expect(wrong.slice(0, 10)).toEqual([]);
  expect(answers.filter((answer) => answer !== null).length).toBeGreaterThan(cases.length / 3);
}

test('% placeholders, with flags, widths and precisions', () => {
  const flags = fc.subarray(['#', '0', '+', ' ', '-']).map((chosen) => chosen.join(''));
  const letter = oneOf(...'diouxXeEfFgGrsay'.split(''));
  const spec = joined(oneOf('%'), flags, oneOf('', '1', '12'), oneOf('', '', '.', '.0', '.2', '.25'), letter);
  const cases = fc.sample(fc.tuple(spec, fc.oneof(scalar, nested)), { seed: 1, numRuns: 20_000 });
  compare(cases, 'spec % (value,)', (format, value) => interpolate(format, [value]));
});

test('{} specifications', () => {
  const lead = [
    oneOf('', '<', '>', '^', '*^', '0=', '😀>'),
    oneOf('', '', '+', ' '),
    oneOf('', '', '#'),
    oneOf('', '', '0'),
  ];
  const body = [oneOf('', '9', '14'), oneOf('', '', ',', '_')];
  const float = joined(...lead, ...body, oneOf('', '.0', '.3', '.20'), oneOf('', ...'eEfFgG%d'.split('')));
  const whole = joined(
    ...lead,
    oneOf('', '9', '14'),
    oneOf('', 'd', ',d', '_d', 'b', '_b', 'o', 'x', '_X', '.2f'),
  );
  const words = joined(oneOf('', '<', '>', '^', '*^'), oneOf('', '9'), oneOf('', '.2'), oneOf('', 's', 'd'));
  const fraction = number.filter((value) => !Number.isSafeInteger(value));
  const any = fc.oneof(fc.tuple(float, fraction), fc.tuple(whole, fc.integer()), fc.tuple(words, text));
  compare(fc.sample(any, { seed: 1, numRuns: 20_000 }), 'format(value, spec)', (spec, value) =>
    new Formatter(`{value:${spec}}`, { style: '{' }).format(makeLogRecord({ value })),
  );
});

test('the number of arguments, stars and mappings', () => {
  const cases = [
    ['%s %s', [1]],
    ['%s', [1, 2]],
    ['none', [1]],
    ['%', [1]],
    ['%*d|%-*d|%*d', [4, 1, 4, 2, -4, 3]],
    ['%.*f %c%c %ld%%', [1, 2.25, 0x62a5, 'x', 7]],
    ['%(a)s %(b)05.1f', [{ a: null, b: 1 }]],
    ['%(a)s', [1]],
    ['%s', [{ a: 1 }]],
    ['none', [{ a: 1 }]],
  ];
  const args = 'value[0] if isinstance(value[0], dict) else tuple(value)';
  compare(cases, `spec % (${args})`, interpolate);
});

test('what JSON cannot carry to Python', () => {
  const cycle: unknown[] = [];
  cycle.push(cycle);
  const values = [
    undefined,
    10n ** 30n,
    NaN,
    -Infinity,
    new Set([1]),
    new Map([[1, 'a']]),
    Buffer.from('a\xff'),
    cycle,
  ];
  expect(repr(values)).toBe(`[None, ${10n ** 30n}, nan, -inf, {1}, {1: 'a'}, b'a\\xc3\\xbf', [[...]]]`);
  expect([str(new RangeError('far')), repr(new RangeError('far'))]).toEqual(['far', "RangeError('far')"]);
  expect(str(new URL('https://example.test/a'))).toBe('https://example.test/a');
  expect(interpolate('%f %5d', [NaN, 2n ** 70n])).toBe('nan 1180591620717411303424');
});

test.each(['UTC', 'America/Los_Angeles', 'Europe/London', 'Asia/Kolkata'])('strftime in %s', (tz) => {
  vi.stubEnv('TZ', tz);
  onTestFinished(() => void vi.unstubAllEnvs());
  const datefmt = `${'aAbBcCdDeFgGhHIjklmMnpPrRsStTuUVwWxXyYzZf%'.replace(/./g, '%$& ')}%-d %_m %0e %^b 年`;
  const times = fc.sample(fc.integer({ min: 1e9, max: 2e9 }), { seed: 1, numRuns: 300 });
  const script =
    'import json, sys, time; f, ts = json.load(sys.stdin); json.dump([time.strftime(f, time.localtime(t)) for t in ts], sys.stdout)';
  expect(times.map((time) => strftime(datefmt, time, false))).toEqual(
    python(script, [datefmt, times], { tz }),
  );
});
