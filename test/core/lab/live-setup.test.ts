import { expect, test } from 'vitest';
import { Lab } from '../../../core/lab/lab.ts';
import { setupOf } from '../../../core/lab/live/live-setup.ts';
import { treeOf } from '../../../core/lab/live/live-tree.ts';
import { plainLogger, UNTOUCHED } from '../../../core/lab/live/snapshot.ts';

const handler = (name, rest = {}) => ({
  name,
  class: 'logging.StreamHandler',
  base: 'logging.StreamHandler',
  level: 0,
  filters: [],
  formatter: null,
  options: {},
  ...rest,
});
const logger = (name, rest = {}) => ({ ...plainLogger(name), ...rest });

function delivered(snapshot, name) {
  const lab = new Lab(setupOf({ ...UNTOUCHED, ...snapshot }, new Map()).setup);
  const trace = lab.send({ logger: name, level: 'ERROR', message: 'text' });
  lab.dispose();
  return trace.delivered;
}

test('a disabled logger drops its own records, and still lends its handlers to its descendants', () => {
  const snapshot = {
    loggers: [
      logger('root'),
      logger('web', { disabled: true, handlers: ['console'] }),
      logger('web.new'),
      logger('web.old', { disabled: true }),
      logger('old', { disabled: true }),
    ],
    handlers: [handler('console')],
  };
  const names = ['web', 'web.new', 'web.old', 'old'];
  expect(names.map((name) => delivered(snapshot, name))).toEqual([[], ['console'], [], []]);
});

test('a handler or a format that no configuration could make is still traced', () => {
  const formatter = { class: 'logging.Formatter', format: '%(', datefmt: null, style: '%', defaults: {} };
  const timed = 'logging.handlers.TimedRotatingFileHandler';
  const handlers = [
    handler('a', { formatter }),
    handler('b', { class: timed, base: timed, options: { filename: 'b.log', when: 'never' } }),
    handler('c', { class: 'logging.Handler', base: null }),
  ];
  const loggers = [logger('root', { handlers: ['a', 'b', 'c'] })];
  expect(delivered({ loggers, handlers }, 'shop')).toEqual(['a', 'b', 'c']);
});

test('a level on a name that has no logger reaches its descendants, unless they have their own', () => {
  const loggers = [plainLogger('root', 30), plainLogger('gunicorn.error', 20), plainLogger('gunicorn.http')];
  const tree = treeOf({ ...UNTOUCHED, loggers }, new Map([['gunicorn', 10]]));
  expect(tree.map(({ name, effectiveLevel, programLevel }) => [name, effectiveLevel, programLevel])).toEqual([
    ['root', 'WARNING', 'WARNING'],
    ['gunicorn', 'DEBUG', null],
    ['gunicorn.error', 'INFO', 'INFO'],
    ['gunicorn.http', 'DEBUG', null],
  ]);
});
