import { expect, test } from 'vitest';
import { checkHints, detectFormats } from '../../../core/formats/detect.ts';
import { layoutFor } from '../../../core/formats/layout.ts';
import { PRESETS } from '../../../core/formats/presets.ts';
import { RecordText } from '../../../core/formats/record-text.ts';

const detect = (lines, hints = {}) =>
  detectFormats(
    lines.map((line) => Buffer.from(line)),
    hints,
  );

test.each(PRESETS)('the example of $name is detected as it', ({ name, example, datefmt }) => {
  const [format] = detect([example]);
  expect(format).toMatchObject({ preset: name, datefmt });
  expect(new RecordText(Buffer.from(example), layoutFor(format)).message).toBe('order 1042 is late');
});

test('a preset is found with another usual date format', () => {
  expect(detect(['2025-03-14T09:26:53+0100 - shop - INFO - ready'])).toMatchObject([
    { format: '%(asctime)s - %(name)s - %(levelname)s - %(message)s', datefmt: '%Y-%m-%dT%H:%M:%S%z' },
  ]);
});

test('prose fits no format', () => {
  expect(detect(['Dear reader,', 'Note: nothing here is a log.', 'The end'])).toEqual([]);
});

test('a given format gets its date format detected', () => {
  const format = '<%(asctime)s> %(message)s';
  expect(detect(['<14.03.2025 09:26:53> ready'], { format })).toEqual([
    { preset: null, format, style: '%', datefmt: '%d.%m.%Y %H:%M:%S' },
  ]);
});

test.each([
  [{ format: '%(asctime)s %(levelname' }, '"%(levelname" at column 13 is not a field'],
  [{ format: '%(asctime)s 100% done' }, 'column 16'],
  [{ format: '{asctime} {message' }, '"{message" at column 11'],
  [{ format: 'asctime message' }, 'has no field'],
  [{ format: '%(message)s'.repeat(200) }, 'at most 2000 characters'],
  [{ datefmt: 'yyyy-MM-dd' }, 'no directive such as %H'],
  [{ datefmt: '%Y %Q' }, 'strftime has no %Q'],
])('%j is refused with its cause', (hints, cause) => {
  expect(() => checkHints(hints)).toThrow(cause);
});
