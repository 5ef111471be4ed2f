// The lines here are those that Django 6.0, uvicorn 0.54, gunicorn 25.3 and Flask 3.1 write.
import { expect, test } from 'vitest';
import { readSource } from '../../../../core/lab/reader/read-source.ts';
import { writtenByLab } from '../../../fixtures/lab.ts';

const DJANGO = 'INSTALLED_APPS = []\n';
const CONSOLE =
  "'version': 1, 'handlers': {'console': {'class': 'logging.StreamHandler'}}, 'root': {'handlers': ['console']}";
const [OUT, ERR] = ['standard output', 'standard error'];
const GUNICORN = '[0-0-0 0:0:0 ZONE] [0]';

test.each([
  [`${DJANGO}DEBUG = True`, 'django.request', 'INFO', [`${ERR}: hi`]],
  [DJANGO, 'django.request', 'INFO', []],
  [DJANGO, 'django.request', 'ERROR', ['django.utils.log.AdminEmailHandler: hi']],
  [DJANGO, 'django.server', 'INFO', [`${ERR}: [0/MONTH/0 0:0:0,0] hi`]],
  [`${DJANGO}LOGGING_CONFIG = None\nLOGGING = {${CONSOLE}}`, 'django.server', 'INFO', []],
  [
    `${DJANGO}DEBUG = True\nLOGGING = {${CONSOLE}, 'disable_existing_loggers': False}`,
    'django.db',
    'INFO',
    [`${ERR}: hi`, `${ERR}: hi`],
  ],
  [`${DJANGO}DEBUG = True\nLOGGING = {${CONSOLE}}`, 'django.request', 'ERROR', []],
  [
    `from configurations import Configuration\nclass Dev(Configuration):\n  ${DJANGO}  DEBUG = True`,
    'django',
    'INFO',
    [`${ERR}: hi`],
  ],
  ["import uvicorn\nuvicorn.run(app, log_level='debug')", 'uvicorn.error', 'DEBUG', [`${ERR}: DEBUG:    hi`]],
  [
    'import uvicorn\nuvicorn.run(app)',
    'uvicorn.access',
    'INFO',
    [`${OUT}: INFO:     0.0.0.0:0 - "GET / HTTP/0.0" 0 OK`],
  ],
  ['import uvicorn\nuvicorn.run(app, access_log=False)', 'uvicorn.access', 'INFO', []],
  [
    "import uvicorn\nfrom uvicorn.config import LOGGING_CONFIG as C\nC['loggers']['shop'] = {'handlers': ['default']}\nuvicorn.run(app)",
    'shop',
    'ERROR',
    [`${ERR}: ERROR:    hi`],
  ],
  [
    "import logging, uvicorn\nlogging.root.addHandler(logging.StreamHandler())\nif __name__ == '__main__': uvicorn.run('app:app')",
    'shop',
    'ERROR',
    [`${ERR}: hi`, `${ERR}: hi`],
  ],
  ['import logging, fastapi\napp = fastapi.FastAPI()', 'uvicorn.error', 'INFO', [`${ERR}: INFO:     hi`]],
  ["loglevel = 'debug'\nerrorlog = 'e.log'", 'gunicorn.error', 'DEBUG', [`e.log: ${GUNICORN} [DEBUG] hi`]],
  ["accesslog = '-'", 'gunicorn.access', 'INFO', [`${OUT}: hi`]],
  [
    "logconfig_dict = {'version': 1}",
    'gunicorn.error',
    'INFO',
    [`${ERR}: ${GUNICORN} [INFO] hi`, `${OUT}: ${GUNICORN} [INFO] hi`],
  ],
  [
    "import logging, flask\napp = flask.Flask('shop')\napp.logger.handlers = logging.getLogger('gunicorn.error').handlers",
    'shop',
    'ERROR',
    [`${ERR}: ${GUNICORN} [ERROR] hi`],
  ],
  [
    "import logging, flask\napp = flask.Flask('shop')\napp.logger.addHandler(logging.FileHandler('a.log'))",
    'shop',
    'ERROR',
    [`${ERR}: [0-0-0 0:0:0,0] ERROR in app: hi`, 'a.log: hi'],
  ],
])('%j: %s at %s', (code, logger, level, lines) => {
  const [written] = writtenByLab(readSource(code).setup, [{ logger, level, message: 'hi' }]);
  const timeless = (line) =>
    line
      .replace(/ [-+]\d{4}\]/, ' ZONE]')
      .replace(/\/[A-Z][a-z]{2}\//, '/MONTH/')
      .replace(/\d+/g, '0');
  expect(written.map((pair) => timeless(pair.join(': ')))).toEqual(lines);
});

test('a logger below one that Django has set up may exist already, and then is switched off', () => {
  const code = `${DJANGO}LOGGING = {${CONSOLE}}`;
  const probe = { logger: 'django.template', level: 'WARNING', message: 'hi' };
  const written = (choices) =>
    writtenByLab(readSource(code, { logger: probe.logger, choices }).setup, [probe])[0];
  expect(readSource(code, { logger: probe.logger }).assumptions).toMatchObject([{ id: 'exists', line: 2 }]);
  expect([written({}).length, written({ exists: 'true' }).length]).toEqual([1, 0]);
});
