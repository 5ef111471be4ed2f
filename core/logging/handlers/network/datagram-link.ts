import type { HostAndPort } from './address.ts';
import { codeOf, Refusal, type Link } from './link.ts';

export async function datagramLink([host, port]: HostAndPort, signal: AbortSignal): Promise<Link<Buffer>> {
  const [{ createSocket }, { lookup }] = await Promise.all([
    import('node:dgram'),
    import('node:dns/promises'),
  ]);
  const found = await lookup(host, { all: true });
  signal.throwIfAborted();
  // UDP cannot tell which address is listened on, and Python's receivers listen on IPv4 unless told otherwise.
  const { address, family } = found.find((one) => one.family === 4) ?? found[0]!;
  const socket = createSocket({ type: family === 4 ? 'udp4' : 'udp6', signal }).unref();
  let isOpen = true;
  socket.on('error', () => (isOpen = false));
  return {
    isOpen: () => isOpen,
    send: (bytes) =>
      new Promise((resolve, reject) => {
        socket.send(bytes, port, address, (error) => {
          if (!error) resolve();
          else if (codeOf(error) !== 'EMSGSIZE') reject(error);
          else reject(new Refusal(`A record of ${bytes.length} bytes does not fit in a datagram. Use TCP.`));
        });
      }),
  };
}
