// The whole shell, preload included, on the fake Electron and the real engine.
import { once } from 'node:events';
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { argumentsFor, ENGINE_NODE, LAUNCHED, WINDOW_SHOWN } from '../../app/launcher/shell-contract.ts';
import { connectPage } from '../fixtures/page.ts';

/** The engine's processes, in the order that they were started. */
const engines = vi.hoisted(() => []);
vi.mock('node:child_process', async (original) => {
  const real = await original();
  // The shell names the entry as it is in `dist`.
  const fork = (entry, options) => {
    engines.push(real.fork(entry.replace(/\.js$/, '.ts'), options));
    return engines.at(-1);
  };
  return { ...real, fork };
});

const FOREIGN = 'https://example.invalid';
const cleanUps = [];
let home;

// Each load of the main script listens to these.
for (const output of [process.stdout, process.stderr]) output.setMaxListeners(0);

beforeEach(() => {
  home = mkdtempSync(join(tmpdir(), 'logloom-shell-'));
  vi.stubEnv('LOGLOOM_HOME', home);
  const { argv } = process;
  return () => {
    for (const cleanUp of cleanUps.splice(0)) cleanUp();
    Object.assign(process, { argv, defaultApp: undefined });
    vi.unstubAllEnvs();
    vi.restoreAllMocks();
    rmSync(home, { recursive: true, maxRetries: 5 });
  };
});

/** Loads the main script, as Electron does before `ready`. */
async function load(args = [], arrange = (_electron) => {}) {
  vi.resetModules();
  process.argv = ['logloom', ...args];
  const electron = await import('./fake-electron.ts');
  // An engine that is killed while the app runs would only be started again.
  cleanUps.push(() => {
    electron.app.quit();
    for (const child of engines.splice(0)) child.kill('SIGKILL');
  });
  arrange(electron);
  await import('../../main/main.ts');
  await vi.dynamicImportSettled();
  return electron;
}

async function showWindow(electron) {
  electron.app.becomeReady();
  await expect.poll(() => electron.system.windows[0]?.shownWith).toBeDefined();
  await import('../../main/preload.ts');
  return { ...electron, window: electron.system.windows[0], page: electron.system.pageGlobals.logloomShell };
}

const launch = async (args = []) => showWindow(await load(args));

/** What the engine has open for a window. */
async function requestIn({ url }) {
  const { host, searchParams } = new URL(url);
  const page = await connectPage({
    host,
    token: searchParams.get('token'),
    name: searchParams.get('workspace'),
  });
  page.socket.close();
  return page.workspace?.request;
}

function writeLogs(...names) {
  return names.map((name) => {
    writeFileSync(join(home, name), 'WARNING:shop:a record\n');
    return join(home, name);
  });
}

describe('the window', () => {
  test("is sandboxed, and appears once it holds the engine's page", async () => {
    const { window } = await launch();
    expect(window.shownWith).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=./);
    expect(window.options.webPreferences).toMatchObject({
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      preload: resolve('dist/main/preload.cjs'),
    });
  });

  test("has its engine on the launcher's Node, if it is told to", async () => {
    const node = join(home, 'node');
    symlinkSync(process.execPath, node);
    vi.stubEnv(ENGINE_NODE, node);
    const paths = writeLogs('app.log');
    const { window } = await launch(paths);
    expect([await requestIn(window), engines[0].spawnfile]).toMatchObject([{ paths }, node]);
  });

  test('takes its background from the theme of the system', async () => {
    const { window, nativeTheme } = await launch();
    const light = parseInt(window.background.slice(1), 16);
    nativeTheme.shouldUseDarkColors = true;
    nativeTheme.emit('updated');
    expect(parseInt(window.background.slice(1), 16)).toBeLessThan(light / 4);
  });

  test('is announced to a launcher that waits for it', async () => {
    vi.stubEnv(LAUNCHED, '1');
    const log = vi.spyOn(console, 'log').mockReturnValue();
    await launch();
    expect(log).toHaveBeenCalledExactlyOnceWith(WINDOW_SHOWN);
  });
});

