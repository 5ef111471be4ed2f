// Leads a window back to its logs and its filter after the death of its page or of the engine.
import { app, dialog } from 'electron';
import { hasSources, type WorkspaceSnapshot } from '../app/protocol/workspace.ts';
import { messageOf } from '../core/input-error.ts';
import type { AppWindow } from './app-window.ts';
import { CrashCount } from './crash-count.ts';
import { confirm } from './dialogs.ts';
import type { Engine } from './engine.ts';
import { confirmCommand } from './live-sources.ts';
import type { Windows } from './windows.ts';

export function recoverPage(window: AppWindow, engine: Engine): void {
  const crashes = new CrashCount();
  const recover = async (reason: string) => {
    if (
      crashes.isOneTooMany() &&
      !(await confirm(
        window,
        'This window keeps stopping.',
        `The reason given is "${reason}". Cancel closes it.`,
        'Try Again',
      ))
    )
      return window.frame.close();
    const loading = window.load(engine);
    window.report(`This window stopped (${reason}), and has been loaded again.`);
    await loading;
  };
  window.frame.webContents.on('render-process-gone', (_event, { reason }) => {
    // Chromium itself crashes if a page is loaded while it is still telling of the last one's end.
    if (reason !== 'clean-exit') setTimeout(() => void recover(reason).catch(console.error));
  });
}

/** A command may not be safe to run twice, so it waits for the user's word. */
async function withAgreedCommands(
  window: AppWindow,
  logs: WorkspaceSnapshot,
): Promise<WorkspaceSnapshot | null> {
  const command = logs.streams?.find((stream) => stream.kind === 'command');
  if (
    !command ||
    (await confirmCommand(window, command, 'The engine stopped, and this command with it. Run it again?'))
  )
    return logs;
  const rest = { ...logs, streams: logs.streams?.filter((stream) => stream !== command) };
  return hasSources(rest) ? rest : null;
}

async function reopen(window: AppWindow, engine: Engine, windows: Windows): Promise<void> {
  const logs = window.logs && (await withAgreedCommands(window, window.logs));
  if (window.frame.isDestroyed()) return;
  const filling = windows.fill(window, logs);
  const loading = window.load(engine);
  if (logs?.streams)
    window.report('The engine stopped, and has restarted. What the stream had sent before then is gone.');
  await Promise.all([filling.catch((error: unknown) => window.report(error)), loading]);
}

export async function restartEngine(engine: Engine, windows: Windows): Promise<void> {
  const isUnderWay = engine.isStarting;
  await engine.restart();
  // One window's failure must not hold up the others.
  if (!isUnderWay) await Promise.allSettled(windows.all.map((window) => reopen(window, engine, windows)));
}

export function setupEngineRecovery(engine: Engine, windows: Windows): void {
  const crashes = new CrashCount();
  const recover = async (cause: string): Promise<void> => {
    if (crashes.isOneTooMany()) {
      const { response } = await dialog.showMessageBox({
        type: 'error',
        title: 'Logloom',
        message: "Logloom's engine keeps stopping.",
        detail: `${cause} One of the open logs may be more than this machine has memory for.`,
        buttons: ['Try Again', 'Start Without the Logs', 'Quit'],
        cancelId: 2,
      });
      if (response === 2) return app.quit();
      if (response === 1) for (const window of windows.all) window.logs = null;
    }
    await restartEngine(engine, windows).catch((error: unknown) => recover(`${messageOf(error)}.`));
  };
  engine.onCrash = (status) => void recover(`It ended with status ${status}.`);
}
