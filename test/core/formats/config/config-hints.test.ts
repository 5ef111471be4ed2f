import { join, resolve } from 'node:path';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { readConfigHints } from '../../../../core/formats/config/config-hints.ts';
import { isConfigFile } from '../../../../core/formats/config/config-on-disk.ts';
import { formatIn } from '../../../../core/formats/config/pasted-format.ts';
import { readSource } from '../../../../core/lab/reader/read-source.ts';
import { checkedText } from '../../../../core/logging/config/config-text.ts';
import { scratchFolder } from '../../../fixtures/scratch.ts';

const format = '%(asctime)s %(levelname)s %(message)s';
const datefmt = '%d.%m.%Y %H:%M';
const CONFIGS = {
  'a.ini': `[loggers]\nkeys=root\n[handlers]\nkeys=file\n[formatters]\nkeys=f\n[logger_root]\nhandlers=file
[handler_file]\nclass=handlers.RotatingFileHandler\nformatter=f\nargs=('%(here)s/app.log', 'a', 9, 2, 'cp1252')
[formatter_f]\nformat=${format}\ndatefmt=${datefmt}`,
  'a.json': JSON.stringify({
    version: 1,
    formatters: { f: { format, datefmt } },
    handlers: {
      file: { class: 'my.Sink', filename: 'app.log', formatter: 'f', encoding: 'cp1252' },
      out: { class: 'logging.StreamHandler' },
    },
  }),
  'a.yaml': `base: &base {formatter: f, encoding: cp1252}\nlogging:\n  version: 1\n  formatters:
    f: {format: '${format}', datefmt: '${datefmt}'}\n  handlers:\n    file:\n      <<: *base\n      filename: app.log`,
  'a.toml': `[tool.logging]\nversion = 1\n[tool.logging.formatters.f]\nformat = "${format}"\ndatefmt = "${datefmt}"
[tool.logging.handlers.file]\nfilename = "app.log"\nformatter = "f"\nencoding = "cp1252"`,
  'a.py': `import os\nfrom pathlib import Path\nBASE_DIR = Path(__file__).resolve().parents[0]\nNAME: str = 'app'
COMMON = dict(formatter='f')\nLOGGING = {'version': 1, 'formatters': {'f': {'format': '${format}', 'datefmt': '${datefmt}'}},
  'handlers': {'file': {**COMMON, 'filename': os.path.join(BASE_DIR / 'x', '..', f'{NAME}.log')}}}
LOGGING['handlers']['file']['encoding'] = 'cp%d' % 1252`,
};

