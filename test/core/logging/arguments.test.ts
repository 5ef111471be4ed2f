import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test } from 'vitest';
import * as logging from '../../../core/logging/index.ts';
import { findPython313 } from '../../fixtures/python.ts';
import { scratchFolder } from '../../fixtures/scratch.ts';
import { recording, runProgram } from './recording.ts';

const PYTHON = findPython313();
const HOST = '127.0.0.1';
const { FileHandler, Filter, Formatter, Logger, LoggerAdapter, LogRecord, RotatingFileHandler } = logging;
const { SMTPHandler, TimedRotatingFileHandler } = logging;

afterEach(logging.shutdown);

/** For each name that CPython has too, its positional parameters. */
const SIGNATURES = `
import inspect, json, logging, logging.handlers, queue, sys
found = {"makeRecord": logging.root.makeRecord}
for name in sys.argv[1:]:
    for module in (logging, logging.handlers, queue):
        if inspect.isclass(getattr(module, name, None)): found[name] = getattr(module, name)
print(json.dumps({
    name: [p.name for p in inspect.signature(value).parameters.values() if p.kind == p.POSITIONAL_OR_KEYWORD]
    for name, value in found.items()}))`;

/** Values that are not the defaults. No record is sent, so no handler connects. */
function samples(owner) {
  const filename = join(scratchFolder(), 'app.log');
  return Object.assign(
    { filename, mode: 'w', encoding: 'latin-1', delay: true, errors: 'replace' },
    { maxBytes: 10, backupCount: 2, when: 'W2', interval: 3, utc: true, atTime: { hour: 2, minute: 30 } },
    { fmt: '{message}', datefmt: '%H', style: '{', validate: false, name: 'shop', level: 30 },
    { capacity: 7, flushLevel: 20, target: new logging.NullHandler(), flushOnClose: false },
    { host: HOST, port: 9020, url: '/log', method: 'POST', context: { ca: 'none' } },
    { mailhost: HOST, fromaddr: 'a@shop.invalid', toaddrs: ['b@shop.invalid'], subject: 'Log' },
    { credentials: ['ann', 'secret'], secure: owner === 'HTTPHandler' || [], timeout: 3 },
    { address: [HOST, 5140], facility: 'local0', socktype: 1, stream: { write() {} } },
    { queue: new logging.Queue(), maxsize: 4 },
    { logger: logging.root, extra: { user: 'ann' }, mergeExtra: true },
  );
}

describe.skipIf(!PYTHON)("CPython's signatures", () => {
  const { Manager: _, ...exported } = logging;
  const signatures = PYTHON
    ? JSON.parse(execFileSync(PYTHON, ['-c', SIGNATURES, ...Object.keys(exported)]).toString())
    : {};
  const { LogRecord: ofRecord, makeRecord: ofMakeRecord, ...ofClasses } = signatures;

  test('cover every class', () => expect(Object.keys(ofClasses)).toHaveLength(21));

  test.each(Object.keys(ofClasses))('%s takes its arguments in the same order', (owner) => {
    const Class = exported[owner];
    const names = ofClasses[owner].map((name) => name.replace('merge_extra', 'mergeExtra'));
    const byName = samples(owner);
    const values = names.map((name) => byName[name]);
    const made = new Class(...values);
    const stated = names.filter((name) => name in made && !(name === 'mode' && 'maxBytes' in made));
    expect(stated.map((name) => made[name])).toEqual(stated.map((name) => byName[name]));
    expect(() => new Class(...values, 'surplus')).toThrow(/too many arguments|handlers one by one/);

    // A private field cannot be read, but a refusal shows which parameter a place belongs to.
    const required =
      Class.signature?.required.length ?? { LoggerAdapter: 2, Logger: 2, QueueListener: 1 }[owner];
    for (let place = required; place < names.length; place++) {
      const before = values.slice(0, place);
      expect(() => new Class(...before, Symbol('wrong'))).toThrow(`The ${names[place]} of ${owner} must be`);
      const options = Object.fromEntries(names.slice(place).map((name) => [name, byName[name]]));
      expect(new Class(...before, options)).toEqual(made);
    }
  });

  test('LogRecord and makeRecord take theirs in the same order', () => {
    const error = new Error('no stock');
    const given = {
      name: 'shop',
      level: 40,
      msg: '%d left',
      args: [3],
      exc_info: error,
      func: 'buy',
      sinfo: 'Stack',
    };
    const byName = {
      ...given,
      pathname: '/srv/cart.py',
      fn: '/srv/cart.py',
      lineno: 7,
      lno: 7,
      extra: { user: 'ann' },
    };
    const record = new LogRecord(...ofRecord.map((name) => byName[name]));
    const made = logging.root.makeRecord(...ofMakeRecord.map((name) => byName[name]));
    const formatter = new Formatter(
      '%(name)s %(levelname)s %(pathname)s %(module)s:%(lineno)d %(funcName)s %(message)s',
    );
    for (const each of [record, made])
      expect(formatter.format(each)).toMatch(
        /^shop ERROR \/srv\/cart.py cart:7 buy 3 left\n[^]*no stock[^]*\nStack$/,
      );
    expect(made.user).toBe('ann');
  });
});

