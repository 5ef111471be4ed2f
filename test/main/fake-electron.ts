// Stands in for `electron`, for the main process and the preload at once. Each part implements members picked from
// Electron's own typings, and `fake-electron.test.ts` has the compiler check them.
import { EventEmitter } from 'node:events';
import { homedir } from 'node:os';
import type * as Real from 'electron';

/** What the system around the app holds, for tests to arrange and inspect. */
export const system = {
  anotherInstanceRuns: false,
  lock: undefined as { userData: string | undefined; data: unknown } | undefined,
  exitStatus: undefined as number | undefined,
  windows: [] as BrowserWindow[],
  menu: [] as Real.MenuItemConstructorOptions[],
  /** What the user will pick in the next dialog. */
  choice: [] as string[],
  dialogs: [] as Real.OpenDialogOptions[],
  /** What the user has been asked, and has declined. */
  questions: [] as string[],
  errorBoxes: [] as string[],
  openedExternally: [] as string[],
  pageGlobals: {} as Record<string, unknown>,
  filesOnDisk: new Map<object, string>(),
};

/** Emits an event that listeners may cancel, and says whether one did. */
export function prevented(emitter: EventEmitter, name: string, details: object = {}, ...args: unknown[]) {
  const event = {
    ...details,
    defaultPrevented: false,
    preventDefault: () => void (event.defaultPrevented = true),
  };
  emitter.emit(name, event satisfies Real.Event, ...args);
  return event.defaultPrevented;
}

type AppMembers = 'whenReady' | 'getPath' | 'setPath' | 'requestSingleInstanceLock' | 'quit' | 'exit';

class App extends EventEmitter implements Pick<Real.App, AppMembers> {
  #paths = new Map([['home', homedir()]]);
  #ready = new Promise<void>((resolve) => this.once('ready', resolve));
  ready = false;
  commandLine: Pick<Real.CommandLine, 'appendSwitch'> = { appendSwitch() {} };

  becomeReady() {
    this.ready = true;
    this.emit('ready');
  }
  whenReady() {
    return this.#ready;
  }
  getPath(name: string) {
    return this.#paths.get(name)!;
  }
  setPath(name: string, path: string) {
    this.#paths.set(name, path);
  }
  requestSingleInstanceLock(data?: Record<string, unknown>) {
    system.lock = { userData: this.#paths.get('userData'), data: structuredClone(data) };
    return !system.anotherInstanceRuns;
  }
  quit() {
    this.emit('before-quit');
    for (const window of system.windows) window.close();
    if (!prevented(this, 'will-quit')) this.exit(0);
  }
  exit(status = 0) {
    system.exitStatus ??= status;
  }
}
export const app = new App();

const SCREEN = { x: 0, y: 0, width: 1920, height: 1080 };
export const screen: Pick<Real.Screen, 'getPrimaryDisplay' | 'getAllDisplays'> = {
  getPrimaryDisplay: () => ({ workArea: SCREEN }) as Real.Display,
  getAllDisplays: () => [screen.getPrimaryDisplay()],
};

function requireReady(what: string) {
  if (!app.ready) throw new Error(`${what} cannot be used before the app is ready`);
}

type Handler<Setter extends (handler: never) => void> = Parameters<Setter>[0];

class Session implements Pick<Real.Session, 'setPermissionCheckHandler' | 'setPermissionRequestHandler'> {
  check: Handler<Real.Session['setPermissionCheckHandler']> = null;
  request: Handler<Real.Session['setPermissionRequestHandler']> = null;

  setPermissionCheckHandler(handler: typeof this.check) {
    this.check = handler;
  }
  setPermissionRequestHandler(handler: typeof this.request) {
    this.request = handler;
  }
}

class WebContents extends EventEmitter implements Pick<Real.WebContents, 'send' | 'setWindowOpenHandler'> {
  session = new Session();
  openWindow: Handler<Real.WebContents['setWindowOpenHandler']> | undefined;

