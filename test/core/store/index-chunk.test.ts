import fc from 'fast-check';
import { expect, test } from 'vitest';
import { layoutFor } from '../../../core/formats/layout.ts';
import { indexChunk } from '../../../core/store/index-chunk.ts';
import { FORMAT, line, range } from '../../fixtures/lines.ts';

const layouts = [layoutFor({ format: FORMAT, style: '%', datefmt: null })];

function recordsIn(bytes, chunkBytes) {
  const size = bytes.length;
  return range(0, Math.ceil(size / chunkBytes)).flatMap((chunk) => {
    const from = chunk * chunkBytes;
    const place = { from, to: Math.min(size, from + chunkBytes), size, atRecord: from === 0 };
    return indexChunk((start, end) => bytes.subarray(start, end), place, layouts).flatMap((piece) =>
      range(0, piece.count).map((index) => ({
        text: bytes.toString(
          'utf8',
          piece.start + piece.offsets[index],
          piece.start + piece.offsets[index + 1],
        ),
        time: piece.times[index],
        kind: piece.kinds[piece.kindNumbers[index]],
      })),
    );
  });
}

const anyLine = fc.constantFrom(
  line(1, '报错'),
  line(2, 'done', 'ERROR', 'shop.db').replace('\n', '\r\n'),
  line(3, 'red', '\x1b[31mERROR\x1b[0m'),
  `\0\0${line(4, '')}`,
  'Traceback (most recent call last):\n',
  '  File "a.py", line 1\n',
  '\n',
  '2025-01-06 half',
);

test('the size of the chunks makes no difference, and no byte is dropped', () => {
  fc.assert(
    fc.property(fc.array(anyLine, { minLength: 1 }), fc.integer({ min: 1, max: 90 }), (lines, chunkBytes) => {
      const bytes = Buffer.from(lines.join(''));
      const whole = recordsIn(bytes, bytes.length);
      expect(whole.map(({ text }) => text).join('')).toBe(lines.join(''));
      expect(recordsIn(bytes, chunkBytes)).toEqual(whole);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('a chunk with more records than a block holds is split', () => {
  const bytes = Buffer.from('x\n'.repeat(70_000));
  const chunk = { from: 0, to: bytes.length, size: bytes.length, atRecord: true };
  expect(indexChunk((start, end) => bytes.subarray(start, end), chunk, [])).toMatchObject([
    { start: 0, count: 65_536 },
    { start: 131_072, count: 4464 },
  ]);
});
