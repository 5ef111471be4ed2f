// What CPython's Formatter writes with a format string, the same string reads back.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeLogs } from '../../fixtures/python.ts';
import { scratchFolder } from '../../fixtures/scratch.ts';
import { openLogs } from '../../fixtures/workspace.ts';

const pick = (record, names) => Object.fromEntries(names.map((name) => [name, record[name]]));

// Enough lines for the compiled scanner to take over from the general parser.
async function roundTrip(format, options = {}) {
  const path = join(scratchFolder(), 'app.log');
  const truth = writeLogs({ path, format, count: 700, ...options });
  const logs = await openLogs(path, { format, ...pick(options, ['datefmt']) });
  expect(logs.notices()).toEqual([]);
  return { truth, records: await logs.records() };
}

test.each([
  [
    '%',
    '%(asctime)s|%(name)s|%(levelname)s|%(levelno)s|%(pathname)s|%(filename)s|%(module)s|%(funcName)s|%(lineno)d|%(thread)d|%(threadName)s|%(process)d|%(processName)s|%(request_id)s|%(message)s',
    'pathname filename module funcName lineno thread threadName process processName request_id',
  ],
  [
    '%',
    '%(asctime)s %(name)-22s %(levelname)8s %(lineno)04d %(threadName)-20s: %(message)s',
    'lineno threadName',
  ],
  ['%', '%(asctime)s %(levelname)s %(name)s %(threadName)s %(message)s', 'threadName'],
  ['%', '%(asctime)s %(name)s %(pathname)s:%(lineno)d:%(levelname)s:%(message)s', 'pathname lineno'],
  ['%', '%(created)f %(levelno)d %(name)s %(thread)x %(funcName)r %(message)s', 'thread funcName'],
  ['%', '%(asctime)s 100%% 级别=%(levelname)s\t%(name)s\t%(message)s', ''],
  [
    '{',
    '{asctime} {{{levelname:^10}}} {name:.<24} {lineno:>5d} {threadName!r} {message}',
    'lineno threadName',
  ],
  ['$', '$asctime ${levelname}$$ $name ($funcName) $message', 'funcName'],
])('style %s: %s', async (style, format, fields) => {
  const names = fields.split(' ').filter(Boolean);
  const { truth, records } = await roundTrip(format, { style });
  expect(records.map((record) => pick(record, ['time', 'level', 'logger', 'message', 'fields']))).toEqual(
    truth.map((record) => ({
      time: new Date(record.time).toISOString(),
      level: record.levelname,
      logger: record.name,
      message: record.message,
      fields: pick(record, names),
    })),
  );
});

test('cut fields give the standard level, and values without their padding', async () => {
  const { truth, records } = await roundTrip(
    '%(asctime)s [%(threadName)-12.12s] [%(levelname)-5.5s]  %(message)s',
  );
  expect(records.map(({ level, fields }) => [level, fields.threadName])).toEqual(
    truth.map(({ levelname, threadName }) => [levelname, threadName.slice(0, 12).trimEnd()]),
  );
});

test('fields after the message are found, also after a message of several lines', async () => {
  const { truth, records } = await roundTrip('%(asctime)s %(levelname)s %(message)s [%(name)s:%(lineno)d]');
  expect(records.map(({ logger, fields, message }) => [logger, fields.lineno, message])).toEqual(
    truth.map(({ name, lineno, message }) => [name, lineno, message]),
  );
});

test.each([
  ['%Y-%m-%dT%H:%M:%S%z', 'Asia/Kolkata'],
  ['%m/%d/%Y %I:%M:%S %p', 'UTC'],
  ['%a, %d %b %Y %H:%M:%S %Z', 'UTC'],
  ['%A %-d %B %y %T', 'UTC'],
  ['%Y%m%d%H%M%S', 'UTC'],
  ['%Y年%m月%d日 %H时%M分%S秒', 'UTC'],
  ['%Y-%j %X', 'UTC'],
  ['%c', 'UTC'],
  ['%s', 'America/New_York'],
])('datefmt %s, with the milliseconds beside it', async (datefmt, tz) => {
  const format = '%(asctime)s.%(msecs)03d %(levelname)s %(message)s';
  const { truth, records } = await roundTrip(format, { datefmt, tz, step: 20_000_000 });
  expect(records.map(({ time }) => Date.parse(time!))).toEqual(truth.map(({ time }) => time));
});