test('a handler with positional arguments rotates', () => {
  const folder = scratchFolder();
  const { log } = recording();
  log.addHandler(new RotatingFileHandler(join(folder, 'a.log'), 'a', 10, 2));
  for (const word of ['first', 'second', 'third', 'fourth']) log.info(word);
  const files = readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]);
  expect(Object.fromEntries(files)).toEqual({
    'a.log': 'fourth\n',
    'a.log.1': 'third\n',
    'a.log.2': 'second\n',
  });
});

test('undefined keeps a default, null is None, and options may follow', () => {
  const path = join(scratchFolder(), 'a.log');
  const handler = new FileHandler(path, undefined, null, true, { level: 'INFO' }, undefined);
  expect(handler).toMatchObject({ mode: 'a', encoding: 'utf-8', delay: true, level: 20 });
  expect(new logging.StreamHandler(process.stdout, { level: 'ERROR' }).level).toBe(40);
  expect(new logging.JsonFormatter(null, null, '{').fmt).toBe('{asctime} {levelname} {name} {message}');
});

test('an object in the place of an object is the options only if it names one', () => {
  const path = join(scratchFolder(), 'a.log');
  const timed = (last) => new TimedRotatingFileHandler(path, 'midnight', 1, 0, null, true, true, last);
  expect(timed({ hour: 2 }).rolloverAt % 86_400).toBe(7200);
  expect(timed({ level: 'INFO' }).level).toBe(20);
  expect(() => timed(new Date())).toThrow('not an instance of Date');
});

test.each([
  [
    (path) => new RotatingFileHandler(path, 10, 2),
    'The mode of RotatingFileHandler must be text, not a number.',
  ],
  [
    (path) => new RotatingFileHandler(path, 'w', '10'),
    'maxBytes of RotatingFileHandler must be a number, not text',
  ],
  [(path) => new FileHandler(path, 'w', { mode: 'a' }), 'The mode of FileHandler was given twice'],
  [(path) => new FileHandler(path, { mode: 'w' }, 'utf-8'), 'must be text, not an object'],
  [(path) => new FileHandler({ filename: path }), 'The filename of FileHandler must be a path'],
  [(path) => new logging.StreamHandler(path), 'must be an object with a write method'],
  [() => new logging.MemoryHandler(5, new logging.NullHandler()), 'not an instance of NullHandler'],
  [() => new SMTPHandler(HOST, 'a', 'b', 'Log', 'secret'), /credentials .* not text\.$/],
  [() => new Formatter({ style: '{' }), 'The fmt of Formatter must be text'],
  [() => new Filter(() => true), 'The name of Filter must be text, not a function'],
  [() => new LoggerAdapter('shop'), 'must be a logger or an adapter'],
  [() => new LoggerAdapter(logging.root, {}, { merge_extra: true }), 'no option "merge_extra"'],
  [() => new LogRecord('shop', 20, 'cart.py', 7, 'text'), 'LogRecord takes name, level, pathname'],
  [() => logging.basicConfig(10), 'basicConfig takes its options in an object'],
  [() => logging.addLevelName('TRACE', 5), 'a number and then a name'],
])('no file is touched by a call that is refused with $1', (make, message) => {
  const folder = scratchFolder();
  expect(() => make(join(folder, 'a.log'))).toThrow(message);
  expect(readdirSync(folder)).toEqual([]);
});

test('a subclass may have options of its own, whatever their names', () => {
  class Callback extends logging.Handler {}
  expect(new Callback({ level: 'INFO', write() {} }).level).toBe(20);
  const stream = { level: 'loud', write() {} };
  expect(new logging.StreamHandler(stream).stream).toBe(stream);
});

test('a logger that is made directly stands outside the tree, and obeys disable', () => {
  const { recorder, lines } = recording();
  const log = new Logger('alone', 'INFO');
  log.addHandler(recorder);
  log.debug('too low');
  log.setLevel('DEBUG');
  log.debug('heard');
  logging.disable();
  log.critical('disabled');
  logging.disable(0);
  expect(lines).toEqual(['heard']);
  expect([log.parent, String(log), log.getChild('db').name]).toEqual([
    null,
    '<Logger alone (DEBUG)>',
    'alone.db',
  ]);
  expect(logging.getLogger('alone')).not.toBe(log);
});

test('warn is warning, on a logger, an adapter and the module, and knows its caller', () => {
  const { stderr } =
    runProgram(`logging.basicConfig({ format: '%(levelname)s %(name)s %(funcName)s %(message)s' });
    const log = logging.getLogger('shop');
    function buy() { log.warn('%d left', 3); new logging.LoggerAdapter(log).warn('adapted'); logging.warn('plain'); }
    buy();
    log.setLevel('ERROR');
    log.warn('dropped');`);
  expect(stderr).toBe('WARNING shop buy 3 left\nWARNING shop buy adapted\nWARNING root buy plain\n');
});
