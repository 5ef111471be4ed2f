import { join } from 'node:path';
import { app, BrowserWindow, nativeTheme, type BrowserWindowConstructorOptions } from 'electron';
import { PACKAGE_ROOT } from '../app/package-info.ts';
import type { ShellCommand } from '../app/protocol/shell.ts';
import type { Announcement } from './channels.ts';

/** The page's own background, which shows at the edges while the window is resized. */
function background(): string {
  return nativeTheme.shouldUseDarkColors ? '#16181d' : '#ffffff';
}

function windowOptions(): BrowserWindowConstructorOptions {
  return {
    title: 'Logloom',
    // For a window started from npm. A packed app has the icon built in.
    icon: join(PACKAGE_ROOT, 'main/icon.png'),
    width: 1360,
    height: 860,
    minWidth: 800,
    minHeight: 500,
    // Hidden until the page has loaded, so that there is no white flash.
    show: false,
    backgroundColor: background(),
    webPreferences: {
      preload: join(import.meta.dirname, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      // The spell checker downloads dictionaries.
      spellcheck: false,
    },
  };
}

/** The app's one window. Closing it quits, on macOS too: nothing is left to do without it. */
export function setupWindow(): BrowserWindow {
  const window = new BrowserWindow(windowOptions());
  const followTheme = () => window.setBackgroundColor(background());
  nativeTheme.on('updated', followTheme);
  window.once('closed', () => {
    nativeTheme.off('updated', followTheme);
    app.quit();
  });
  return window;
}

export function bringForward(window: BrowserWindow): void {
  if (window.isDestroyed()) return;
  if (window.isMinimized()) window.restore();
  window.focus();
}

export function announce(window: BrowserWindow, name: Announcement, command?: ShellCommand): void {
  if (!window.isDestroyed()) window.webContents.send(name, command);
}
