import { repr } from '../../text/python-text.ts';

export type HostAndPort = readonly [host: string, port: number];

/** Text is the path of a Unix socket. */
export type Address = HostAndPort | string;

export const NO_UNIX_DATAGRAMS =
  'Node has no Unix datagram sockets. Give a host and a port, or use a Unix stream socket.';

export function checkHostAndPort(address: unknown): HostAndPort {
  if (!Array.isArray(address) || address.length !== 2)
    throw new TypeError(`The address must be [host, port], not ${repr(address)}.`);
  const [host, port] = address as unknown[];
  if (typeof port !== 'number' || !Number.isInteger(port) || port < 1 || port > 65535)
    throw new TypeError(`The port must be a whole number from 1 to 65535, not ${repr(port)}.`);
  return [checkText('host', host), port];
}

export function checkText(name: string, value: unknown): string {
  if (typeof value === 'string' && value !== '') return value;
  throw new TypeError(`The ${name} must be text that is not empty, not ${repr(value)}.`);
}

export type Credentials = readonly [username: string, password: string];

export function checkCredentials(given: unknown): Credentials | null {
  if (given === null || given === undefined) return null;
  const [username, password] = Array.isArray(given) && given.length === 2 ? (given as unknown[]) : [];
  if (typeof username === 'string' && typeof password === 'string') return [username, password];
  // The value stays out of the message, which may well be printed.
  throw new TypeError('The credentials must be [username, password], both as text.');
}

export function addressText(address: Address): string {
  if (typeof address === 'string') return address;
  const [host, port] = address;
  return host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`;
}
