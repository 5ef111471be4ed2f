// The real shell in the real Electron, wherever its binary and a display exist. `LOGLOOM_PACKED_APP` names the
// executable of a packed app to try in place of the checkout.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { _electron, expect, test } from '@playwright/test';
import { hasDisplay } from '../../app/launcher/display.ts';
import { installedElectron } from '../../app/launcher/electron-binary.ts';
import { PACKAGE_ROOT } from '../../app/package-info.ts';

const { LOGLOOM_PACKED_APP: packed, LOGLOOM_REQUIRE_ELECTRON: required } = process.env;
const executablePath = packed ? resolve(packed) : installedElectron();

test.skip(!required && !executablePath, 'Electron\'s binary is not installed. Run "npx install-electron".');
test.skip(!required && !hasDisplay(), 'There is no display. Run under xvfb-run.');

test('Electron opens a log from its arguments, then one from the menu, and runs SQL on it', async () => {
  const home = mkdtempSync(join(tmpdir(), 'logloom-electron-'));
  const [first, second] = ['first', 'second'].map((name) => {
    const path = join(home, `${name}.log`);
    writeFileSync(path, `WARNING:shop.db:a record of the ${name} file\n`);
    return path;
  });
  const app = await _electron.launch({
    executablePath,
    args: packed ? [first] : [PACKAGE_ROOT, first],
    env: { ...process.env, LOGLOOM_HOME: join(home, 'state') },
  });
  try {
    const page = await app.firstWindow();
    await expect(page.getByRole('grid')).toContainText('a record of the first file');
    expect(await page.evaluate('[typeof logloomShell, typeof require]')).toEqual(['object', 'undefined']);

    // Playwright cannot drive a native dialog.
    await app.evaluate(({ dialog, Menu }, path) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [path] });
      const items = Menu.getApplicationMenu().items.flatMap((menu) => menu.submenu?.items ?? []);
      items.find((item) => item.label.startsWith('Open Files')).click();
    }, second);
    await expect(page.getByRole('grid')).toContainText('a record of the second file');

    // A statement runs in a process that the engine forks, which in Electron has to be told to act as Node.
    await page.getByRole('button', { name: 'SQL', exact: true }).click();
    await page.getByRole('textbox', { name: 'SQL' }).fill('SELECT upper(message) FROM logs');
    await page.getByRole('button', { name: 'Run', exact: true }).click();
    await expect(page.getByRole('grid', { name: 'Result' })).toContainText('A RECORD OF THE SECOND FILE');
  } finally {
    await app.close();
    rmSync(home, { recursive: true, maxRetries: 5 });
  }
});