describe('the engine', () => {
  test('is shut down by message when the window closes, before the app quits', async () => {
    const { window, system } = await launch();
    window.close();
    expect(system.exitStatus).toBeUndefined();
    await expect.poll(() => system.exitStatus).toBe(0);
    expect(engines[0].exitCode).toBe(0);
  });

  test('is killed if it does not answer', async () => {
    const { window, system } = await launch();
    vi.spyOn(engines[0], 'send').mockReturnValue(true);
    vi.useFakeTimers({ toFake: ['setTimeout'] });
    window.close();
    await vi.runOnlyPendingTimersAsync();
    vi.useRealTimers();
    await expect.poll(() => system.exitStatus).toBe(0);
    expect(engines[0].signalCode).toBe('SIGKILL');
  });

  test('is started once more when the page asks twice after a crash', async () => {
    const { window, page } = await launch();
    engines[0].kill('SIGKILL');
    await once(engines[0], 'exit');
    await Promise.all([page.act('restart-engine'), page.act('restart-engine')]);
    expect(engines).toHaveLength(2);
    await expect.poll(() => window.loads).toBe(2);
    await expect(page.choose('files')).resolves.toEqual([]);
  });

  test('is stopped before a restart if it still runs', async () => {
    const { page } = await launch();
    await page.act('restart-engine');
    expect(engines.map((child) => child.exitCode)).toEqual([0, null]);
  });

  test('that keeps dying is not started again without asking', async () => {
    const { window, system } = await launch();
    for (let crash = 0; crash < 3; crash++) {
      engines[crash].kill('SIGKILL');
      if (crash < 2) await expect.poll(() => window.loads).toBe(crash + 2);
    }
    await expect.poll(() => system.exitStatus).toBe(0);
    expect([system.questions, engines.length]).toEqual([["Logloom's engine keeps stopping."], 3]);
  });

  async function dieAtStart() {
    const crash = join(home, 'crash.mjs');
    writeFileSync(crash, 'process.exit(7);');
    vi.stubEnv('NODE_OPTIONS', `--import=${pathToFileURL(crash)}`);
    const { app, system } = await load();
    app.becomeReady();
    await expect.poll(() => system.exitStatus).toBe(1);
    return system;
  }

  test('that dies at the start is reported in a dialog', async () => {
    const system = await dieAtStart();
    expect(system.errorBoxes).toEqual([expect.stringContaining('ended with status 7')]);
    expect(system.windows[0].shownWith).toBeUndefined();
  });

  test('that dies at the start is reported to the launcher instead, if there is one', async () => {
    vi.stubEnv(LAUNCHED, '1');
    const error = vi.spyOn(console, 'error').mockReturnValue();
    const system = await dieAtStart();
    expect(system.errorBoxes).toEqual([]);
    expect(error).toHaveBeenCalledWith(expect.stringContaining('ended with status 7'));
  });

  test('is stopped without complaint if the user quits during the start', async () => {
    const { app, system } = await load();
    app.becomeReady();
    await vi.waitUntil(() => system.windows.length > 0, { interval: 1, timeout: 20_000 });
    app.quit();
    await expect.poll(() => system.exitStatus).toBe(0);
    expect(system.errorBoxes).toEqual([]);
  });
});

describe('opening', () => {
  const reading = { format: '%(message)s', tz: 'UTC' };

  test("the launcher's request is open by the time that the page is greeted", async () => {
    process.defaultApp = true;
    const request = { paths: writeLogs('app.log'), reading };
    const { window } = await launch(['/opt/logloom', '--no-sandbox', ...argumentsFor(request)]);
    expect(await requestIn(window)).toEqual(request);
  });

  test('a second launch hands over absolute paths and quits', async () => {
    const { system } = await load(['logs'], (electron) => (electron.system.anotherInstanceRuns = true));
    expect(system.lock.data).toEqual({ paths: [resolve('logs')], reading: {} });
    expect(system.lock.userData).toContain(home);
    expect(system.exitStatus).toBe(0);
    expect(system.windows).toEqual([]);
  });

  test('the first launch comes forward and opens what is handed over, if anything', async () => {
    const { app, window, system } = await launch();
    const request = { paths: writeLogs('app.log'), reading };
    window.minimized = true;
    for (const data of [null, { paths: [], reading: {} }, request])
      app.emit('second-instance', {}, [], '/', data);
    await expect.poll(() => requestIn(window)).toEqual(request);
    expect(system.windows).toMatchObject([{ minimized: false, focused: true }]);
  });

  test('a page can bring its minimised window forward, as a click on a notification does', async () => {
    const { window, page } = await launch();
    window.minimized = true;
    await page.act('raise');
    expect(window).toMatchObject({ minimized: false, focused: true });
  });

  test('files from the Finder that arrive before ready open together', async () => {
    const electron = await load();
    const paths = writeLogs('a.log', 'b.log');
    for (const path of paths) expect(electron.prevented(electron.app, 'open-file', {}, path)).toBe(true);
    const { window } = await showWindow(electron);
    await expect.poll(() => requestIn(window)).toEqual({ paths, reading: {} });
  });

  test('dialogs pick files or folders, and start where the last choice was', async () => {
    const { system, page } = await launch();
    system.choice = ['/var/log/shop/app.log'];
    expect(await page.choose('files')).toEqual(system.choice);
    system.choice = [];
    expect(await page.choose('folder')).toEqual([]);
    expect(system.dialogs).toMatchObject([
      { properties: ['openFile', 'multiSelections'] },
      { properties: ['openDirectory', 'multiSelections'], defaultPath: '/var/log/shop' },
    ]);
  });

  test('a dropped file gives its path', async () => {
    const { system, page } = await launch();
    const file = new File([], 'app.log');
    system.filesOnDisk.set(file, '/logs/app.log');
    expect(page.pathOf(file)).toBe('/logs/app.log');
  });
});

