import { expect, test } from 'vitest';
import * as logging from '../../../core/logging/index.ts';
import { captureStandardError, recording, runProgram } from './recording.ts';

const { LoggerAdapter, Manager, makeLogRecord } = logging;

test('a logger made late takes its place between its ancestors and descendants', () => {
  const manager = new Manager();
  const [leaf, cousin, top] = ['a.b.c.d', 'a.bc', 'a'].map((name) => manager.getLogger(name));
  const middle = top.getChild('b');
  middle.setLevel('ERROR');
  expect([leaf.parent, cousin.parent, middle.parent, top.parent]).toEqual([middle, top, top, manager.root]);
  expect([leaf.getEffectiveLevel(), cousin.getEffectiveLevel()]).toEqual([40, 30]);
  expect([...top.getChildren()].map(({ name }) => name)).toEqual(['a.bc', 'a.b']);
  expect(middle.getChildren().size).toBe(0);
  expect(manager.root.getChild('a.b')).toBe(middle);
  expect(['', 'root', undefined].map((name) => manager.getLogger(name) === manager.root)).toEqual([
    true,
    true,
    true,
  ]);
  expect(String(leaf)).toBe('<Logger a.b.c.d (ERROR)>');
});

test('what is enabled follows each change of level, disable and disabled', () => {
  const { manager, log } = recording();
  const lowest = () => [0, 10, 20, 30, 40, 50].find((level) => log.isEnabledFor(level));
  manager.root.level = 0;
  expect(lowest()).toBe(10);
  manager.disable = 'INFO';
  expect(lowest()).toBe(30);
  log.disabled = true;
  expect(lowest()).toBeUndefined();
});

test('hasHandlers stops where propagation does', () => {
  const { log } = recording();
  expect(log.hasHandlers()).toBe(true);
  log.propagate = false;
  expect(log.hasHandlers()).toBe(false);
});

test('level names go both ways, and a bad level is refused', () => {
  expect([30, 'WARN', 33, 'loud'].map((level) => logging.getLevelName(level))).toEqual([
    'WARNING',
    30,
    'Level 33',
    'Level loud',
  ]);
  const { log } = recording();
  expect(() => log.setLevel('info')).toThrow('Unknown level "info"');
  expect(() => log.log('INFO' as never, 'text')).toThrow('whole number');
  expect(() => new Manager().getLogger(7 as never)).toThrow('must be a string');
});

test('arguments are formatted only if the record is emitted', () => {
  const { log, lines } = recording();
  let formatted = 0;
  const costly = new (class {
    toString = () => `call ${++formatted}`;
  })();
  log.setLevel('INFO');
  log.debug('%s', costly);
  log.log(20, 'item %05d of %s', 7, costly);
  expect(lines).toEqual(['item 00007 of call 1']);
});

test('a last object is options only if it has just their names', () => {
  const { log, lines, records } = recording();
  log.info('%(extra)s and %(more)s', { extra: 1, more: 2 });
  log.info('%s', { a: 1 }, { extra: { user: 'ann' } });
  expect(lines).toEqual(['1 and 2', "{'a': 1}"]);
  expect(records[1].user).toBe('ann');
});

test.each(['message', 'asctime', 'name', 'lineno', 'getMessage', '__proto__'])(
  'extra may not overwrite %s',
  (key) => {
    expect(() => recording().log.info('text', { extra: { [key]: 1 } })).toThrow(`overwrite '${key}'`);
  },
);

test('each way to give an error prints it', () => {
  const { log, lines } = recording();
  const error = new RangeError('too far');
  log.exception('failed', error);
  log.exception('failed: %s', error);
  log.exception(error);
  log.exception('order %d failed', 7, error, { extra: { user: 'ann' } });
  log.warning('failed', error);
  log.warning('failed', { excInfo: error });
  log.exception('failed', 'a thrown string');
  log.warning('only its text: %s', error);
  expect(lines.map((line) => line.replace(/\n {4}at .*/g, ''))).toEqual([
    'failed\nRangeError: too far',
    'failed: too far\nRangeError: too far',
    'too far\nRangeError: too far',
    'order 7 failed\nRangeError: too far',
    'failed\nRangeError: too far',
    'failed\nRangeError: too far',
    'failed\na thrown string',
    'only its text: too far',
  ]);
});

