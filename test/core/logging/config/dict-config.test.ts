import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as logging from '../../../../core/logging/index.ts';
import { scratchFolder } from '../../../fixtures/scratch.ts';
import { Recorder, recording } from '../recording.ts';

const { dictConfig, register } = logging;
const stream = { class: 'logging.StreamHandler' };
const rotating = { class: 'logging.handlers.RotatingFileHandler', filename: 'new.log' };

test.each([
  [{ version: 2 }, 'version: it must be 1, not 2'],
  [{ handlers: { h: {} } }, 'handlers.h.class: it is missing'],
  [
    { handlers: { h: { class: 'logging.StreamHandle' } } },
    'handlers.h.class: logging.StreamHandle is unknown',
  ],
  [
    { handlers: { h: { class: 'logging.Filter.constructor' } } },
    'handlers.h.class: logging.Filter.constructor is unknown',
  ],
  [{ handlers: { h: { ...stream, level: 'LOUD' } } }, 'handlers.h.level: Unknown level "LOUD"'],
  [
    { handlers: { h: { ...stream, formatter: 'f' } } },
    "handlers.h.formatter: 'f' is not among the formatters",
  ],
  [
    { handlers: { h: { ...stream, stream: 'ext://sys.stdbad' } } },
    'handlers.h.stream: sys.stdbad is unknown',
  ],
  [
    { handlers: { h: { ...stream, stream: 'sys.stdout' } } },
    'handlers.h.stream: The stream has no write method',
  ],
  [
    { handlers: { h: { ...stream, level: 'cfg://levels.none' } } },
    'handlers.h.level: cfg://levels.none leads nowhere',
  ],
  [
    { handlers: { h: { ...rotating, maxbytes: 9 } } },
    'handlers.h.maxbytes: RotatingFileHandler has no such option',
  ],
  [{ handlers: { h: { ...rotating, maxBytes: '9 MB' } } }, 'handlers.h.maxBytes: maxBytes must be a number'],
  [{ handlers: { h: { ...rotating, filename: 'no/a.log' } } }, 'handlers.h.filename: the folder'],
  [{ handlers: { h: { class: 'logging.FileHandler' } } }, 'handlers.h.filename: it is missing'],
  [
    { handlers: { h: { class: 'logging.handlers.MemoryHandler', capacity: 1, target: 'h' } } },
    "handlers.h.target: 'h' depends on itself",
  ],
  [{ formatters: { f: { format: '%(name' } } }, 'formatters.f.format: "%(name" at column 1'],
  [
    { loggers: { 'shop.db': { handlers: ['nope'] } } },
    `loggers["shop.db"].handlers[0]: 'nope' is not among the handlers`,
  ],
  [{ loggers: { shop: { filters: [7] } } }, 'loggers.shop.filters[0]: 7 is not a filter'],
  [{ root: { handlers: 'keep' } }, "root.handlers: it must be a list, not 'keep'"],
  [{ incremental: true, handlers: { nope: { level: 10 } } }, 'no handler has this name'],
])('%j is refused with its key, and changes nothing', (bad, message) => {
  const { manager, log, lines } = recording();
  const folder = scratchFolder({ 'kept.log': 'kept\n' });
  const keep = { class: 'logging.FileHandler', filename: 'kept.log', mode: 'w' };
  const config = {
    version: 1,
    root: { level: 'CRITICAL' },
    ...bad,
    handlers: { keep, ...(bad as { handlers }).handlers },
  };
  expect(() => dictConfig(config, { manager, resolvePath: (name) => join(folder, name) })).toThrow(message);
  log.debug('still here');
  expect(lines).toEqual(['still here']);
  expect(readdirSync(folder)).toEqual(['kept.log']);
  expect(readFileSync(join(folder, 'kept.log'), 'utf8')).toBe('kept\n');
});

test('factories, references and properties, without changing the dictionary', () => {
  const { manager, log } = recording();
  const written: string[] = [];
  class Shouting extends logging.Formatter {
    format(record) {
      return super.format(record).toUpperCase();
    }
  }
  register('shop.Shouting', Shouting);
  register(
    'shop.without',
    ({ word }) =>
      (record) =>
        !record.getMessage().includes(word),
  );
  register('shop.output', { write: (text) => written.push(text) });
  const config = {
    version: 1,
    shared: { formats: ['%(name)s %(message)s'] },
    formatters: { loud: { '()': 'shop.Shouting', format: 'cfg://shared.formats[0]' } },
    filters: { quiet: { '()': 'shop.without', word: 'backup' } },
    handlers: {
      buffer: {
        class: 'logging.handlers.MemoryHandler',
        capacity: 9,
        flushLevel: 'WARNING',
        target: 'cfg://handlers.out',
      },
      out: {
        ...stream,
        stream: 'ext://shop.output',
        formatter: 'loud',
        filters: ['quiet'],
        '.': { terminator: '!' },
      },
    },
    loggers: { shop: { level: 'ext://logging.INFO', handlers: ['buffer'] } },
  };
  const before = structuredClone(config);
  const handlers = dictConfig(config, { manager });
  log.info('ready');
  log.warning('db backup');
  expect(written).toEqual(['SHOP READY!']);
  expect(logging.getHandlerByName('out')).toBe(handlers.get('out'));
  expect(config).toEqual(before);
});

test('classes and functions may stand in the dictionary itself, and incremental changes only levels', () => {
  const { manager, log } = recording();
  const own = { '()': Recorder, level: 'ERROR', filters: [(record) => record.msg !== 'drop'] };
  const handlers = dictConfig(
    { version: 1, handlers: { own }, loggers: { shop: { handlers: ['own'] } } },
    { manager },
  );
  log.warning('too low');
  dictConfig(
    {
      version: 1,
      incremental: true,
      handlers: { own: { level: 'INFO' } },
      loggers: { shop: { handlers: [] } },
    },
    { manager },
  );
  log.info('drop');
  log.info('shown');
  expect((handlers.get('own') as Recorder).lines).toEqual(['shown']);
});

test('a QueueHandler comes with a listener for the handlers that it names', () => {
  const { manager, log } = recording();
  const queued = {
    class: 'logging.handlers.QueueHandler',
    queue: { '()': 'queue.Queue', maxsize: 9 },
    handlers: ['own'],
    respect_handler_level: true,
  };
  const config = {
    handlers: { queued, own: { '()': Recorder, level: 'ERROR' } },
    loggers: { shop: { handlers: ['queued'] } },
  };
  const handlers = dictConfig({ version: 1, ...config }, { manager });
  const { listener } = handlers.get('queued') as logging.QueueHandler;
  listener!.start();
  log.info('too low');
  log.error('passed');
  listener!.stop();
  expect((handlers.get('own') as Recorder).lines).toEqual(['passed']);
});

test('basicConfig refuses options that conflict or are unknown, and force replaces the handlers', () => {
  const { manager, log, lines } = recording();
  const configure = (options) => logging.basicConfig({ force: true, ...options }, manager);
  expect(() => configure({ filename: 'a.log', stream: process.stdout })).toThrow('only one of');
  expect(() => configure({ loglevel: 10 })).toThrow('no option "loglevel"');
  log.info('old');
  const next = new Recorder();
  configure({ handlers: [next], style: '{' });
  log.info('new');
  expect([lines, next.lines]).toEqual([['old'], ['INFO:shop:new']]);
});
