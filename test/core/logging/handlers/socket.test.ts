import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DatagramHandler } from '../../../../core/logging/handlers/datagram.ts';
import { SocketHandler } from '../../../../core/logging/handlers/socket.ts';
import { scratchFolder } from '../../../fixtures/scratch.ts';
import { datagramReceiver, HOST, loggerWith, startPython, watchFaults } from './receivers.ts';

/** Prints its port, and then each record that it rebuilds: its text, and the repr of each attribute. */
const receiver = (family, kind, address) => `
import io, json, logging, pickle, socket, struct
server = socket.socket(socket.${family}, socket.${kind})
server.bind(${address})
stream = server.type == socket.SOCK_STREAM
if stream: server.listen()
print(json.dumps(server.getsockname()[1]))
if stream: source = server.accept()[0].makefile('rb')
while True:
    if not stream: source = io.BytesIO(server.recv(65536))
    head = source.read(4)
    if not head: break
    sent = pickle.loads(source.read(struct.unpack('>L', head)[0]))
    text = logging.Formatter('%(levelname)s %(name)s %(funcName)s %(message)s').format(logging.makeLogRecord(sent))
    missing = sorted(set(vars(logging.makeLogRecord({}))) - set(sent))
    print(json.dumps({'text': text, 'missing': missing, **{key: repr(value) for key, value in sent.items()}}))
`;

async function overTcp() {
  const next = startPython(receiver('AF_INET', 'SOCK_STREAM', `('${HOST}', 0)`));
  return { handler: new SocketHandler(HOST, await next()), next };
}

async function overUdp() {
  const next = startPython(receiver('AF_INET', 'SOCK_DGRAM', `('${HOST}', 0)`));
  return { handler: new DatagramHandler(HOST, await next()), next };
}

async function overUnix() {
  const path = join(scratchFolder(), 'socket');
  const next = startPython(receiver('AF_UNIX', 'SOCK_STREAM', JSON.stringify(path)));
  await next();
  return { handler: new SocketHandler(path, null), next };
}

test.for([overTcp, overUdp, overUnix])('Python rebuilds the records: %o', async (start) => {
  const { handler, next } = await start();
  const logger = loggerWith(handler);
  (function checkOut() {
    logger.info('paid %d%% of %s', 50, 'café 🧾');
    logger.error('declined', new RangeError('no funds'));
  })();

  const first = await next();
  expect(first).toMatchObject({ text: 'INFO shop checkOut paid 50% of café 🧾', args: 'None', missing: [] });
  expect(first).not.toHaveProperty('message');
  const second = await next();
  expect(second.text).toMatch(/^ERROR shop checkOut declined\nRangeError: no funds\n {4}at /);
  expect(second.exc_info).toBe('None');
});

test('extras arrive as the like Python values, and times as floats', async () => {
  const { handler, next } = await overTcp();
  const logger = loggerWith(handler);
  const loop = [];
  loop.push(loop);
  const extra = {
    numbers: [-1, 2 ** 40, 10n ** 30n, 0.5, NaN],
    nested: { yes: true, no: false, none: null, empty: [{}] },
    map: new Map<unknown, string>([
      [1, 'a'],
      [[2], 'b'],
    ]),
    bytes: Buffer.from([0, 255]),
    url: new URL('http://shop.invalid/cart'),
    loop,
  };
  const record = logger.makeRecord({ level: 20, msg: 'm', extra });
  logger.handle(Object.assign(record, { created: 1000, msecs: 0, relativeCreated: 7 }));

  expect(await next()).toMatchObject({
    created: '1000.0',
    msecs: '0.0',
    relativeCreated: '7.0',
    levelno: '20',
    numbers: `[-1, ${2 ** 40}, ${10n ** 30n}, 0.5, nan]`,
    nested: "{'yes': True, 'no': False, 'none': None, 'empty': [{}]}",
    map: "{1: 'a', '[2]': 'b'}",
    bytes: "b'\\x00\\xff'",
    url: "'http://shop.invalid/cart'",
    loop: "['[[...]]']",
  });
});

test('a record too large for a datagram is dropped, and the next is sent', async () => {
  const faults = watchFaults();
  const { port, datagrams } = await datagramReceiver();
  const logger = loggerWith(new DatagramHandler(HOST, port));
  logger.info('x'.repeat(70_000));
  logger.info('small');

  await expect.poll(() => datagrams.map(String)).toEqual([expect.stringContaining('small')]);
  expect(faults).toEqual([expect.stringMatching(/dropped 1 record\.\n.*does not fit in a datagram/)]);
});

test('bad arguments are refused', () => {
  expect(() => new SocketHandler(HOST, 70_000)).toThrow('The port must be');
  expect(() => new SocketHandler('', null)).toThrow('The path must be');
  expect(() => new SocketHandler('unused', null, { capacity: 0 })).toThrow('The capacity must be');
  expect(() => new SocketHandler('unused', null, { timeout: Infinity })).toThrow('The timeout must be');
  expect(() => new SocketHandler('unused', null, { capasity: 1 })).toThrow('no option "capasity"');
  expect(() => new DatagramHandler('unused', null)).toThrow('Node has no Unix datagram sockets');
});
