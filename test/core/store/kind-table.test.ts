import { expect, test } from 'vitest';
import { parserFor } from '../../../core/formats/parsers/parser-for.ts';
import { matchRecord } from '../../../core/formats/records/record-text.ts';
import { KindTable } from '../../../core/store/kind-table.ts';
import { FORMAT, line, range } from '../../fixtures/lines.ts';

/** How many bytes of the lines a table reads to number them all twice. Each comparison with an entry reads some. */
function bytesRead(lines) {
  const parser = parserFor({ format: FORMAT, style: '%', datefmt: null });
  const table = new KindTable();
  let reads = 0;
  const numbers = [...lines, ...lines].map((text) => {
    const bytes = Buffer.from(text);
    matchRecord(parser, bytes);
    const counted = new Proxy(bytes, {
      get(_, key) {
        reads++;
        return typeof bytes[key] === 'function' ? bytes[key].bind(bytes) : bytes[key];
      },
    });
    return table.matched(parser, 0, counted);
  });
  expect(numbers).toEqual([...range(0, lines.length), ...range(0, lines.length)]);
  return reads;
}

test.each([
  ['levels', (at) => line(at, 'done', `Level ${100_000 + at}`)],
  ['loggers', (at) => line(at, 'done', 'INFO', `conn.c${100_000 + at}`)],
])('the work of telling %s apart is in proportion to their number', (_, lineAt) => {
  expect(bytesRead(range(0, 400).map(lineAt))).toBeLessThan(5 * bytesRead(range(0, 100).map(lineAt)));
});
