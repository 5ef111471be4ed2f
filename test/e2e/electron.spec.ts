// The real shell in the real Electron, wherever its binary and a display exist.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { _electron, expect, test } from '@playwright/test';
import { hasDisplay } from '../../app/launcher/display.ts';
import { installedElectron } from '../../app/launcher/electron-binary.ts';
import { packageRoot } from '../../app/launcher/package-root.ts';

const executablePath = installedElectron();

test.skip(!executablePath, 'Electron\'s binary is not installed. Run "npx install-electron".');
test.skip(!hasDisplay(), 'There is no display. Run under xvfb-run.');

test('Electron opens a log from its arguments, then one from the menu', async () => {
  const home = mkdtempSync(join(tmpdir(), 'logloom-electron-'));
  const [first, second] = ['first', 'second'].map((name) => {
    const path = join(home, `${name}.log`);
    writeFileSync(path, `WARNING:shop.db:a record of the ${name} file\n`);
    return path;
  });
  const app = await _electron.launch({
    executablePath,
    args: [packageRoot(), first],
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
  } finally {
    await app.close();
    rmSync(home, { recursive: true, maxRetries: 5 });
  }
});
