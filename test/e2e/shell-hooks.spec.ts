// The page's side of the desktop shell. The shell is a stand-in here: these tests say nothing about Electron.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { test } from './fixtures.ts';

test('the page answers menus, open requests, drops and a lost engine', async ({
  page,
  folder,
  serve,
  viewer,
}) => {
  const [launched, chosen] = ['launched', 'chosen', 'dropped'].map((name) => {
    const path = join(folder, `${name}.log`);
    writeFileSync(path, `2025-01-06 10:00:00,000 - shop - INFO - the ${name} file\n`);
    return path;
  });
  await page.addInitScript(
    ({ folder, launched, chosen }) => {
      const listeners = new Set();
      const waiting = [{ paths: [launched], reading: {} }];
      window.pickMenuItem = (command) => listeners.forEach((listener) => listener(command));
      window.logloomShell = {
        choose: async () => [chosen],
        pathOf: (file) => `${folder}/${file.name}`,
        restartEngine: async () => void (window.restarted = true),
        onCommand(listener) {
          listeners.add(listener);
          return () => listeners.delete(listener);
        },
        onOpen(listener) {
          waiting.splice(0).forEach(listener);
          return () => {};
        },
      };
    },
    { folder, launched, chosen },
  );
  const pick = (command) => page.evaluate(`pickMenuItem('${command}')`);
  const engine = await serve();
  await expect(viewer.grid).toContainText('the launched file');

  await pick('open-files');
  await expect(viewer.grid).toContainText('the chosen file');
  await pick('find');
  await expect(viewer.filter).toBeFocused();
  await pick('go-to-time');
  await expect(page.getByRole('textbox', { name: 'Time' })).toBeFocused();
  await pick('close');
  await expect(page.getByRole('button', { name: 'Open a folder' })).toBeVisible();

  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([], 'dropped.log'));
    return transfer;
  });
  await page.getByRole('main').dispatchEvent('drop', { dataTransfer });
  await expect(viewer.grid).toContainText('the dropped file');

  await engine.stop();
  await viewer.button('Restart the engine').click();
  expect(await page.evaluate('window.restarted')).toBe(true);
});
