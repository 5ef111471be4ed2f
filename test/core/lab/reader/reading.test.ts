import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findingsOf } from '../../../../core/lab/findings.ts';
import { Lab } from '../../../../core/lab/lab.ts';
import { readSource } from '../../../../core/lab/reader/read-source.ts';
import { writtenByLab } from '../../../fixtures/lab.ts';
import { scratchFolder } from '../../../fixtures/scratch.ts';

const read = (code, options = {}) => readSource(`import logging, os, sys\n${code}`, options);
const info = (logger = 'shop', level = 'INFO', message = 'hi') => ({ logger, level, message });
const written = ({ setup }, probe = info()) => writtenByLab(setup, [probe])[0].map((pair) => pair.join(': '));
const ids = ({ assumptions }) => assumptions.map(({ id }) => id);
const ON = ['standard error: INFO:shop:hi'];
const ADD =
  "logging.getLogger('shop').addHandler(logging.StreamHandler()); logging.getLogger('shop').setLevel(20)";
const ONCE = ['standard error: hi'];

describe('code is followed, with nothing assumed', () => {
  test.each([
    ['a star import', 'from logging import *\nbasicConfig(level=INFO)', ON],
    [
      'match',
      "mode = 'b'\nmatch mode:\n  case 'a': level = 40\n  case 'b' | 'c': level = 20\n  case _: level = 50\nlogging.basicConfig(level=level)",
      ON,
    ],
    [
      'a flag in a global',
      `done = False\ndef setup():\n  global done\n  if done: return\n  done = True\n  ${ADD}\nsetup(); setup()`,
      ONCE,
    ],
    [
      'a cached function',
      `import functools\n@functools.lru_cache(None)\ndef setup(n):\n  ${ADD}\nsetup(1); setup(1)`,
      ONCE,
    ],
    [
      'a singleton by `__new__`',
      `class L:\n  it = None\n  def __new__(cls):\n    if cls.it is None:\n      cls.it = super().__new__(cls)\n      ${ADD}\n    return cls.it\nL(); L()`,
      ONCE,
    ],
    [
      'a singleton by its metaclass',
      `class S(type):\n  made = {}\n  def __call__(cls, *a):\n    if cls not in cls.made: cls.made[cls] = super(S, cls).__call__(*a)\n    return cls.made[cls]\nclass L(metaclass=S):\n  def __init__(self):\n    ${ADD}\nL(); L()`,
      ONCE,
    ],
    [
      'a dataclass and an enum',
      'from dataclasses import dataclass\nfrom enum import Enum\nclass Level(Enum):\n  LOW = 20\n@dataclass\nclass C:\n  level: Level = Level.LOW\nlogging.basicConfig(level=C().level.value)',
      ON,
    ],
    [
      'a decorator',
      'def logged(f):\n  def inner():\n    logging.basicConfig(level=20)\n    return f()\n  return inner\n@logged\ndef main(): pass\nmain()',
      ON,
    ],
    [
      'a context manager',
      'import contextlib\n@contextlib.contextmanager\ndef quiet():\n  logging.disable()\n  yield\n  logging.disable(0)\nlogging.basicConfig(level=20)\nwith quiet(): pass',
      ON,
    ],
    [
      'a check that ends the program',
      "if not os.getenv('TOKEN'):\n  logging.error('no token')\n  sys.exit(1)\nlogging.basicConfig(level=20)",
      ON,
    ],
    ['the call that `logging.warning` makes', "logging.warning('early')\nlogging.basicConfig(level=20)", []],
    [
      'conditions that do not bear on logging',
      "import db\nlogging.basicConfig(level=20)\nif db.ready(os.getenv('URL', 'x')):\n  logging.info('ready')\nwhile True:\n  db.poll()",
      ON,
    ],
    ['Python 2', "print 'starting', 1L\nprint >>sys.stderr, 1.\nlogging.basicConfig(level=20)", ON],
    [
      'a handler that is appended twice',
      `${ADD}\nlog = logging.getLogger('shop')\nlog.handlers.append(log.handlers[0])`,
      [...ONCE, ...ONCE],
    ],
    [
      'a file that dictConfig closes',
      "import logging.config\nlogging.basicConfig(filename='a.log', filemode='w', level=20)\nlogging.config.dictConfig({'version': 1})",
      [],
    ],
    [
      'a level with a name of its own',
      "logging.addLevelName(20, 'NOTE')\nlogging.basicConfig(level='NOTE')",
      ['standard error: NOTE:shop:hi'],
    ],
  ])('%s', (_, code, lines) => {
    const reading = read(code);
    expect([written(reading), ids(reading)]).toEqual([lines, []]);
  });

  test('a snippet that is indented and lacks its imports', () => {
    const { setup } = readSource(
      "    h = RotatingFileHandler('a.log', 'a', 10, 2)\n    logging.getLogger().addHandler(h)\n",
    );
    expect(setup.handlers).toMatchObject([
      { name: 'h', line: 1, options: { filename: 'a.log', maxBytes: 10, backupCount: 2 } },
    ]);
  });

  test.each([
    'f = logging.Formatter()\nf.converter = time.gmtime',
    'logging.Formatter.converter = time.gmtime\nf = logging.Formatter()',
    'class F(logging.Formatter):\n  converter = time.gmtime\nf = F()',
  ])('UTC in %j', (code) => {
    const reading = read(
      `import time\n${code}\nh = logging.StreamHandler()\nh.setFormatter(f)\nlogging.root.addHandler(h)`,
    );
    expect([reading.setup.formatters[0].utc, ids(reading)]).toEqual([true, []]);
  });

  test('a filter tells why it dropped a record', () => {
    const { setup } = read(
      `${ADD}\nlogging.getLogger('shop').addFilter(lambda r: r.levelno <= logging.INFO)`,
    );
    expect(new Lab(setup).send(info('shop', 'ERROR')).summary).toBe(
      'Dropped: filter `filter` on `shop` drops it, since its level is above INFO.',
    );
  });

  test('a config file that the code loads, with the changes that it makes', () => {
    const code =
      "import logging.config, yaml\nwith open('log.yaml') as f:\n  c = yaml.safe_load(f)\nc['root']['level'] = 'INFO'\nlogging.config.dictConfig(c)\nlogging.config.fileConfig('none.ini')";
    const folder = scratchFolder({
      'log.yaml': 'version: 1\nhandlers:\n  out: {class: logging.StreamHandler}\nroot: {handlers: [out]}',
    });
    const reading = read(code, { path: join(folder, 'app.py') });
    expect([written(reading), ids(reading)]).toEqual([ONCE, ['path.log.yaml', 'unread.none.ini']]);
  });
});

