// Gives the page `window.logloomShell`. This runs in the sandbox, bundled as `preload.cjs`.
import { contextBridge, ipcRenderer, webUtils, type IpcRendererEvent } from 'electron';
import type { Shell, ShellCommand } from '../app/protocol/shell.ts';
import type { OpenRequest } from '../app/protocol/workspace.ts';
import type { Announcement, Call } from './channels.ts';

function call<Answer>(name: Call, ...args: unknown[]): Promise<Answer> {
  return ipcRenderer.invoke(name, ...args) as Promise<Answer>;
}

function subscribe<Value>(name: Announcement, listener: (value: Value) => void): () => void {
  // The event is withheld because it leads back to `ipcRenderer`.
  const relay = (_event: IpcRendererEvent, value: Value) => listener(value);
  ipcRenderer.on(name, relay);
  return () => void ipcRenderer.off(name, relay);
}

const openListeners = new Set<(request: OpenRequest) => void>();
/** Requests that were on their way when the last listener left. */
const undelivered: OpenRequest[] = [];

async function deliverOpenRequests(): Promise<void> {
  if (openListeners.size === 0) return;
  undelivered.push(...(await call<OpenRequest[]>('take-open-requests')));
  if (openListeners.size === 0) return;
  for (const request of undelivered.splice(0)) {
    for (const listener of openListeners) listener(request);
  }
}

subscribe('open-requested', () => void deliverOpenRequests());

const shell: Shell = {
  choose: (kind) => call('choose', kind),
  pathOf: (file) => webUtils.getPathForFile(file as File),
  restartEngine: () => call('restart-engine'),
  onCommand: (listener) => subscribe<ShellCommand>('command', listener),
  onOpen(listener) {
    openListeners.add(listener);
    void deliverOpenRequests();
    return () => void openListeners.delete(listener);
  },
};

contextBridge.exposeInMainWorld('logloomShell', shell);