  send(channel: string, ...args: unknown[]) {
    ipcRenderer.emit(channel, { sender: ipcRenderer }, ...structuredClone(args));
  }
  setWindowOpenHandler(handler: NonNullable<typeof this.openWindow>) {
    this.openWindow = handler;
  }
}

type WindowMembers =
  | 'loadURL'
  | 'show'
  | 'focus'
  | 'restore'
  | 'close'
  | 'isMinimized'
  | 'isMaximized'
  | 'isDestroyed'
  | 'getNormalBounds'
  | 'setBackgroundColor';

export class BrowserWindow extends EventEmitter implements Pick<Real.BrowserWindow, WindowMembers> {
  webContents = new WebContents();
  options: Real.BrowserWindowConstructorOptions;
  background: string | undefined;
  url: string | undefined;
  /** The URL that was loaded when the window was first seen. */
  shownWith: string | undefined;
  loads = 0;
  minimized = false;
  focused = false;
  #destroyed = false;

  constructor(options: Real.BrowserWindowConstructorOptions) {
    super();
    requireReady('BrowserWindow');
    this.options = options;
    this.background = options.backgroundColor;
    if (options.show !== false) this.show();
    system.windows.push(this);
  }
  async loadURL(url: string) {
    if (this.#destroyed) throw new Error('Object has been destroyed');
    const response = await fetch(url, { redirect: 'manual' });
    await response.arrayBuffer();
    this.url = url;
    this.loads++;
    ipcRenderer.frame = { origin: new URL(url).origin };
  }
  show() {
    this.shownWith ??= this.url ?? 'about:blank';
  }
  focus() {
    this.focused = true;
  }
  restore() {
    this.minimized = false;
  }
  close() {
    if (this.#destroyed) return;
    this.emit('close');
    this.#destroyed = true;
    this.emit('closed');
  }
  isMinimized() {
    return this.minimized;
  }
  isMaximized() {
    return false;
  }
  getNormalBounds() {
    return SCREEN;
  }
  isDestroyed() {
    return this.#destroyed;
  }
  setBackgroundColor(color: string) {
    this.background = color;
  }
}

const ipcHandlers = new Map<string, Parameters<Real.IpcMain['handle']>[1]>();

export const ipcMain: Pick<Real.IpcMain, 'handle'> = {
  handle: (channel, handler) => void ipcHandlers.set(channel, handler),
};

class IpcRenderer extends EventEmitter implements Pick<Real.IpcRenderer, 'invoke'> {
  frame: Pick<Real.WebFrameMain, 'origin'> | null = null;

  async invoke(channel: string, ...args: unknown[]) {
    const event = {
      sender: system.windows[0]!.webContents,
      senderFrame: this.frame,
    } as unknown as Real.IpcMainInvokeEvent;
    return structuredClone(await ipcHandlers.get(channel)!(event, ...structuredClone(args)));
  }
}
export const ipcRenderer = new IpcRenderer();

export const contextBridge: Pick<Real.ContextBridge, 'exposeInMainWorld'> = {
  exposeInMainWorld: (name, api) => void (system.pageGlobals[name] = api),
};

export const webUtils: Pick<Real.WebUtils, 'getPathForFile'> = {
  getPathForFile: (file) => system.filesOnDisk.get(file) ?? '',
};

export const dialog: Pick<Real.Dialog, 'showOpenDialog' | 'showMessageBox' | 'showErrorBox'> = {
  async showMessageBox(...args: [Real.BaseWindow, Real.MessageBoxOptions] | [Real.MessageBoxOptions]) {
    const { message, cancelId = 0 } = args.length === 2 ? args[1] : args[0];
    system.questions.push(message);
    return { response: cancelId, checkboxChecked: false };
  },
  async showOpenDialog(...args: [Real.BaseWindow, Real.OpenDialogOptions] | [Real.OpenDialogOptions]) {
    system.dialogs.push(args.length === 2 ? args[1] : args[0]);
    return { canceled: system.choice.length === 0, filePaths: system.choice };
  },
  showErrorBox: (title, content) => void system.errorBoxes.push(`${title}: ${content}`),
};

export const shell: Pick<Real.Shell, 'openExternal'> = {
  openExternal: async (url) => void system.openedExternally.push(url),
};

export const nativeTheme = Object.assign(new EventEmitter(), {
  shouldUseDarkColors: false,
} satisfies Pick<Real.NativeTheme, 'shouldUseDarkColors'>);

/** The template stands in for the menu that is built from it. */
export const Menu: Pick<typeof Real.Menu, 'buildFromTemplate' | 'setApplicationMenu'> = {
  buildFromTemplate: (items) => ({ items }) as Real.Menu,
  setApplicationMenu: (menu) => void (system.menu = menu?.items as unknown as typeof system.menu),
};
