// Electron's main process starts here.
import { app } from 'electron';
import { codeOf } from '../core/input-error.ts';
import { setupDialogs } from './dialogs.ts';
import { setupEngine } from './engine.ts';
import { setupGuards } from './guards.ts';
import { setupIpc } from './ipc.ts';
import { setupMenu } from './menu.ts';
import { OpenRequests, setupOpenFile, setupSingleInstance } from './open-requests.ts';
import { reportFailure, reportWindow } from './start-report.ts';
import { setupUserData } from './user-data.ts';
import { announce, bringForward, setupWindow } from './window.ts';

async function start(): Promise<void> {
  const requests = new OpenRequests();
  setupUserData();
  if (!setupSingleInstance(requests)) return app.quit();
  setupOpenFile(requests);
  await app.whenReady();

  const engine = setupEngine();
  const window = setupWindow();
  const choose = setupDialogs(window);
  const loadPage = async () => window.loadURL(await engine.start());
  setupMenu(window);
  setupGuards(window.webContents, engine);
  setupIpc(engine, {
    choose: (kind) => choose(kind === 'folder' ? 'folder' : 'files'),
    'restart-engine': loadPage,
    'take-open-requests': () => requests.take(),
  });
  requests.onRequest = () => {
    bringForward(window);
    announce(window, 'open-requested');
  };
  await loadPage().catch((error: unknown) => {
    // Quitting or reloading cuts the load short, and that is no failure.
    if (!window.isDestroyed() && codeOf(error) !== 'ERR_ABORTED') throw error;
  });
  if (window.isDestroyed()) return;
  window.show();
  reportWindow();
}

// Not awaited: `ready` comes only after this module has finished.
start().catch(reportFailure);
