// Sets up the shell's parts, and opens the first windows.
import type { ChildProcess } from 'node:child_process';
import { app, Menu } from 'electron';
import { setupEngine } from './engine.ts';
import { setupIpc } from './ipc.ts';
import { OpenRequests, setupOpenFile, setupSecondLaunches } from './open-requests.ts';
import { setupEngineRecovery } from './recovery.ts';
import { ShellState } from './shell-state.ts';
import type { LaunchRequest } from './single-instance.ts';
import { reportWindow } from './start-report.ts';
import { openForTerminal } from './terminal-link.ts';
import { setupTheme } from './theme.ts';
import { LATE_OPTIMIZING } from './v8-flags.ts';
import { Windows } from './windows.ts';

export async function startShell(launch: LaunchRequest, engineProcess: ChildProcess): Promise<void> {
  const requests = new OpenRequests();
  requests.add(launch);
  setupSecondLaunches(requests);
  const engine = setupEngine(engineProcess);
  const started = Promise.all([engine.started, engine.address]);
  // A failure is reported below, once a dialog can be shown.
  started.catch(() => undefined);
  setupOpenFile(requests);
  // The page talks only to Logloom, so a process of its own for the network would cost 20 MB and guard nothing.
  app.commandLine.appendSwitch('enable-features', 'NetworkServiceInProcess2');
  app.commandLine.appendSwitch('js-flags', LATE_OPTIMIZING);
  // The page says what is in the menus, so Electron need not build its own.
  Menu.setApplicationMenu(null);
  // The app outlives the terminal that it was started from, and what it writes there then goes nowhere.
  for (const output of [process.stdout, process.stderr]) output.on('error', () => undefined);
  const state = new ShellState();
  setupTheme(state);
  await app.whenReady();

  const windows = new Windows(engine, state);
  setupEngineRecovery(engine, windows);
  setupIpc(engine, windows);
  const open = ({ link, ...request }: LaunchRequest) =>
    link === undefined ? windows.open(request) : openForTerminal(link, windows);
  const first = requests.take(
    (request) => void open(request).catch((error: unknown) => windows.front?.report(error)),
  );
  await Promise.all([started, ...first.map(open)]).catch((error: unknown) => {
    if (!windows.isQuitting) throw error;
  });
  if (state.problem) windows.front?.report(state.problem);
  if (!windows.isQuitting) reportWindow();
}
