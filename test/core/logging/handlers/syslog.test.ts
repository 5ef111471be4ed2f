import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SysLogHandler } from '../../../../core/logging/handlers/syslog.ts';
import { scratchFolder } from '../../../fixtures/scratch.ts';
import {
  datagramReceiver,
  HOST,
  loggerWith,
  runPython,
  startPython,
  streamReceiver,
  watchFaults,
} from './receivers.ts';

const LEVELS = [10, 20, 25, 30, 40, 50];

async function udp() {
  const { port, datagrams } = await datagramReceiver();
  return { options: { address: [HOST, port] }, text: () => datagrams.join('|') };
}

async function tcp() {
  const { port, text } = await streamReceiver();
  return { options: { address: [HOST, port], socktype: 1, facility: 'local3' }, text };
}

async function unix() {
  const address = join(scratchFolder(), 'socket');
  return {
    options: { address, facility: SysLogHandler.LOG_DAEMON },
    text: (await streamReceiver(address)).text,
  };
}

test.for([udp, tcp, unix])('sends the bytes that CPython sends: %o', async (start) => {
  const [theirs, ours] = [await start(), await start()];
  await runPython(`
import logging, logging.handlers
options = ${JSON.stringify(theirs.options)}
if isinstance(options['address'], list): options['address'] = tuple(options['address'])
handler = logging.handlers.SysLogHandler(**options)
logging.basicConfig(level=1, format='%(message)s', handlers=[handler])
for level in ${JSON.stringify(LEVELS)}: logging.log(level, 'größe %d', level)
handler.ident, handler.append_nul = 'shöp: ', False
logging.error('last')`);
  const handler = new SysLogHandler(ours.options);
  const logger = loggerWith(handler);
  for (const level of LEVELS) logger.log(level, 'größe %d', level);
  Object.assign(handler, { ident: 'shöp: ', append_nul: false });
  logger.error('last');

  await expect.poll(theirs.text).toMatch(/shöp: last$/);
  await expect.poll(ours.text).toBe(theirs.text());
});

test('has the constants and names that CPython has', async () => {
  const script = `
import json, logging.handlers
print(json.dumps({key: value for key, value in vars(logging.handlers.SysLogHandler).items()
                  if key.startswith('LOG_') or key.endswith('_names')}))`;
  expect(Object.fromEntries(Object.entries(SysLogHandler))).toMatchObject(
    JSON.parse(await runPython(script)),
  );
});

test('says why a Unix datagram socket cannot be used', async () => {
  const faults = watchFaults();
  const address = join(scratchFolder(), 'socket');
  await startPython(`
import socket, sys
server = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
server.bind(${JSON.stringify(address)})
print(0)
sys.stdin.read()`)();
  const handler = new SysLogHandler({ address });
  loggerWith(handler).info('lost');
  await handler.flush();

  expect(faults).toEqual([expect.stringContaining('Node has no Unix datagram sockets')]);
  expect(() => new SysLogHandler({ address, socktype: 2 })).toThrow('Node has no Unix datagram sockets');
});

test('bad arguments are refused', () => {
  const address = join(scratchFolder(), 'socket');
  expect(() => new SysLogHandler({ address, facility: 'toString' })).toThrow("Unknown facility 'toString'");
  expect(() => new SysLogHandler({ address, socktype: 3 })).toThrow('The socktype must be');
  expect(() => new SysLogHandler({ address: [HOST] })).toThrow('must be [host, port]');
});
