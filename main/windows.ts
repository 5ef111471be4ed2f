// The app's windows: which one a request goes to, and what is saved of them.
import { isDeepStrictEqual } from 'node:util';
import { app, type Rectangle } from 'electron';
import {
  hasSources,
  isLasting,
  type OpenRequest,
  type WorkspaceSnapshot,
} from '../app/protocol/workspace.ts';
import { AppWindow } from './app-window.ts';
import type { Engine } from './engine.ts';
import { setupGuards } from './guards.ts';
import { setupTextMenu, showMenus } from './menu.ts';
import { recoverPage, restartEngine } from './recovery.ts';
import type { ShellState } from './shell-state.ts';
import { beside } from './window-place.ts';

const ZOOMS = [0.5, 0.67, 0.75, 0.8, 0.9, 1, 1.1, 1.2, 1.35, 1.5, 1.75, 2, 2.5, 3];

/** Two requests for the same logs, read in the same way, have equal keys. */
function keyOf({ paths, reading }: OpenRequest): unknown {
  return JSON.parse(JSON.stringify([paths.toSorted(), reading]));
}

function hasLogsOf(logs: WorkspaceSnapshot | null, request: OpenRequest): boolean {
  return (
    logs !== null && isLasting(logs) && isLasting(request) && isDeepStrictEqual(keyOf(logs), keyOf(request))
  );
}

export class Windows {
  readonly state: ShellState;
  readonly #engine: Engine;
  /** The window in front comes first. */
  #all: AppWindow[] = [];
  #isQuitting = false;

  constructor(engine: Engine, state: ShellState) {
    this.#engine = engine;
    this.state = state;
    engine.onSnapshot = (name, logs) => {
      const window = this.#all.find((each) => each.name === name);
      if (window) Object.assign(window, { logs, unopened: null });
      this.#save();
    };
    app.on('before-quit', () => {
      this.#save();
      this.#isQuitting = true;
      state.flush();
    });
  }

  get all(): readonly AppWindow[] {
    return this.#all;
  }

  get isQuitting(): boolean {
    return this.#isQuitting;
  }

  get front(): AppWindow | undefined {
    return this.#all[0];
  }

  /** Brings back the windows of the last run. With none saved, one opens on the engine's own last workspace. */
  async restore(): Promise<void> {
    const { windows } = this.state.saved;
    if (windows.length === 0) return this.#show(this.#add(undefined), 'last');
    await Promise.all(windows.toReversed().map(({ place, logs }) => this.#show(this.#add(place), logs)));
  }

  openEmpty(): Promise<void> {
    return this.#show(this.#add(this.#placeFor()), null);
  }

  /** Raises the window that has those logs, or opens them in an empty window or a new one. */
  async open(request: OpenRequest): Promise<void> {
    if (!hasSources(request)) return this.front ? this.front.raise() : this.restore();
    const having = this.#all.find(({ logs }) => hasLogsOf(logs, request));
    if (having) return having.raise();
    const logs = { ...request, removed: [], query: '' };
    const empty = this.#all.find((window) => window.logs === null);
    if (!empty) return this.#show(this.#add(this.#placeFor(request)), logs);
    empty.raise();
    await this.fill(empty, logs).catch((error: unknown) => empty.report(error));
  }

  /** Opens streams in `asking` if it is empty, or else in a new window. If they cannot start, it rejects and no window stays. */
  async openStreams(request: OpenRequest, asking?: AppWindow): Promise<AppWindow> {
    const window = asking?.logs === null ? asking : this.#add(this.#placeFor());
    try {
      await this.fill(window, { ...request, removed: [], query: '' });
    } catch (error) {
      // Closing can quit the app, so the caller hears first.
      if (window !== asking) setImmediate(() => window.frame.destroy());
      throw error;
    }
    if (window !== asking) await window.load(this.#engine);
    return window;
  }

  /** Has the engine open logs in a window's workspace. */
  async fill(window: AppWindow, logs: WorkspaceSnapshot | 'last' | null): Promise<void> {
    if (logs !== 'last') window.logs = logs;
    try {
      await this.#engine.open(window.name, logs);
    } catch (error) {
      // An engine that died has not refused the logs, and the next one is to try them.
      if (this.#engine.running) Object.assign(window, { logs: null, unopened: window.logs });
      throw error;
    }
  }

  restartEngine(): Promise<void> {
    return restartEngine(this.#engine, this);
  }

  /** Zooms every window a step in or out, or with 0 back to its actual size. */
  zoomBy(step: -1 | 0 | 1): void {
    const { zoom: before } = this.state.saved;
    const next = step > 0 ? ZOOMS.find((each) => each > before) : ZOOMS.findLast((each) => each < before);
    const zoom = step === 0 ? 1 : (next ?? before);
    this.state.update({ zoom });
    for (const { frame } of this.#all) frame.webContents.setZoomFactor(zoom);
  }

  async #show(window: AppWindow, logs: WorkspaceSnapshot | 'last' | null): Promise<void> {
    this.fill(window, logs).catch((error: unknown) => window.report(error));
    await window.load(this.#engine);
  }

  #placeFor(request?: OpenRequest): Rectangle | undefined {
    if (this.front) return beside(this.front.frame.getNormalBounds());
    const { windows } = this.state.saved;
    return (windows.find(({ logs }) => request && hasLogsOf(logs, request)) ?? windows[0])?.place;
  }

  #add(place: Rectangle | undefined): AppWindow {
    const window = new AppWindow(place, this.state.saved.zoom);
    const { frame } = window;
    this.#all.unshift(window);
    setupGuards(frame.webContents, this.#engine);
    setupTextMenu(frame.webContents);
    recoverPage(window, this.#engine);
    frame.webContents.on('zoom-changed', (_event, direction) => this.zoomBy(direction === 'in' ? 1 : -1));
    const save = () => this.#save();
    frame.on('resize', save).on('move', save).on('maximize', save).on('unmaximize', save).on('close', save);
    frame.on('focus', () => {
      this.#all = [window, ...this.#all.filter((each) => each !== window)];
      showMenus(this);
    });
    frame.once('closed', () => this.#remove(window));
    return window;
  }

  /** Closing the last window quits, on macOS too. That window is not forgotten, and comes back in the next run. */
  #remove(window: AppWindow): void {
    this.#all = this.#all.filter((each) => each !== window);
    if (this.#isQuitting) return;
    if (this.#all.length === 0) return app.quit();
    this.#engine.close(window.name);
    this.#save();
    showMenus(this);
  }

  #save(): void {
    const open = this.#all.filter(({ frame }) => !frame.isDestroyed());
    if (this.#isQuitting || open.length === 0) return;
    const windows = open.map(({ place, logs: shown, unopened }) => {
      const logs = shown ?? unopened;
      return { place, logs: logs && isLasting(logs) ? logs : null };
    });
    // A window with nothing to show is brought back only if it is the only one.
    const filled = windows.filter(({ logs }) => logs !== null);
    this.state.update({ windows: filled.length > 0 ? filled : windows.slice(0, 1) });
  }
}
