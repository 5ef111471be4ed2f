import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { app } from 'electron';
import { logloomFolders } from '../app/state/folders.ts';

/** Must come before the single-instance lock, which lives here: each `LOGLOOM_HOME` has its own instance. */
export function setupUserData(): void {
  const folder = join(logloomFolders().state, 'electron');
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  app.setPath('userData', folder);
}
