import { dirname } from 'node:path';
import { app, dialog, type BrowserWindow } from 'electron';
import type { Shell } from '../app/protocol/shell.ts';

/** Files and folders have a dialog each, because on Windows and Linux one cannot pick both. */
export function setupDialogs(window: BrowserWindow): Shell['choose'] {
  let defaultPath = app.getPath('home');
  return async (kind) => {
    // No filter by extension: backups have names such as `app.log.3` and `app.log.2025-01-06`.
    const { canceled, filePaths } = await dialog.showOpenDialog(window, {
      title: kind === 'files' ? 'Open log files' : 'Open a log folder',
      properties: [kind === 'files' ? 'openFile' : 'openDirectory', 'multiSelections'],
      defaultPath,
    });
    const [first] = filePaths;
    if (canceled || first === undefined) return [];
    defaultPath = dirname(first);
    return filePaths;
  };
}