describe('what is not known is stated with its line, and can be flipped', () => {
  test.each([
    ["logging.basicConfig(level=os.getenv('LEVEL', 'warning').upper())", 'env.LEVEL', 'INFO', 2],
    ["if os.environ.get('MODE') == 'dev':\n  logging.basicConfig(level=20)", 'env.MODE', 'dev', 2],
    [
      'import settings\nlogging.basicConfig(level=20 if settings.DEBUG else 40)',
      'if.settings.DEBUG',
      'true',
      3,
    ],
    [
      "import argparse\np = argparse.ArgumentParser()\np.add_argument('-v', '--verbose', action='store_true')\nlogging.basicConfig(level=20 if p.parse_args().verbose else 30)",
      'args.verbose',
      'true',
      4,
    ],
    ['def setup(level=logging.ERROR):\n  logging.basicConfig(level=level)', 'setup.level', 'INFO', 2],
    ['logging.basicConfig()\ndef chatty():\n  logging.root.setLevel(20)', 'call.chatty', 'true', 3],
    [
      'import pins\nlogging.basicConfig()\npins.setup()\ndef setup():\n  logging.root.setLevel(20)',
      'call.setup',
      'true',
      5,
    ],
    [
      'try:\n  import rich\n  level = 30\nexcept ImportError:\n  level = 20\nlogging.basicConfig(level=level)',
      'try.import-rich',
      'false',
      2,
    ],
    ["logging.basicConfig(level=20)\nif __name__ == '__main__':\n  logging.disable()", '__name__', 'app', 3],
    [
      'import own\nlogging.basicConfig(level=20)\nlogging.root.handlers[0].addFilter(own.Quiet())',
      'filter.Quiet',
      'false',
      4,
    ],
    [
      'import settings\nlogging.basicConfig(level=getattr(logging, settings.LEVEL))',
      'level.settings.LEVEL',
      'ERROR',
      3,
    ],
  ])('%j', (code, id, answer, line) => {
    const usual = read(code);
    const flipped = read(code, { choices: { [id]: answer } });
    expect(usual.assumptions).toMatchObject([
      ...(id === 'setup.level' ? [{ id: 'call.setup' }] : []),
      { id, line, alternatives: expect.arrayContaining([answer]) },
    ]);
    expect(flipped.assumptions).toContainEqual(
      expect.objectContaining({ id, value: answer, isChosen: true }),
    );
    expect([written(usual), written(flipped)]).toEqual(expect.arrayContaining([[], ON]));
    expect(ids(read(`\n\nunrelated = 1\n${code}`))).toEqual(ids(usual));
  });

  test('two conditions that matter only together', () => {
    const code =
      'import o\na = b = False\nif o.debug: a = True\nif o.verbose: b = True\nlogging.basicConfig(level=20 if a and b else 30)';
    expect(ids(read(code))).toContain('if.o.debug');
    expect(ids(read(code, { choices: { 'if.o.debug': 'true' } }))).toContain('if.o.verbose');
  });

  test.each([
    ["import lib\nlib.tune(logging.getLogger('shop'))", 'code.lib.tune'],
    ['import lib\nif lib.debug:\n  lib.tune(logging.root)', 'code.lib.tune'],
    ['import lib\nlogging.root.addHandler(lib.make())', 'level.lib.make'],
    [
      'from rich.logging import RichHandler\nlogging.basicConfig(handlers=[RichHandler()])',
      'class.handler.RichHandler',
    ],
    ['from lib import setup_logging\nsetup_logging()', 'code.setup_logging'],
    ['import lib.logging_config', 'import.lib.logging_config'],
    ["exec(open('more.py').read())", 'code.exec'],
    ['import lib\nlogging.basicConfig(**lib.options)', 'options.lib.options'],
    [
      "import lib, logging.config\nc = {'version': 1}\nlib.fill(c)\nlogging.config.dictConfig(c)",
      'config.lib.fill-c',
    ],
    ['import lib\nfor name in lib.NOISY:\n  logging.getLogger(name).setLevel(40)', 'for.lib.NOISY'],
    ['import lib\nlogging.root.handlers = lib.handlers()', 'handlers.lib.handlers'],
    ['from lib import log\nlog.setLevel(10)', 'logger.log'],
    ['logging.lastResort = None', 'code.logging'],
    ["logging.getLogger('a').parent = logging.getLogger('b')", 'parent.a'],
    [
      'class L(logging.Logger):\n  def handle(self, record): pass\nlogging.setLoggerClass(L)\nlogging.getLogger("a")',
      'logger-class',
    ],
    [
      'seen = set()\ndef once(r):\n  new = r.msg not in seen\n  seen.add(r.msg)\n  return new\nlogging.root.addFilter(once)',
      'filter.once',
    ],
    ['import app\ndef create():\n  @app.hook\n  def late(): logging.basicConfig()\ncreate()', 'call.late'],
  ])('unread code in %j', (code, id) => expect(ids(read(code))).toContain(id));
});

