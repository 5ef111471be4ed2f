import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fileConfig } from '../../../../core/logging/index.ts';
import { scratchFolder } from '../../../fixtures/scratch.ts';
import { recording } from '../recording.ts';

const INI = `; The shop's logging
[loggers]
keys = root
[handlers]
keys: file, console
[formatters]
keys = plain

[logger_root]
level = INFO
handlers = file,console

[handler_file]
class = handlers.RotatingFileHandler
Formatter = plain
args = ('%(name)s.log', 'a', 10 * 1024, 5)

[handler_console]
class = StreamHandler
args = (sys.stdout,)

[formatter_plain]
format = %(asctime)s
  %(message)s
datefmt =
`;

function configure(text) {
  const folder = scratchFolder({ 'logging.ini': text });
  const options = {
    manager: recording().manager,
    defaults: { name: 'shop' },
    resolvePath: (name) => join(folder, name),
  };
  return { folder, handlers: fileConfig(join(folder, 'logging.ini'), options) };
}

test.each([
  ['LF', INI],
  ['a byte-order mark and CRLF', `\ufeff${INI.replaceAll('\n', '\r\n')}`],
])('args are read as literals, in a file with %s', (_, text) => {
  const { folder, handlers } = configure(text);
  expect(handlers.get('file')).toMatchObject({ name: 'file', maxBytes: 10_240, backupCount: 5 });
  expect(handlers.get('file')!.formatter!.fmt).toBe('%(asctime)s\n%(message)s');
  expect((handlers.get('console') as unknown as { stream }).stream).toBe(process.stdout);
  expect(readdirSync(folder)).toEqual(['logging.ini', 'shop.log']);
});

test.each([
  [
    "'%(name)s.log'",
    "open('a.log', 'w').name",
    "[handler_file] args: open('a.log', 'w').name is not a literal",
  ],
  ['(sys.stdout,)', '(sys.stdout)', '[handler_console] args: it must be a tuple'],
  ['(sys.stdout,)', '(sys.stdout.constructor,)', '[handler_console] args: sys.stdout.constructor is unknown'],
  ['(sys.stdout,)', '(sys.stdout,', '[handler_console] args: it ends too soon'],
  ['%(name)s.log', '%(other)s.log', '[handler_file] args: %(other)s has no value'],
  ['level = INFO', 'level = LOUD', '[logger_root] level: Unknown level'],
  ['keys = plain', 'keys = plain, fancy', '[formatter_fancy]: there is no such section'],
  ['keys = root', 'keys = shop', '[loggers] keys: it must name root'],
  ['level = INFO', 'level', 'line 10 is neither'],
  [INI, '', 'is empty'],
])('%s replaced by %s is refused with its place', (good, bad, message) => {
  expect(() => configure(INI.replace(good, bad))).toThrow(message);
});

// No record is sent, so these handlers open nothing.
test.each([
  ['SocketHandler', "('logs.example', handlers.DEFAULT_TCP_LOGGING_PORT)"],
  ['DatagramHandler', "('logs.example', handlers.DEFAULT_UDP_LOGGING_PORT)"],
  ['SysLogHandler', "(('logs.example', handlers.SYSLOG_UDP_PORT), handlers.SysLogHandler.LOG_USER)"],
  ['SMTPHandler', "('mail.example', 'from@example.test', ['to@example.test'], 'Trouble')"],
  ['HTTPHandler', "('logs.example:9022', '/log', 'GET')"],
  ['MemoryHandler', '(10, ERROR)'],
])('%s takes its args as in Python', (name, args) => {
  const { handlers } = configure(
    INI.replace('StreamHandler', `handlers.${name}`).replace('(sys.stdout,)', args),
  );
  expect(handlers.get('console')!.constructor.name).toBe(name);
});
