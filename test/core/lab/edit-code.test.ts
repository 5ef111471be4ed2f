import { expect, test } from 'vitest';
import { editCode } from '../../../core/lab/code/edit-code.ts';
import { exportSetup } from '../../../core/lab/export/export-setup.ts';
import { findingsOf } from '../../../core/lab/findings.ts';
import { Lab } from '../../../core/lab/lab.ts';
import { readSource } from '../../../core/lab/reader/read-source.ts';
import * as edits from '../../../renderer/features/lab/state/setup-edits.ts';
import { randomEdit } from '../../fixtures/diagram-edits.ts';
import { writtenByLab } from '../../fixtures/lab.ts';
import { range } from '../../fixtures/lines.ts';
import { randomSetup } from '../../fixtures/random-setups.ts';
import { PROBES, setupProgram, writtenByPython } from '../../fixtures/setup-programs.ts';

const CODE = `"""The shop's logs."""
import logging
import os

LEVEL = os.getenv("LEVEL", "info").upper()  # from the unit file

def setup(folder="logs"):
    log = logging.getLogger("shop")
    log.setLevel(LEVEL)
    disk = logging.FileHandler(os.path.join(folder, "shop.log"))
    disk.setFormatter(logging.Formatter("%(name)s %(message)s"))
    log.addHandler(disk)  # for the night shift
    return log
`;
const SETTINGS = `INSTALLED_APPS = []
LOGGING = {
    'version': 1,
    'handlers': {
        'out': {'class': 'logging.StreamHandler'}  # the journal takes it
    },
    'loggers': {
        'shop': {
            'handlers': ['out'],
            'level': 'INFO',  # quiet enough
            'propagare': False,
        },
    },
}
`;
const fixOf = (kind) => (setup) =>
  findingsOf(setup, new Lab(setup).overview).find((own) => own.kind === kind).fixed;
const FILE = { class: 'logging.handlers.RotatingFileHandler', options: { filename: 'b.log', maxBytes: 9 } };
const withFile = (setup) =>
  edits.withLogger(edits.withHandler(setup, 'more', FILE), 'shop', {
    handlers: [...edits.loggerOf(setup, 'shop').handlers, 'more'],
  });

test.each([
  [
    'a level, at its default',
    CODE,
    (s) => edits.withLogger(s, 'shop', { level: 'DEBUG' }),
    [['"info"', '"debug"']],
  ],
  [
    'a file name, in its folder',
    CODE,
    (s) => edits.withHandler(s, 'disk', { options: { filename: 'logs/all.log' } }),
    [['shop.log', 'all.log']],
  ],
  [
    'a format',
    CODE,
    (s) => edits.withFormatter(s, { ...s.formatters[0], format: '%(message)s', datefmt: '%H' }),
    [['"%(name)s %(message)s"', '"%(message)s", datefmt="%H"']],
  ],
  [
    'a setting that is not written yet',
    CODE,
    (s) => edits.withLogger(s, 'shop', { propagate: false }),
    [['    log.setLevel', '    log.propagate = False\n    log.setLevel']],
  ],
  [
    'a handler that is taken off',
    CODE,
    (s) => edits.withLogger(s, 'shop', { handlers: [] }),
    [['    log.addHandler(disk)  # for the night shift\n', '']],
  ],
  ['a new name', CODE, (s) => edits.renameHandler(s, 'disk', 'file'), [[/\bdisk\b/g, 'file_handler']]],
  [
    'a new handler, with its import',
    CODE,
    withFile,
    [
      ['import logging\n', 'import logging\nimport logging.handlers\n'],
      [
        '    return',
        '    more_handler = logging.handlers.RotatingFileHandler("b.log", maxBytes=9)\n    log.addHandler(more_handler)\n    return',
      ],
    ],
  ],
  [
    'a level in a dictionary',
    SETTINGS,
    (s) => edits.withLogger(s, 'shop', { level: 'ERROR' }),
    [["'INFO'", "'ERROR'"]],
  ],
  [
    'a new key',
    SETTINGS,
    (s) => edits.withHandler(s, 'out', { level: 'ERROR' }),
    [["Handler'}", "Handler', 'level': 'ERROR'}"]],
  ],
  [
    'a new entry',
    SETTINGS,
    withFile,
    [
      ["['out']", "['out', 'more']"],
      [
        '}  # the journal takes it',
        "},  # the journal takes it\n        'more': {'class': 'logging.handlers.RotatingFileHandler', 'filename': 'b.log', 'maxBytes': 9}",
      ],
    ],
  ],
  ['the fix of a misspelt key', SETTINGS, fixOf('misspelt'), [['propagare', 'propagate']]],
  [
    'the fix of silenced loggers',
    SETTINGS,
    fixOf('silenced'),
    [['    },\n}', "    },\n    'disable_existing_loggers': False,\n}"]],
  ],
  [
    'an argument of basicConfig',
    'import logging\nlogging.basicConfig(level=logging.INFO)\n',
    (s) => edits.withCall(s, 0, { level: 'ERROR', force: true }),
    [['INFO', 'ERROR, force=True']],
  ],
])('only the text that has to change does: %s', (_, code, change, replacements) => {
  const text = replacements.reduce((own, [from, to]) => own.replace(from, to), code);
  const wanted = change(readSource(code).setup);
  expect(editCode(code, wanted)).toEqual({ text, how: 'edited' });
  expect(editCode(code.replaceAll('\n', '\r\n'), wanted).text).toBe(text.replaceAll('\n', '\r\n'));
});

test("a change to one of Django's own loggers adds a block, and says so", () => {
  const code = 'DEBUG = True\nINSTALLED_APPS = []\n';
  const { text, how } = editCode(
    code,
    edits.withLogger(readSource(code).setup, 'django', { level: 'DEBUG' }),
  );
  expect([how, text.startsWith(code)]).toEqual(['appended', true]);
  expect(edits.loggerOf(readSource(text).setup, 'django')).toMatchObject({
    level: 'DEBUG',
    handlers: ['console', 'mail_admins'],
  });
});

test('after a random edit of exported code, each record goes as in the edited set-up', () => {
  const hows = range(1, 81).flatMap((seed) => {
    const { text } = exportSetup(randomSetup(seed * 7919), [], seed % 2 ? 'python' : 'dict-python');
    const { edited } = randomEdit(readSource(text).setup, seed * 104_729) ?? {};
    if (!edited) return [];
    const result = editCode(text, edited);
    expect(writtenByLab(readSource(result.text).setup, PROBES), result.text).toEqual(
      writtenByLab(edited, PROBES),
    );
    return result.how;
  });
  expect(hows.filter((how) => how === 'edited').length).toBeGreaterThan(0.9 * hows.length);
});

test('after a random edit of a generated program, CPython writes what the edited set-up does', () => {
  const choices = { 'python.copies-handlers': String(writtenByPython([]).copiesHandlers) };
  const runs = range(1, 41).flatMap((seed) => {
    const code = setupProgram(seed * 7919);
    const { edited } = randomEdit(readSource(code, { choices }).setup, seed * 104_729) ?? {};
    const { text, how } = edited ? editCode(code, edited, { choices }) : {};
    // Code that is written anew lacks the program's own classes, and its notice says so.
    return edited && how !== 'rewritten' ? { code: text, edited } : [];
  });
  const { results } = writtenByPython(runs);
  for (const [index, { code, edited }] of runs.entries())
    expect(results[index], code).toEqual(writtenByLab(edited, PROBES));
  expect(runs.length).toBeGreaterThan(25);
});
