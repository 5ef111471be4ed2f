// One window, and the page in it.
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import {
  BrowserWindow,
  nativeTheme,
  screen,
  type BrowserWindowConstructorOptions,
  type Rectangle,
} from 'electron';
import { PACKAGE_ROOT } from '../app/package-info.ts';
import type { WorkspaceSnapshot } from '../app/protocol/workspace.ts';
import { codeOf, messageOf } from '../core/input-error.ts';
import type { Announcement } from './channels.ts';
import type { Engine } from './engine.ts';
import type { Place } from './shell-state.ts';
import { fitToScreens, LEAST_SIZE } from './window-place.ts';

/** The page's own background, which shows at the edges while the window is resized. */
function background(): string {
  return nativeTheme.shouldUseDarkColors ? '#16181d' : '#ffffff';
}

function windowOptions(wanted: Rectangle | undefined, zoom: number): BrowserWindowConstructorOptions {
  const screens = [screen.getPrimaryDisplay(), ...screen.getAllDisplays()].map(({ workArea }) => workArea);
  return {
    title: 'Logloom',
    // For a window started from npm. It is small, since the window waits while it is decoded.
    icon: join(PACKAGE_ROOT, 'main/window-icon.png'),
    ...fitToScreens(wanted, screens),
    minWidth: LEAST_SIZE.width,
    minHeight: LEAST_SIZE.height,
    // Hidden until the page has loaded, so that there is no white flash.
    show: false,
    backgroundColor: background(),
    webPreferences: {
      preload: join(PACKAGE_ROOT, 'dist/main/preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      // The spell checker downloads dictionaries.
      spellcheck: false,
      zoomFactor: zoom,
    },
  };
}

export class AppWindow {
  /** The name of its workspace in the engine. */
  readonly name = randomUUID();
  readonly frame: BrowserWindow;
  /** What the engine last said that it has open, or has just been asked to open. */
  logs: WorkspaceSnapshot | null = null;
  /** Saved logs that would not open, as on a disk not yet mounted. They stay saved until something else is opened. */
  unopened: WorkspaceSnapshot | null = null;
  readonly #opensMaximized: boolean;
  #loading: Promise<unknown> | undefined;
  /** Problems that came up while there was no page to tell. */
  readonly #untold: string[] = [];
  #hasShown = false;

  constructor(place: (Rectangle & Partial<Place>) | undefined, zoom: number) {
    this.frame = new BrowserWindow(windowOptions(place, zoom));
    this.#opensMaximized = place?.isMaximized ?? false;
    const followTheme = () => this.frame.setBackgroundColor(background());
    nativeTheme.on('updated', followTheme);
    this.frame.once('closed', () => nativeTheme.off('updated', followTheme));
  }

  get place(): Place {
    return { ...this.frame.getNormalBounds(), isMaximized: this.frame.isMaximized() };
  }

  /** Loads the page, and shows the window if it is new and the engine has started. */
  async load({ address, started }: Engine): Promise<void> {
    const loading = Promise.all([
      started,
      address.then((url) => this.frame.loadURL(`${url}&workspace=${this.name}`)),
    ]);
    this.#loading = loading;
    try {
      await loading;
    } catch (error) {
      // Closing or reloading cuts the load short, and that is no failure.
      if (!this.frame.isDestroyed() && codeOf(error) !== 'ERR_ABORTED') throw error;
    } finally {
      if (this.#loading === loading) this.#loading = undefined;
    }
    if (this.frame.isDestroyed()) return;
    if (!this.#hasShown && this.#opensMaximized) this.frame.maximize();
    if (!this.#hasShown) this.frame.show();
    this.#hasShown = true;
    for (const text of this.#untold.splice(0)) this.report(text);
  }

  raise(): void {
    if (!this.#hasShown || this.frame.isDestroyed()) return;
    if (this.frame.isMinimized()) this.frame.restore();
    this.frame.focus();
  }

  /** Has the page show a problem, once there is a page. */
  report(problem: unknown): void {
    if (this.#loading || !this.#hasShown) this.#untold.push(messageOf(problem));
    else this.announce('problem', messageOf(problem));
  }

  announce(name: Announcement, text: string): void {
    if (!this.frame.isDestroyed()) this.frame.webContents.send(name, text);
  }
}
