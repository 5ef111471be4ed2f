// A TCP proxy in front of a test's engine, to stand for a tunnel that breaks.
import { once } from 'node:events';
import { connect, createServer } from 'node:net';

export async function startProxy(engineUrl) {
  const url = new URL(engineUrl);
  const port = Number(url.port);
  const sockets = new Set();
  let isDown = false;
  const server = createServer((client) => {
    if (isDown) return void client.destroy();
    const upstream = connect(port, '127.0.0.1');
    for (const socket of [client, upstream]) sockets.add(socket.on('error', () => socket.destroy()));
    client.pipe(upstream).pipe(client);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  url.port = String(server.address().port);
  const cut = () => {
    isDown = true;
    for (const socket of sockets) socket.destroy();
  };
  return {
    url: url.href,
    cut,
    mend: () => (isDown = false),
    /** The connections stay open, and pass nothing on. */
    stall() {
      for (const socket of sockets) socket.unpipe();
    },
    close() {
      cut();
      server.close();
    },
  };
}
