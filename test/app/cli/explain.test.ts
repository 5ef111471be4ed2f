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
    assumptions: [expect.stringContaining('RequireDebugFalse'), expect.stringContaining('AdminEmailHandler')],
    findings: [{ kind: 'misspelt', fix: 'Write `propagate`.' }, { kind: 'doubled' }],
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