test("the menu is the page's, and takes only keys that cannot be typed", async () => {
  const { system, page } = await launch();
  const heard = [];
  page.onMenu((...args) => heard.push(...args));
  const item = (id, keys) => ({ id, label: `${id} & more`, keys, isEnabled: true });
  await page.setMenus([{ label: 'Go', groups: [[item('first', 'CmdOrCtrl+g')], [item('second', 'g')]] }]);
  const items = system.menu.find(({ label }) => label === '&Go').submenu;
  for (const each of items) each.click?.();
  expect(heard).toEqual(['first', 'second']);
  expect(items).toMatchObject([
    { label: 'first && more', registerAccelerator: true },
    { type: 'separator' },
    { registerAccelerator: false },
  ]);
});

describe('guards', () => {
  test("only the engine's page may call the shell", async () => {
    const { system, page, ipcRenderer } = await launch();
    for (const frame of [{ origin: FOREIGN }, { origin: 'null' }, null]) {
      ipcRenderer.frame = frame;
      await expect(page.choose('files')).rejects.toThrow("Only Logloom's own page");
      await expect(page.act('restart-engine')).rejects.toThrow("Only Logloom's own page");
    }
    expect(system.dialogs).toEqual([]);
    expect(engines).toHaveLength(1);
  });

  test('no command runs unless the user agrees to all of it', async () => {
    const { system, page, window } = await launch();
    await expect(page.run({ line: 'echo one\necho two', folder: home })).rejects.toThrow(
      'invisible character',
    );
    expect(await page.run({ line: 'echo one', folder: home })).toBe(false);
    expect([system.questions, await requestIn(window)]).toEqual([['Run this command?'], undefined]);
  });

  test.each(['will-navigate', 'will-redirect'])("%s stays on the engine's origin", async (event) => {
    const { window, prevented } = await launch();
    const { origin } = new URL(window.url);
    const urls = [`${origin}/`, FOREIGN, `${origin}@example.invalid/`, 'file:///logs/app.log'];
    expect(urls.filter((url) => !prevented(window.webContents, event, { url }))).toEqual([`${origin}/`]);
  });

  test('no second window opens, and only web links go to the browser', async () => {
    const { window, system } = await launch();
    for (const url of [FOREIGN, 'file:///logs/app.log', 'mailto:a@example.invalid', window.url]) {
      expect(window.webContents.openWindow({ url })).toEqual({ action: 'deny' });
    }
    expect(system.openedExternally).toEqual([FOREIGN]);
  });

  test('the page may copy and reach its engine, and nothing else is permitted', async () => {
    const { window } = await launch();
    const { check, request } = window.webContents.session;
    for (const [permission, requestingUrl, allowed] of [
      ['clipboard-sanitized-write', window.url, true],
      ['loopback-network', window.url, true],
      ['media', window.url, false],
      ['clipboard-sanitized-write', FOREIGN, false],
    ]) {
      expect(check(null, permission, new URL(requestingUrl).origin)).toBe(allowed);
      expect(await new Promise((answer) => request(null, permission, answer, { requestingUrl }))).toBe(
        allowed,
      );
    }
  });
});