test.each(Object.entries(CONFIGS))('%s gives its log, also as Windows saves it', async (name, text) => {
  for (const content of [text, Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le')]) {
    const folder = scratchFolder({ [name]: content, 'app.log.1': '' });
    expect(isConfigFile(join(folder, name))).toBe(true);
    expect(await readConfigHints(join(folder, name))).toEqual({
      logs: [
        { handler: 'file', path: join(folder, 'app.log'), format, datefmt, encoding: 'cp1252', utc: false },
      ],
      formats: [{ format, datefmt, style: '%' }],
      notices: [],
    });
  }
  expect(checkedText(text).form).toBe(checkedText(text, name).form);
});

test.each([
  ['日志.log', 'gbk', (text) => iconv.encode(text, 'gbk')],
  ['Aufträge.log', 'cp1252', (text) => iconv.encode(text, 'cp1252')],
  ['Aufträge.log', 'left unread', (text) => Buffer.concat([Buffer.from(`${text} # `), Buffer.of(0xff)])],
])('%s is found from a config that is not all UTF-8 (%s)', async (name, how, encode) => {
  const text = `handlers:\n  file:\n    filename: ${name}`;
  const folder = scratchFolder({ 'a.yaml': encode(text), [name]: '' });
  expect(await readConfigHints(join(folder, 'a.yaml'))).toMatchObject({
    logs: [{ path: join(folder, name) }],
    notices: [expect.stringContaining(how)],
  });
});

test('a log of which only a dated backup is left is still looked for beside its config', async () => {
  const folder = scratchFolder({
    'a.yaml': 'handlers: {file: {filename: app.log}}',
    'app.2025-01-06.log': '',
  });
  expect((await readConfigHints(join(folder, 'a.yaml'))).logs).toMatchObject([
    { path: join(folder, 'app.log') },
  ]);
});

test('what cannot be read is named, and the rest is used', async () => {
  const folder = scratchFolder({
    's.py': `DIR = os.getenv('LOGS', 'logs')\ndef setup():\n    logging.config.dictConfig({'handlers': {
      'a': {'filename': pick()}, 'b': {'filename': DIR + '/b.log'}}})`,
    'b.ini': CONFIGS['a.ini'].replace('%(here)s', '%(logs)s'),
  });
  const { logs, notices } = await readConfigHints(join(folder, 's.py'));
  expect(logs.map(({ path }) => path)).toEqual([null, resolve('logs/b.log')]);
  expect(notices).toEqual([
    "s.py: line 1: The environment variable `LOGS` is taken to be unset, which gives 'logs'.",
    's.py: line 4: The file name `pick()` is not known, and is shown as <pick()>.',
  ]);
  const ini = await readConfigHints(join(folder, 'b.ini'));
  expect(ini.logs).toMatchObject([{ path: null, format }]);
  expect(ini.notices[0]).toContain('[handler_file] args: %(logs)s has no value');
});

test('code gives its files and formats, and says which times are UTC', async () => {
  const folder = scratchFolder({
    'app.log': '',
    'a.py': `import logging, time\nlogging.Formatter.converter = time.gmtime
def setup(name='app.log'):\n    logging.basicConfig(filename=name, format='${format}', datefmt='${datefmt}', encoding='locale')`,
  });
  expect(isConfigFile(join(folder, 'a.py'))).toBe(true);
  expect(await readConfigHints(join(folder, 'a.py'))).toEqual({
    logs: [{ handler: 'basicConfig', path: join(folder, 'app.log'), format, datefmt, utc: true }],
    formats: [{ format, datefmt, style: '%' }],
    notices: [],
  });
});

test('an expression among the arguments of an INI file is worked out', async () => {
  const text = CONFIGS['a.ini'].replace(
    "'%(here)s/app.log'",
    "os.path.join(os.getenv('LOGS', '/var/log'), 'app.log')",
  );
  expect(await readConfigHints(join(scratchFolder({ 'a.ini': text }), 'a.ini'))).toMatchObject({
    logs: [{ path: resolve('/var/log/app.log') }],
    notices: [expect.stringContaining('`LOGS` is taken to be unset')],
  });
});

const repeated = (line) => Array.from({ length: 40 }, (_, index) => line(index + 1, index)).join('\n');

test.each([
  ['big.json', ' '.repeat(2 ** 20 + 1), 'larger than 1 MiB'],
  ['deep.json', '['.repeat(99) + ']'.repeat(99), '64 deep'],
  ['deep.yaml', '['.repeat(500_000), '64 deep'],
  ['deep.py', `LOGGING = ${'['.repeat(99)}`, '64 deep'],
  ['loop.yaml', 'a: &a [*a]', '64 deep'],
  ['bomb.yaml', `a0: &a0 x\n${repeated((n, m) => `a${n}: &a${n} [*a${m}, *a${m}]`)}`, 'alias'],
  ['bomb.py', `a0 = 'x'\n${repeated((n, m) => `a${n} = a${m} + a${m}`)}`, 'sets up no logging'],
  ['bad.py', 'import logging\nlogging.basicConfig(', 'line 2.*never closed'],
  ['bad.toml', 'a = \n', 'TOML.*line 1'],
  ['other.json', '{"name": "x"}', 'no dictionary'],
])('%s is refused in one line', async (name, text, cause) => {
  const path = join(scratchFolder({ [name]: text }), name);
  await expect(readConfigHints(path)).rejects.toThrow(new RegExp(`^Cannot use .*${name}: .*${cause}.*$`));
});

test('a log in JSON is no configuration', () => {
  const folder = scratchFolder({ 'log.json': '{"handlers": 1}\n{"handlers": 2}\n' });
  expect(isConfigFile(join(folder, 'log.json'))).toBe(false);
});

test.each([
  [format, { format }],
  ['"%(name)s" "%(message)s', { format: '"%(name)s" "%(message)s' }],
  [`'${format}'`, { format }],
  [`"format": "${format}",`, { format }],
  [`format = ${format}`, { format }],
  [`h.setFormatter(logging.Formatter("${format}", '${datefmt}'))`, { format, datefmt }],
  [`F = '${format}'\nlogging.basicConfig(\n  level=logging.INFO, format=F,\n)`, { format }],
  ['logging.basicConfig()', { format: '%(levelname)s:%(name)s:%(message)s' }],
])('finds the format in %s', (text, found) => expect(formatIn(text)).toEqual(found));

test('damaged INI and Python give a configuration or a refusal, never a crash', () => {
  let state = 4;
  const below = (limit) => (state = (state * 48271) % 2147483647) % limit;
  const pieces = [
    ...`()[]{}'",:=.%\\\n#-*/ `.split(''),
    '**',
    "f'{",
    '"""',
    'lambda',
    '%(here)s',
    'LOGGING',
    'return ',
  ];
  for (let round = 0; round < 1500; round++) {
    const name = round % 2 ? 'a.py' : 'a.ini';
    let text = CONFIGS[name];
    for (let edits = 1 + below(5); edits > 0; edits--) {
      const at = below(text.length);
      text = text.slice(0, at) + pieces[below(pieces.length)] + text.slice(at + below(6));
    }
    try {
      expect(readSource(text, { path: name }).setup).toBeTypeOf('object');
    } catch (error) {
      expect(error, text).toMatchObject({ name: 'ConfigError' });
      expect((error as Error).cause, text).not.toBeInstanceOf(TypeError);
    }
  }
});