test('a set-up class is followed through `cls(...)` and a `__new__` that keeps instances by name', () => {
  const code = `class L:
  made = {}
  def __new__(cls, name):
    if name not in cls.made: cls.made[name] = super().__new__(cls)
    return cls.made[name]
  def __init__(self, name):
    ${ADD}
  @classmethod
  def get(cls, name): return cls(name)
`;
  for (const rest of ['', "def setup_logging(): L.get('shop')"]) {
    const reading = read(code + rest);
    expect(written(reading)).toEqual(ONCE);
    expect(ids(reading)).toEqual([rest ? 'call.setup_logging' : 'call.L.get']);
  }
});

test('a set-up function that nothing is seen to lead to is stated', () => {
  const reading = read(`def setup():\n  ${ADD}\ndef start():\n  if False: setup()`);
  expect(written(reading)).toEqual([]);
  expect(reading.assumptions).toMatchObject([{ id: 'uncalled.setup', line: 2 }]);
});

describe('what Python would refuse', () => {
  test.each([
    ["logging.basicConfig(level='info')", "line 2: Unknown level 'info'. Write it in capitals."],
    ["\nlogging.basicConfig(filename='a', stream=sys.stdout)", 'line 3: `basicConfig` takes only one of'],
    [
      "h = logging.FileHandler(\n  'a',\n  maxBytes=1)",
      'line 4: handlers.h.maxBytes: FileHandler has no such option.',
    ],
    [
      "LOGGING = {'version': 1, 'root': {\n'handlers': ['none']}}",
      "line 3: root.handlers[0]: 'none' is not among the handlers",
    ],
    ['logging.root.addHandler(logging.StreamHandler)', 'line 2: logging.StreamHandler is a class.'],
    [
      'import a, logging.config\nlogging.config.dictConfig(a.CONFIG)',
      'line 3: the configuration in `a.CONFIG` cannot be read.',
    ],
  ])('%j', (code, message) => expect(() => read(code)).toThrow(message));

  test('a choice that is no answer', () => {
    expect(() => read('if a.debug: logging.disable()', { choices: { 'if.a.debug': 'maybe' } })).toThrow(
      'Choose among true, false.',
    );
  });
});

