// All that a process needs to answer pages: saved state, the workers and the workspaces.
import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { WebSocketServer } from 'ws';
import { logloomFolders } from '../state/folders.ts';
import { SavedState } from '../state/saved-state.ts';
import { trackLastWorkspace } from '../workspace/last-workspace.ts';
import { startServices } from '../workspace/services.ts';
import { Workspaces } from '../workspace/workspaces.ts';
import { connectPage } from './connection.ts';
import { FirstRows } from './first-rows.ts';
import type { Upgrade } from './page-server.ts';
import { warmUp } from './warm-up.ts';

const MAX_MESSAGE_BYTES = 8 << 20;

export interface EngineHost {
  readonly workspaces: Workspaces;
  accept(upgrade: Upgrade, socket: Duplex): void;
  /** Makes the first opening quicker, while the user is choosing logs. */
  warmUp(): void;
  close(): Promise<void>;
}

/** `startsWithPage` says that a page is starting up on this machine at the same moment, and needs the processor too. */
export function startEngineHost({ startsWithPage = false } = {}): EngineHost {
  const saved = new SavedState(logloomFolders().state);
  const firstRows = startsWithPage ? new FirstRows() : undefined;
  const services = { ...startServices({ givesWay: true }), firstRowsDrawn: firstRows?.drawn };
  if (!startsWithPage) services.pool.warm();
  const workspaces = new Workspaces(services, saved);
  const stopTracking = trackLastWorkspace(() => workspaces.first);
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  let warmingUp: Promise<unknown> | undefined;
  let isClosed = false;

  return {
    workspaces,
    accept({ name, like, ...request }, socket) {
      sockets.handleUpgrade(request as IncomingMessage, socket, Buffer.alloc(0), (page) =>
        connectPage(page, workspaces.enter(name, like), { firstRows, isNamed: name !== null }),
      );
    },
    // The warm-up only saves time, so its errors are ignored. Whatever makes it fail, such as a full disk, is reported
    // when it hinders a real log.
    warmUp() {
      const isIdle = () => !isClosed && !workspaces.all.some((engine) => engine.hasOpened);
      warmingUp ??= setImmediate()
        .then(() => warmUp(services.pool, logloomFolders().spool, isIdle))
        .catch(() => undefined);
    },
    async close() {
      isClosed = true;
      for (const page of sockets.clients) page.terminate();
      stopTracking();
      workspaces.dispose();
      await warmingUp;
      await services.dispose();
      saved.dispose();
    },
  };
}
