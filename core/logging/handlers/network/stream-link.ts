import { once } from 'node:events';
import type { Socket } from 'node:net';
import { NO_UNIX_DATAGRAMS, type Address } from './address.ts';
import { codeOf, Refusal, type Link } from './link.ts';

/** A connected TCP or Unix socket that lasts until the signal is aborted. */
export async function openSocket(address: Address, signal: AbortSignal): Promise<Socket> {
  const { connect } = await import('node:net');
  signal.throwIfAborted();
  const place = typeof address === 'string' ? { path: address } : { host: address[0], port: address[1] };
  // A failure also reaches whoever is connecting or writing. Between records, it only closes the socket.
  const socket = connect({ ...place, noDelay: true }).on('error', () => undefined);
  signal.addEventListener('abort', () => socket.destroy());
  try {
    await once(socket, 'connect');
  } catch (error) {
    throw codeOf(error) === 'EPROTOTYPE' ? new Refusal(`It takes datagrams. ${NO_UNIX_DATAGRAMS}`) : error;
  }
  return socket.unref();
}

export async function streamLink(address: Address, signal: AbortSignal): Promise<Link<Buffer>> {
  // Reading is how a hang-up is noticed before the next record is written into it.
  const socket = (await openSocket(address, signal)).resume();
  return {
    isOpen: () => socket.writable && !socket.readableEnded,
    send: (bytes) =>
      new Promise((resolve, reject) => socket.write(bytes, (error) => (error ? reject(error) : resolve()))),
  };
}
