// Commands, pipes and ports in the desktop app's windows, in the real Electron.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, existsSync, readdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { isAlive, skipWithoutElectron } from './desktop.ts';
import { filterToErrors, writeLog } from './desktop-logs.ts';
import { test } from './fixtures.ts';

skipWithoutElectron(test);

const SERVICE = `
import logging, os, time
open("pid", "w").write(str(os.getpid()))
logging.warning("in %s for %s", os.getcwd(), os.environ.get("CUSTOMER"))
time.sleep(120)`;

/** Writes `app.py`. The function that it returns gives that program's process id, once it has started. */
function writeService(folder) {
  writeFileSync(join(folder, 'app.py'), SERVICE);
  const path = join(folder, 'pid');
  return () => (existsSync(path) ? Number(readFileSync(path, 'utf8')) : 0);
}

test("a command runs in a window of the running app, with its terminal's folder and variables", async ({
  desktop,
  folder,
}) => {
  const pid = writeService(folder);
  const first = await desktop.launch(writeLog(folder, 'api'));
  await first.expectCount(2);
  const run = () => desktop.command(['--', 'python3', 'app.py'], { cwd: folder, env: { CUSTOMER: 'acme' } });
  let terminal;
  let viewer = await desktop.windowOf(() => (terminal = run()));
  await expect(viewer.grid).toContainText(`in ${realpathSync(folder)} for acme`);
  expect(desktop.spooled()).toContain('python3');

  await desktop.frame(viewer, (frame) => void setImmediate(() => frame.close()));
  expect(await terminal.ended).toMatchObject({ status: 0 });
  await expect.poll(() => isAlive(pid())).toBe(false);
  expect(desktop.spooled()).not.toContain('python3');

  viewer = await desktop.windowOf(() => (terminal = run()));
  await viewer.expectCount(1);
  await Promise.all([viewer.page.waitForEvent('close'), terminal.kill('SIGINT')]);
  await expect.poll(() => isAlive(pid())).toBe(false);
  await filterToErrors(first);

  expect(await desktop.command(['--', 'no-such-program']).ended).toMatchObject({
    status: 2,
    errors: expect.stringContaining('Cannot run no-such-program: there is no such command'),
  });
  await expect.poll(() => desktop.app.windows().length).toBe(1);
});

test('a pipe shows as it is written, and its window stays when the terminal closes', async ({ desktop }) => {
  await desktop.launch();
  let terminal;
  const viewer = await desktop.windowOf(() => (terminal = desktop.command(['-'])));
  for (const word of ['one', 'two']) {
    terminal.stdin.write(`WARNING:shop:line ${word}\n`);
    await expect(viewer.grid).toContainText(`line ${word}`);
  }
  terminal.kill('SIGHUP');
  await terminal.ended;
  await expect(viewer.page.getByRole('region', { name: 'Stream stdin' })).toContainText('Ended');
  await viewer.expectCount(2);
});

test('Ctrl+C in the terminal that started the app leaves no command and no spool', async ({
  desktop,
  folder,
}) => {
  const pid = writeService(folder);
  const terminal = desktop.command(['--', 'python3', 'app.py'], { cwd: folder });
  await expect.poll(pid).not.toBe(0);
  terminal.kill('SIGINT');
  expect(await terminal.ended).toMatchObject({ status: 0 });
  await expect.poll(() => [isAlive(pid()), desktop.spooled()]).toEqual([false, []]);
  await expect.poll(() => readdirSync(join(desktop.home, 'electron'))).not.toContain('SingletonLock');
});

test('the File menu runs a command only once the user has agreed, and again after a crash', async ({
  desktop,
  folder,
}) => {
  const pid = writeService(folder);
  const viewer = await desktop.launch();
  const { page } = viewer;
  await desktop.pick('File', 'Run a Command…');
  const line = page.getByRole('textbox', { name: 'Command' });
  await page.getByRole('button', { name: /^journalctl -f/ }).click();
  await page.keyboard.type('shop');
  await expect(line).toHaveValue(/ -u shop$/);

  await line.fill('CUSTOMER=acme python3 app.py');
  await page.getByLabel('In the folder').fill(join(folder, 'missing'));
  await desktop.answer({ response: 0 });
  await viewer.button('Run').click();
  await expect(page.getByRole('dialog')).toContainText('there is no folder');
  await page.getByLabel('In the folder').fill(folder);
  await viewer.button('Run').click();
  await expect
    .poll(async () => (await desktop.asked())[1]?.detail)
    .toContain(`CUSTOMER=acme python3 app.py\n\nIn ${folder}.`);
  expect(pid()).toBe(0);

  await desktop.answer({ response: 0 });
  await viewer.button('Run').click();
  await expect(viewer.grid).toContainText('for acme');
  await desktop.pick('File', 'Run a Command…');
  await expect(page.getByRole('region', { name: 'Recent' })).toContainText('CUSTOMER=acme python3 app.py');

  const before = pid();
  await desktop.answer({ response: 0 });
  process.kill(await desktop.enginePid(), 'SIGKILL');
  await expect(page.getByText('The engine stopped, and has restarted')).toBeVisible();
  await expect(viewer.grid).toContainText('for acme');
  await expect.poll(() => [isAlive(before), isAlive(pid())]).toEqual([false, true]);
  expect((await desktop.asked()).at(-1).message).toContain('Run it again?');
});

test('the File menu listens on a port, in a new window if this one has logs', async ({ desktop, folder }) => {
  const spare = createServer().listen(0, '127.0.0.1');
  await once(spare, 'listening');
  const { port } = spare.address();
  await once(spare.close(), 'close');

  const first = await desktop.launch(writeLog(folder, 'api'));
  await first.expectCount(2);
  await desktop.pick('File', 'Listen on a Port…');
  await first.page.getByRole('spinbutton', { name: 'Port' }).fill(String(port));
  await desktop.answer({ response: 0 });
  const viewer = await desktop.windowOf(() => first.button('Listen').click());
  const lines = await viewer.page.getByText('import logging.handlers').textContent();
  execFileSync('python3', ['-c', `${lines}\nlogging.warning("over the socket")`]);
  await expect(viewer.grid).toContainText('over the socket');
  await expect(first.page.getByRole('dialog')).toBeHidden();
});

test('a live filter on a small log shows no progress', async ({ desktop, folder }) => {
  const path = writeLog(folder, 'app');
  const viewer = await desktop.launch(path);
  await viewer.expectCount(2);
  await viewer.filter.fill('failed ');
  await viewer.expectCount(1);
  // With the page's longer timers held back, no search lasts long enough to be shown, however busy the machine.
  await viewer.page.evaluate(() => {
    const { setTimeout: later } = window;
    window.setTimeout = (run, delay) => later(run, delay >= 300 ? 1e9 : delay);
    new MutationObserver(
      () =>
        (window.flashed ||= document.querySelector('footer [role=progressbar], footer progress') !== null),
    ).observe(document.body, { subtree: true, childList: true });
  });
  for (let count = 2; count <= 6; count++) {
    appendFileSync(path, `2025-01-06 10:00:0${count},000 - shop - ERROR - job failed\n`);
    await viewer.expectCount(count);
  }
  expect(await viewer.page.evaluate('window.flashed')).toBe(false);
});
