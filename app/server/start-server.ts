// Starts the engine and the loopback server that pages reach it through.
import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setImmediate } from 'node:timers/promises';
import { WebSocketServer } from 'ws';
import { codeOf, InputError } from '../../core/input-error.ts';
import { causeOf } from '../../core/sources/file-errors.ts';
import { hasSources, type OpenRequest } from '../protocol/workspace.ts';
import { logloomFolders } from '../state/folders.ts';
import { SavedState } from '../state/saved-state.ts';
import { restoreLastWorkspace, trackLastWorkspace } from '../workspace/last-workspace.ts';
import { startServices } from '../workspace/services.ts';
import { Workspaces } from '../workspace/workspaces.ts';
import { Gate, SECURITY_HEADERS } from './access.ts';
import { loadFeatureCalls } from './call-table.ts';
import { connectPage } from './connection.ts';
import { FirstPage } from './first-page.ts';
import { sendText, servePageFile } from './page-files.ts';
import { warmUp } from './warm-up.ts';

// An import would read all of its exports, and so load Node's HTTP client: a tenth of a second.
const { createServer, STATUS_CODES } = process.getBuiltinModule('node:http');

const MAX_MESSAGE_BYTES = 8 << 20;

export interface ServerOptions {
  /** The port to listen on. By default a free one. */
  port?: number;
  /** Without sources, the last run's logs are opened again. */
  open?: OpenRequest;
  /** Opens nothing, because the desktop shell will say what each of its windows has. */
  isForShell?: boolean;
}

export interface RunningServer {
  /** The page's address, with the access token. */
  url: string;
  workspaces: Workspaces;
  firstPage: FirstPage;
  /** Makes the first opening quicker, while the user is choosing logs. Unless `isForShell`, it happens by itself. */
  warmUp(): void;
  close(): Promise<void>;
}

/** Starts the engine and serves it on loopback. Throws an InputError if the port or the sources cannot be had. */
export async function startServer({
  port = 0,
  open,
  isForShell,
}: ServerOptions = {}): Promise<RunningServer> {
  const featureCalls = await loadFeatureCalls();
  const saved = new SavedState(logloomFolders().state);
  const firstPage = new FirstPage();
  const services = {
    ...startServices({ givesWay: true }),
    firstRowsDrawn: isForShell ? firstPage.rowsDrawn : undefined,
  };
  services.pool.warm(isForShell ? 1 : undefined);
  const workspaces = new Workspaces(services, saved);
  const stopTracking = trackLastWorkspace(() => workspaces.first);
  const gate = new Gate();
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });

  const server = createServer((request, response) => {
    if (request.url?.endsWith('.js')) response.once('close', () => firstPage.noteScript());
    for (const [name, value] of Object.entries(SECURITY_HEADERS)) response.setHeader(name, value);
    const admission = gate.admit(request);
    if ('status' in admission) sendText(response, admission.status, admission.reason);
    else servePageFile(admission.path, gate.token, request, response).catch(() => response.destroy());
  });

  server.on('upgrade', (request, socket, head) => {
    const admission = gate.admit(request);
    const status = 'status' in admission ? admission.status : admission.path === '/socket' ? undefined : 404;
    if (status === undefined) {
      const asked = new URLSearchParams(request.url?.split('?')[1]);
      const [name, like] = [asked.get('workspace'), asked.get('like')];
      return sockets.handleUpgrade(request, socket, head, (page) =>
        connectPage(page, workspaces.enter(name, like), { featureCalls, firstPage, isNamed: name !== null }),
      );
    }
    socket.on('error', () => socket.destroy());
    socket.end(
      `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\nContent-Length: 0\r\n\r\n`,
      () => socket.destroy(),
    );
  });

  let warmingUp: Promise<unknown> | undefined;
  const close = async (): Promise<void> => {
    for (const page of sockets.clients) page.terminate();
    server.close().closeAllConnections();
    stopTracking();
    workspaces.dispose();
    await warmingUp;
    await services.dispose();
    saved.dispose();
  };

  try {
    await listen(server, port);
    if (open && hasSources(open)) await workspaces.first.open(open);
    else if (!isForShell) await restoreLastWorkspace(workspaces.first);
  } catch (error) {
    await close();
    throw error;
  }
  // The warm-up only saves time, so its errors are ignored. Whatever makes it fail, such as a full disk, is reported
  // when it hinders a real log.
  const warmUpWhileIdle = () => {
    const isIdle = () => server.listening && !workspaces.all.some((engine) => engine.hasOpened);
    warmingUp ??= setImmediate()
      .then(() => warmUp(services.pool, logloomFolders().spool, isIdle))
      .catch(() => undefined);
  };
  if (!isForShell && !workspaces.first.opened) warmUpWhileIdle();
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/?token=${gate.token}`;
  return { url, workspaces, firstPage, warmUp: warmUpWhileIdle, close };
}

async function listen(server: Server, port: number): Promise<void> {
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    const cause = codeOf(error) === 'EADDRINUSE' ? 'another program is using it' : causeOf(error);
    throw new InputError(`Cannot listen on port ${port}: ${cause}. Choose another with --port.`);
  }
}
