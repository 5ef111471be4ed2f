// The keys that spare most records `shapeOf` must never change an answer.
import { expect, test } from 'vitest';
import { BlockRunner } from '../../../app/search/block-runner.ts';
import { separateReaderOf } from '../../../app/workers/records.ts';
import { KeyTable } from '../../../core/analysis/patterns/key-table.ts';
import { keyWriterFor } from '../../../core/analysis/patterns/message-keys.ts';
import { shapeRecords } from '../../../core/analysis/patterns/record-shapes.ts';
import { KEY_BUFFER, writeKey } from '../../../core/analysis/patterns/shape-key.ts';
import { isPadded, shapeOf } from '../../../core/analysis/patterns/shape.ts';
import { randomFrom } from '../../fixtures/random.ts';
import { openFiles } from '../../fixtures/workspace.ts';

const SIGNS = [...`17aZ_.-=:/@\\()[]{}<>"',;é用`.split(''), 'key=', 'id:', 'k'.repeat(39), '😀'];
const WORDS = [
  'get',
  'Key',
  '7',
  '31',
  '2025',
  'a=7',
  '(7',
  'KB',
  's),',
  'ms',
  'µs',
  '1m',
  'Mon',
  'Mar',
  '8:05',
  'PM',
];
const GAPS = ['  ', '\t', '\u00a0', '\u2003', '\u2028', '\u3000', '\ufeff', '\x01', '\r', '\n'];
const ODDITIES = [
  '\x1b[31m',
  '#012',
  'Traceback (most recent call last):#012',
  '7 '.repeat(45),
  'a '.repeat(101),
];

function messagesFrom(seed, count) {
  const { below, pick, chance } = randomFrom(seed);
  const some = (most, make) => Array.from({ length: 1 + below(most) }, make).join('');
  const word = () =>
    chance(3) ? pick(...ODDITIES) : chance(50) ? pick(...WORDS) : some(6, () => pick(...SIGNS));
  const gap = () => (chance(8) ? pick(...GAPS) : ' ');
  return Array.from({ length: count }, () => some(3, () => gap() + word()).slice(chance(95) ? 1 : 0));
}

function keyOf(message) {
  const bytes = Buffer.from(message);
  const length = writeKey(bytes, bytes.toString('latin1'), 0, bytes.length);
  return length < 0 ? undefined : Buffer.from(KEY_BUFFER, 0, length).toString();
}

test('a key has the shape and the padding of its message', () => {
  const marks = { '\x01': '<*>', '\x02': '<\tdate>', '\x03': '<\tquantity>' };
  const messages = messagesFrom(1, 60_000).filter((message) => keyOf(message) !== undefined);
  expect(messages.length).toBeGreaterThan(30_000);
  const answers = new Map();
  const wrong = messages.filter((message) => {
    const [own, shape] = [keyOf(message)!, shapeOf(message)];
    const answer = `${isPadded(message)} ${shape}`;
    if (!answers.has(own)) answers.set(own, answer);
    const masked = (word) => [...word].map((sign) => marks[sign] ?? sign).join('');
    const shapeWords = shape.split(' ');
    const words = own.split(' ').filter(Boolean).slice(0, 40);
    const isMisread = words.some(
      (word, place) => masked(word) !== word && masked(word) !== shapeWords[place],
    );
    return isMisread || answers.get(own) !== answer;
  });
  expect(wrong.slice(0, 5)).toEqual([]);
});

test('messages that differ only in their values share a key', () => {
  expect(keyOf('用户 4 GET /a/1 id=7b1f, took 3 ms')).toBeTypeOf('string');
  expect(keyOf('用户 4 GET /a/1 id=7b1f, took 3 ms')).toBe(keyOf('用户 55 GET /b id=c0, took 2 hours'));
});

test('a full table of keys keeps what it has', () => {
  const bytes = Buffer.from(new ArrayBuffer(8));
  const table = new KeyTable(bytes.buffer);
  const numbers = Array.from({ length: 20_000 }, (_, number) => number);
  for (const number of numbers) table.getOrAdd(bytes.write(String(number)), number);
  const found = numbers.map((number) => table.getOrAdd(bytes.write(String(number)), -1));
  expect(found).toEqual(numbers.map((number) => (number < 8192 ? number : -1)));
});

const TIME = '2025-01-06 10:00:00,000';

test.each([
  ['text', '%(asctime)s %(levelname)s %(message)s', (message) => `${TIME} INFO ${message}\n`],
  ['CRLF', '%(asctime)s %(levelname)s %(message)s', (message) => `${TIME} INFO ${message}\r\n`],
  ['a field last', '%(asctime)s %(message)s %(lineno)d', (message) => `${TIME} ${message} 12\n`],
  ['JSON', undefined, (message) => `${JSON.stringify({ time: TIME, level: 'INFO', message, n: 5 })}\n`],
  ['logfmt', undefined, (message) => `time="${TIME}" level=info msg=${JSON.stringify(message)} n=5\n`],
])('records in %s get the shapes that reading them in full gives', async (_, format, lineOf) => {
  const text = messagesFrom(2, 5000).map(lineOf).join('');
  const { workspace } = await openFiles({ 'app.log': Buffer.from(text) }, { format });
  const [block] = workspace.store.blocks;
  const reader = separateReaderOf(new BlockRunner(workspace).recordsOf(block, 0, block.count));
  const indexes = [...Array.from({ length: block.count }).keys()].filter((index) => index % 7 !== 0);

  const writeKeyOf = keyWriterFor(reader);
  expect(indexes.filter((index) => writeKeyOf(index) >= 0).length).toBeGreaterThan(2000);
  const { texts, numbers, padded } = shapeRecords(reader, Uint16Array.from(indexes));
  expect(indexes.map((index) => [texts[numbers[index] - 1], padded?.[index] === 1])).toEqual(
    indexes
      .map((index) => reader.textOf(index).message)
      .map((message) => [shapeOf(message), isPadded(message)]),
  );
});
