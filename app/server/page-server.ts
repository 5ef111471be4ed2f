// The loopback server: gives out the page, and hands on each WebSocket that it admits.
import { once } from 'node:events';
import type { IncomingMessage, Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import { codeOf, InputError } from '../../core/input-error.ts';
import { causeOf } from '../../core/sources/file-errors.ts';
import { Gate, SECURITY_HEADERS } from './access.ts';
import { sendText, servePageFile } from './page-files.ts';

// An import would read all of its exports, and so load Node's HTTP client: a tenth of a second.
const { createServer, STATUS_CODES } = process.getBuiltinModule('node:http');

/** A request for a WebSocket that has been admitted. It is plain data, and so can go to another process. */
export interface Upgrade extends Pick<IncomingMessage, 'method' | 'headers'> {
  /** The workspace that it names, and the one that a new workspace is to copy. */
  readonly name: string | null;
  readonly like: string | null;
}

export interface PageServer {
  /** The page's address, with the access token. */
  readonly url: string;
  close(): void;
}

/** Port 0 is a free one. Throws an InputError if the port cannot be had. */
export async function servePages(
  port: number,
  onSocket: (upgrade: Upgrade, socket: Duplex) => void,
  { isForBrowsers = true } = {},
): Promise<PageServer> {
  const gate = new Gate();
  const server = createServer((request, response) => {
    for (const [name, value] of Object.entries(SECURITY_HEADERS)) response.setHeader(name, value);
    // No other page can open a desktop window, and there this would only have Chromium start a second process.
    if (isForBrowsers) response.setHeader('Cross-Origin-Opener-Policy', 'same-origin');
    const admission = gate.admit(request);
    if ('status' in admission) sendText(response, admission.status, admission.reason);
    else servePageFile(admission.path, gate.token, request, response).catch(() => response.destroy());
  });

  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    const admission = gate.admit(request);
    const status = 'status' in admission ? admission.status : admission.path === '/socket' ? undefined : 404;
    if (status !== undefined) {
      const refusal = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\nContent-Length: 0\r\n\r\n`;
      return void socket.end(refusal, () => socket.destroy());
    }
    if (head.length > 0) socket.unshift(head);
    const { method, headers, url } = request;
    const asked = new URLSearchParams(url?.split('?')[1]);
    onSocket({ method, headers, name: asked.get('workspace'), like: asked.get('like') }, socket);
  });

  await listen(server, port);
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/?token=${gate.token}`,
    close: () => server.close().closeAllConnections(),
  };
}

async function listen(server: Server, port: number): Promise<void> {
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    const cause = codeOf(error) === 'EADDRINUSE' ? 'another program is using it' : causeOf(error);
    throw new InputError(`Cannot listen on port ${port}: ${cause}. Choose another with --port.`);
  }
}
