// Electron's main process starts here. The engine has the most to do, so it is started before the shell is loaded.
import { app } from 'electron';
import { keepCompiledCode } from '../app/package-info.ts';
import { forkEngine } from './engine-process.ts';
import { claimInstance } from './single-instance.ts';
import { reportFailure } from './start-report.ts';
import { setupUserData } from './user-data.ts';

async function start(): Promise<void> {
  setupUserData();
  const request = claimInstance();
  if (!request) return app.quit();
  const engineProcess = forkEngine();
  keepCompiledCode();
  // Once built this is a `require`, so the shell's set-up still comes before `ready`.
  await (await import('./start-shell.ts')).startShell(request, engineProcess);
}

start().catch(reportFailure);
