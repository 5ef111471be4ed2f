import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { logloom } from '../../fixtures/command.ts';
import { scratchFolder } from '../../fixtures/scratch.ts';

const SETTINGS = `
import os
open('ran', 'w')
LOGGING = {
    'version': 1,
    'disable_existing_loggers': False,
    'filters': {'production': {'()': 'django.utils.log.RequireDebugFalse'}},
    'handlers': {
        'file': {'class': 'logging.FileHandler', 'filename': 'shop.log', 'mode': 'w'},
        'mail': {'class': 'django.utils.log.AdminEmailHandler', 'level': 'ERROR', 'filters': ['production']},
    },
    'root': {'handlers': ['file', 'mail'], 'level': 'INFO'},
    'loggers': {'shop': {'handlers': ['file'], 'propagare': False}},
}`;
const INI =
  '[loggers]\nkeys=root,shop\n[handlers]\nkeys=\n[formatters]\nkeys=\n[logger_root]\nhandlers=\n[logger_shop]\nqualname=shop\nhandlers=\npropagare=0\n';

test('--json gives the handlers, the assumptions and the findings, and nothing is run or written', async () => {
  const cwd = scratchFolder({ 'settings.py': SETTINGS });
  const { stdout } = await logloom(
    ['explain', 'settings.py', '--logger', 'shop.db', '--level', 'error', '--json'],
    { cwd },
  );
  expect(JSON.parse(stdout)).toMatchObject({
    delivered: ['file', 'file', 'mail'],
    assumptions: [expect.stringMatching(/^Line 4: `DEBUG`/), expect.stringContaining('AdminEmailHandler')],
    choices: [{ id: 'if.DEBUG', line: 4, value: 'false', alternatives: ['true'] }, { line: 10 }],
    findings: [{ kind: 'misspelt', fix: 'Write `propagate`.', line: 13 }, { kind: 'doubled' }],
  });
  expect(readdirSync(cwd)).toEqual(['settings.py']);
});

test('the text form tells of the last resort and of a misspelt INI key', async () => {
  const { stdout } = await logloom(['explain', 'log.ini', '--logger', 'shop', '--level', '30'], {
    cwd: scratchFolder({ 'log.ini': INI }),
  });
  expect(stdout).toMatch(/Delivered to `lastResort`[^]*ignores the key `propagare` of `shop`/);
});

test('a config that Python would refuse ends with status 2, its key and the cause', async () => {
  const cwd = scratchFolder({ 'log.ini': INI.replace('propagare=0', 'level=LOUD') });
  const run = await logloom(['explain', 'log.ini', '--logger', 'shop', '--level', 'info'], { cwd });
  expect(run).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^logloom: .*\[logger_shop\] level: Unknown level.*\n$/),
  });
});

const DICTIONARY = `LOGGING = {'version': 1, 'disable_existing_loggers': False, 'root': {'handlers': ['screen'], 'level': LEVEL},
    'filters': {'gate': {'()': 'django.utils.log.RequireDebugTrue'}}, 'handlers': {
    'screen': {'class': 'logging.StreamHandler'}, 'gated': {'class': 'logging.StreamHandler', 'filters': ['gate']},
    'disk': {'class': 'logging.FileHandler', 'filename': 'a.log', 'encoding': 'locale'}}}`;

test('a settings file is followed through its conditions and its changes, on top of Django', async () => {
  const code = `DEBUG = False\nINSTALLED_APPS = []\nif DEBUG: LEVEL = 'DEBUG'\nelse: LEVEL = 'ERROR'\n${DICTIONARY}
LOGGING['root']['handlers'] += ['gated']\nLOGGING['root']['handlers'].append('disk')`;
  const { stdout } = await logloom(
    ['explain', 's.py', '--logger', 'django.request', '--level', 'info', '--json'],
    { cwd: scratchFolder({ 's.py': code }) },
  );
  expect(JSON.parse(stdout)).toMatchObject({ delivered: ['screen', 'disk'], assumptions: [] });
});

const APP = `import logging, os, time
logging.Formatter.converter = time.gmtime
logging.basicConfig(filename='a.log', format='%(message)s ~ %(asctime)s ~ %(levelname)s', level=os.getenv('LEVEL', 'ERROR'))`;

test('an assumption is printed with its line and the flag that flips it', async () => {
  const { stdout } = await logloom(['explain', 'app.py', '--logger', 'shop', '--level', 'info'], {
    cwd: scratchFolder({ 'app.py': APP }),
  });
  expect(stdout).toMatch(
    /^✗ .*ERROR[^]*- Line 3: The environment variable `LEVEL`.*\n {2}Flip: --assume env.LEVEL=DEBUG \(or INFO, /,
  );
});

test('the format and the UTC times of a log are taken from its code', async () => {
  const cwd = scratchFolder({ 'app.py': APP, 'a.log': 'door open ~ 2025-03-14 09:00:00,000 ~ ERROR\n' });
  const { stdout } = await logloom(['query', '--config', 'app.py', '--json'], {
    cwd,
    env: { TZ: 'Asia/Tokyo' },
  });
  expect(JSON.parse(stdout)).toMatchObject({
    time: '2025-03-14T09:00:00.000Z',
    level: 'ERROR',
    message: 'door open',
  });
});
