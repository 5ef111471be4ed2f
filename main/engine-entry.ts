// The engine's process starts here.
import { Socket } from 'node:net';
import { setFlagsFromString } from 'node:v8';
import { createBirpc } from 'birpc';
import { STOP_SIGNALS } from '../app/launcher/supervise.ts';
import { keepCompiledCode } from '../app/package-info.ts';
import type { Upgrade } from '../app/server/page-server.ts';
import type { Engine } from '../app/workspace/engine.ts';
import { AS_JSON, type EngineCalls, type ShellEvents } from './engine-messages.ts';
import { LATE_OPTIMIZING } from './v8-flags.ts';

// An editor that is built on Electron would start as Node if it inherited this.
delete process.env.ELECTRON_RUN_AS_NODE;
// A V8 that does not know these flags would refuse to start with them on its command line.
if (process.versions.electron) setFlagsFromString(LATE_OPTIMIZING);
keepCompiledCode();
const starting = import('../app/server/engine-host.ts').then(({ startEngineHost }) =>
  startEngineHost({ startsWithPage: true }),
);
// `start` reports the failure.
starting.catch(() => undefined);
const watched = new WeakSet<Engine>();

/** The shell keeps each window's snapshot, so that it has them all if this process dies. */
function reportSnapshots(window: string, engine: Engine): void {
  if (watched.has(engine)) return;
  watched.add(engine);
  let sent = '';
  engine.subscribe(() => {
    const { snapshot } = engine;
    if (JSON.stringify(snapshot) === sent) return;
    sent = JSON.stringify(snapshot);
    void shell.snapshotChanged(window, snapshot);
  });
}

async function accept(upgrade: Upgrade, socket: Socket): Promise<void> {
  socket.on('error', () => socket.destroy());
  (await starting).accept(upgrade, socket);
}

let isShuttingDown = false;

const calls: EngineCalls = {
  start: () => starting.then(() => undefined),
  async open(window, logs) {
    const host = await starting;
    await host.workspaces.openInWindow(window, async (engine) => {
      reportSnapshots(window, engine);
      if (logs === 'last')
        await (await import('../app/workspace/last-workspace.ts')).restoreLastWorkspace(engine);
      else if (logs) await engine.restore(logs);
      if (!engine.opened) host.warmUp();
    });
  },
  close: async (window) => (await starting).workspaces.closeWindow(window),
  shutDown() {
    if (isShuttingDown) return;
    isShuttingDown = true;
    starting
      .then((host) => host.close())
      .then(
        () => process.exit(0),
        () => process.exit(1),
      );
  },
};

const shell = createBirpc<ShellEvents, EngineCalls>(calls, {
  ...AS_JSON,
  eventNames: ['snapshotChanged'],
  post(text: string) {
    // Closing the workspaces at the end is no change for the shell to remember.
    if (!isShuttingDown) process.send?.(text, () => undefined);
  },
  on: (receive) =>
    process.on('message', (message: string | Upgrade, socket) => {
      if (typeof message === 'string') return receive(message);
      // A page can have gone before its socket got here.
      if (socket instanceof Socket) accept(message, socket).catch(() => socket.destroy());
    }),
});

for (const event of [...STOP_SIGNALS, 'disconnect']) process.on(event, () => calls.shutDown());
