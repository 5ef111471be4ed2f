// Where records begin and end, and how their fields split, with no format given.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { line, numbered } from '../../fixtures/lines.ts';
import { python } from '../../fixtures/python.ts';
import { scratchFolder } from '../../fixtures/scratch.ts';
import { openFiles, openLogs } from '../../fixtures/workspace.ts';

const recordsIn = async (text) => (await openFiles({ 'app.log': text })).records();

test('every kind of traceback is one record, which filters keep or hide whole', async () => {
  const folder = scratchFolder();
  const script = `
import builtins, json, logging
logging.basicConfig(filename='app.log', format='%(asctime)s %(levelname)s [%(name)s] %(message)s')
written = []
logging.root.handlers[0].addFilter(lambda record: written.append(logging.root.handlers[0].format(record)) or True)
def chained():
    try: {}['a']['b']
    except KeyError as error: raise ValueError('one\\n\\ntwo') from error
def during():
    try: 1 / 0
    except ZeroDivisionError: raise OSError('ERROR: 2025-01-06 10:00:00,000 again')
def grouped():
    if not hasattr(builtins, 'ExceptionGroup'): raise TypeError('old')
    error = ExceptionGroup('several', [TypeError('a'), ExceptionGroup('inner', [KeyError('b')])])
    error.add_note('WARNING: a note')
    raise error
for fail in (chained, during, grouped):
    try: fail()
    except Exception: logging.exception('failed')
    logging.warning('here', stack_info=True)
print(json.dumps(written))`;
  const written = python(script, null, { cwd: folder });
  const logs = await openLogs(join(folder, 'app.log'));
  expect(await logs.texts()).toEqual(written);
  expect(await logs.texts('ZeroDivisionError')).toEqual([written[2]]);
  expect(await logs.texts('-has:traceback')).toEqual([written[1], written[3], written[5]]);
});

test('a continuation line that holds a date, a long number or ERROR stays a continuation', async () => {
  const message =
    'rows:\n2025-01-06 10:00:00 paid\n1736121600123 4\nERROR: relation missing\nDETAIL: at 2025-01-06 10:00:01,123';
  const records = await recordsIn(numbered(0, 3) + line(3, message) + line(4, message));
  expect(records.slice(3).map((record) => record.message)).toEqual([message, message]);
});

test('separators in the message, a thread name with spaces and a drive letter split where the writer put them', async () => {
  const messages = ['ready', 'disk: full', 'a - b: [c] - INFO - d'];
  const text = ['MainThread', 'Thread-1 (run)', 'my own thread']
    .map(
      (thread, n) => `2025-01-06 10:00:00,000 - [${thread}] - D:\\shop\\db.py:42 - ERROR - ${messages[n]}\n`,
    )
    .join('');
  expect((await recordsIn(text))[2]).toMatchObject({
    level: 'ERROR',
    message: 'a - b: [c] - INFO - d',
    fields: { threadName: 'my own thread', pathname: 'D:\\shop\\db.py', lineno: 42 },
  });
});

test('each spelling gives the standard level, from the level field only', async () => {
  const spellings = ['INFO', 'WARN', 'WARNI', 'warning', 'W', 'CRITI', 'FATAL', 'ERRO', 'DEBG', 'INFO'];
  const records = await recordsIn(
    spellings.map((level, second) => line(second, 'an error: CRITICAL', level)).join(''),
  );
  expect(records.map(({ level }) => level).join(' ')).toBe(
    'INFO WARNING WARNING WARNING WARNING CRITICAL CRITICAL ERROR DEBUG INFO',
  );
});

test('other levels are kept as their own, and ranked where their rank is known', async () => {
  const levels = ['TRACE', 'NOTICE', 'SUCCESS', 'Level 25', 'AUDIT', 'INFO', 'WARNING'];
  const logs = await openFiles({
    'app.log': levels.map((level, second) => line(second, level, level)).join(''),
  });
  expect((await logs.records()).map(({ level }) => level)).toEqual(levels);
  expect(await logs.messages('level>info level<warning')).toEqual(['NOTICE', 'SUCCESS', 'Level 25']);
  expect(await logs.messages('level<debug OR level=audit')).toEqual(['TRACE', 'AUDIT']);
});

test('padding that the sample did not show is allowed for', async () => {
  const padded = (level) => `2025-01-06 10:00:00,000 [${level.padEnd(8)}] ${'db'.padEnd(6)}| ready\n`;
  const logs = await openFiles(
    { 'app.log': padded('INFO') + padded('WARNING') },
    { format: '%(asctime)s [%(levelname)s] %(name)s | %(message)s' },
  );
  expect(await logs.records()).toMatchObject([
    { level: 'INFO', logger: 'db', message: 'ready' },
    { level: 'WARNING', logger: 'db', message: 'ready' },
  ]);
});

test.each([
  ['WARNING:root:ready\n', { time: null, level: 'WARNING', logger: 'root' }],
  ['2025-01-06 10:00:00,000 ready\n', { time: '2025-01-06T10:00:00.000Z', level: null, logger: null }],
  ['ready\n', { time: null, level: null, logger: null }],
])('what %j lacks is null', async (text, parts) => {
  expect(await recordsIn(text)).toMatchObject([{ ...parts, message: 'ready' }]);
});

test('fields after the message, and an empty message, are parsed', async () => {
  const after = ['ready (now)', '', 'done'].map(
    (message) => `2025-01-06 10:00:00,000 INFO ${message} (db.py:7)\n`,
  );
  expect((await recordsIn(after.join(''))).map(({ message, fields }) => [message, fields.lineno])).toEqual([
    ['ready (now)', 7],
    ['', 7],
    ['done', 7],
  ]);
  const empty = await recordsIn(line(0, 'one') + line(1, '') + line(2, '').replace(' \n', '\n'));
  expect(empty.map(({ message }) => message)).toEqual(['one', '', '']);
});