test.each([
  [
    'code',
    "import logging\nh = logging.StreamHandler()\nlogging.root.addHandler(h)\nlog = logging.getLogger('a')\nlog.addHandler(h)\nidle = logging.FileHandler('a.log')",
    [5, 6],
  ],
  [
    'YAML',
    'version: 1\ndisable_existing_loggers: no\nroot:\n  handlers: [h]\nloggers:\n  a:\n    handlers: [h]\nhandlers:\n  h: {class: logging.StreamHandler}\n  idle: {class: logging.StreamHandler}',
    [6, 10],
  ],
])('findings in %s have their lines', (_, text, [doubled, unreachable]) => {
  const { setup } = readSource(text);
  expect(findingsOf(setup, new Lab(setup).overview)).toMatchObject([
    { kind: 'doubled', line: doubled },
    { kind: 'unreachable', line: unreachable },
  ]);
});

const repeated = (count, line) =>
  Array.from({ length: count }, (_, index) => line(index + 1, index)).join('\n');

test.each([
  ['a loop without end', 'n = 0\nwhile True:\n  n += 1'],
  [
    'nested long loops',
    'for a in range(10**9):\n  for b in range(10**9):\n    for c in range(10**9): x = [a] + [b]',
  ],
  ['recursion', 'def f(n): return f(n + 1) + f(n + 2)\nf(0)'],
  [
    'text that doubles',
    `a0 = 'xx'\n${repeated(60, (n, m) => `a${n} = a${m} + a${m}`)}\nb = 'x' * 10**12 + '%999999999d' % 1 + f'{1:999999999}'`,
  ],
  [
    'lists that double',
    `a0 = [1]\n${repeated(60, (n, m) => `a${n} = [a${m}, a${m}] + a${m}`)}\nimport copy\na60 == copy.deepcopy(a59)\nsend(a60)`,
  ],
  ['a dict that holds itself', "d = {}\nd['d'] = d\nd == {'d': d}\nlogging.root.addFilter(make(option=d))"],
  ['huge numbers', 'n = 9 ** 9 ** 9 ** 9 << 10 ** 10'],
  ['a long chain', `n = ${'1 + '.repeat(5000)}1\nm = a${'.b'.repeat(5000)}\nk = ${'not '.repeat(500)}a`],
  ['many conditions', repeated(300, (n) => `if a.b${n}: x = ${n}`)],
])('reading ends, and keeps the set-up, after %s', (_, code) => {
  expect(written(read(`logging.basicConfig(level=20)\n${code}`))).toEqual(ON);
});

test('a set-up loop that is too long to follow is refused or stated', () => {
  expect(() => read("for n in range(900): logging.getLogger(f'a{n}').setLevel(10)")).toThrow(
    'more than 500 loggers',
  );
  expect(ids(read('n = 0\nwhile True:\n  n += 1\n  logging.root.setLevel(n)'))).toEqual([
    expect.stringMatching(/^rest\./),
  ]);
});
