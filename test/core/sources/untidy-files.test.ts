import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { line, numbered, numberedMessages, range } from '../../fixtures/lines.ts';
import { openFiles } from '../../fixtures/workspace.ts';

const json = (second, message) =>
  `${JSON.stringify({ asctime: `2025-01-06 00:00:0${second},000`, levelname: 'INFO', name: 'shop', message })}\n`;

test.each([
  ['text', line],
  ['JSON lines', json],
])('a byte-order mark in each file of %s never shows', async (_, write) => {
  const logs = await openFiles({
    'app.log.1': `\ufeff${write(0, 'old')}`,
    'app.log': `\ufeff${write(1, 'new')}`,
  });
  expect(await logs.records()).toMatchObject(['old', 'new'].map((message) => ({ message, level: 'INFO' })));
});

test.each(['\n', '\r\n', '\r\r\n'])('lines may end in %j, be blank, or lack the last end', async (end) => {
  const text = `${line(0, 'one done')}\n${line(1, 'two done')}${line(2, 'three done').trimEnd()}`;
  const logs = await openFiles({ 'app.log': text.replaceAll('\n', end) });
  expect(await logs.messages('/done$/')).toEqual(['one done', 'two done', 'three done']);
});

test('colour codes hide neither the level nor a phrase', async () => {
  const logs = await openFiles({
    'app.log': line(0, 'disk \x1b[1mfull\x1b[0m', '\x1b[31mERROR\x1b[0m') + numbered(1, 3),
  });
  expect(await logs.records('"disk full"')).toMatchObject([{ level: 'ERROR', message: 'disk full' }]);
});

test('a banner and printed lines stay in place, and are found', async () => {
  const logs = await openFiles({ 'app.log': `Shop 1.0\n${numbered(0, 2)}printed\n${numbered(2, 6)}` });
  expect((await logs.texts())[0]).toBe('Shop 1.0');
  expect(await logs.texts('printed')).toEqual([`${line(1, 'record 1')}printed`]);
});

test('all of a 2 MB line is searched and read', async () => {
  const message = `${'x'.repeat(2 << 20)} needle`;
  const logs = await openFiles({ 'app.log': numbered(0, 2) + line(2, message) + numbered(3, 5) });
  expect(await logs.messages('needle')).toEqual([message]);
});

test('the record after a run of NULs parses', async () => {
  const logs = await openFiles({ 'app.log': '\0'.repeat(5001) + numbered(0, 3) });
  expect(await logs.messages()).toEqual(numberedMessages(0, 3));
});

test('an empty file with an odd name opens and is followed', async () => {
  const logs = await openFiles({ '日志 [1].log': '' });
  expect(await logs.messages()).toEqual([]);
  appendFileSync(join(logs.folder, '日志 [1].log'), numbered(0, 2));
  await logs.catchUp();
  expect(await logs.messages()).toEqual(numberedMessages(0, 2));
});

test('twelve backups without times go by their numbers', async () => {
  const numbers = range(1, 13);
  const logs = await openFiles(
    Object.fromEntries(numbers.map((number) => [`app.log.${number}`, `INFO:root:${number}\n`])),
  );
  expect(await logs.messages()).toEqual(numbers.toReversed().map(String));
});

test('two families merge by time, and each can be left out', async () => {
  const logs = await openFiles({ 'all.log': line(0, 'a') + line(2, 'c'), 'error.log': line(1, 'b') });
  expect(await logs.messages()).toEqual(['a', 'b', 'c']);
  expect(await logs.messages('-file:error.log')).toEqual(['a', 'c']);
});

test('a JSON line that was cut short is a record of its own, and its keys are not taken for fields', async () => {
  const cut = json(2, 'the disk filled up').slice(0, -10);
  const logs = await openFiles({ 'app.log': `${json(0, 'a')}${json(1, 'b')}${cut}\n${json(3, 'c')}` });
  expect((await logs.records()).map(({ logger, message }) => [logger, message])).toEqual([
    ['shop', 'a'],
    ['shop', 'b'],
    [null, cut],
    ['shop', 'c'],
  ]);
});

test('JSON from a format string is read even where a quote or a line break has broken it', async () => {
  const messages = ['ready', 'no such key "sku"', 'paid', 'two\nlines', 'said "a", "b": 1"', 'done'];
  const write = (message, second) =>
    `{"time": "2025-01-06T00:00:0${second}", "level": "ERROR", "name": "shop", "n": ${second}, "message": "${message}"}\n`;
  const logs = await openFiles({ 'app.log': messages.map(write).join('') });
  expect(await logs.records()).toMatchObject(
    messages.map((message, second) => ({
      time: `2025-01-06T00:00:0${second}.000Z`,
      level: 'ERROR',
      logger: 'shop',
      message,
    })),
  );
});