test('a filter may answer with another record, which only its own handler sees', () => {
  const { log, recorder, lines } = recording();
  const masked: string[] = [];
  const handler = new logging.StreamHandler({ write: (text) => masked.push(text) });
  handler.addFilter({ filter: (record) => Object.assign(makeLogRecord(record), { msg: '***' }) });
  log.addHandler(handler);
  recorder.addFilter(new logging.Filter('shop'));
  log.info('secret');
  expect([masked, lines]).toEqual([['***\n'], ['secret']]);
});

test('an adapter adds its extra, merges on request, and nests', () => {
  const { log, lines } = recording('%(user)s %(message)s');
  class Prefixed extends LoggerAdapter {
    process(msg, options): [string, typeof options] {
      return [`[${this.name}] ${msg}`, options];
    }
  }
  const call = { extra: { user: 'bob' } };
  new LoggerAdapter(log, { user: 'ann' }).info('one', call);
  new LoggerAdapter(log, { user: 'ann' }, { mergeExtra: true }).info('two', call);
  new Prefixed(new LoggerAdapter(log, { user: 'ann' })).info('%s', 'three');
  expect(lines).toEqual(['ann one', 'bob two', 'ann [shop] three']);
});

test('without a last resort, the lack of handlers is mentioned once', () => {
  const written = captureStandardError();
  const manager = Object.assign(new Manager(), { lastResort: null });
  manager.getLogger('shop').error('one');
  manager.getLogger('jobs').error('two');
  expect(written()).toBe('No handlers could be found for logger "shop"\n');
});

test('the module-level functions configure the root on first use, and basicConfig then does nothing', () => {
  const { stderr } = runProgram(`
    logging.getLogger('shop').warning('last resort');
    logging.info('hidden');
    logging.basicConfig({ level: 'DEBUG', format: 'never %(message)s' });
    logging.debug('hidden');
    logging.log(40, '%d left', 3);
    logging.disable();
    logging.critical('hidden');`);
  expect(stderr).toBe('last resort\nERROR:root:3 left\n');
});

test('the caller is the code that logged, through functions, methods, adapters and held records', () => {
  const { stderr } = runProgram(`const format = '%(filename)s %(module)s %(funcName)s %(lineno)d';
    logging.basicConfig({ format }); const log = logging.getLogger('shop');
    logging.warning('top level');
    class Cart { async pay() { await 0; new logging.LoggerAdapter(log).error('method'); } }
    function complain() { log.log(30, 'for my caller', { stacklevel: 2 }); }
    function checkOut() { complain(); }
    await new Cart().pay(); checkOut();
    [1].forEach(() => log.exception('arrow'));
    logging.root.handlers = [new logging.MemoryHandler(9, { target: logging.root.handlers[0] })];
    (function later() { log.warning('held until exit'); })();`);
  const places = ['<module> 3', 'pay 4', 'checkOut 6', '<anonymous> 8', 'later 10'];
  expect(stderr).toBe(places.map((place) => `service.mjs service ${place}\n`).join(''));
});

test('the caller is not looked up for a format that does not need it, and stackInfo gives the stack', () => {
  const { stdout, stderr } = runProgram(`logging.basicConfig();
    let lookups = 0; const { captureStackTrace } = Error;
    Error.captureStackTrace = (...args) => { lookups++; captureStackTrace(...args); };
    logging.warning('plain'); console.log(lookups + '');
    (function outer() { logging.warning('where', { stackInfo: true }); })();`);
  expect(stdout).toBe('0\n');
  expect(stderr).toMatch(/where\nStack \(most recent call first\):\n {4}at outer \(/);
});
