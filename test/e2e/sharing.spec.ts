import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { logThrough } from '../fixtures/handlers.ts';
import { test } from './fixtures.ts';

const RECORDS = [
  { at: 1, message: 'login by ann@example.com from 203.0.113.9 plan=gold' },
  { at: 2, message: 'mail to bo@example.com and ann@example.com' },
];

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });
test.beforeEach(({ folder }) => logThrough(folder, { 'app.log': {} }, RECORDS));

test('a copy and an export have the stand-ins of their preview', async ({
  page,
  folder,
  serve,
  viewer,
  inElectron,
  desktop,
}) => {
  await serve(folder);
  await viewer.row(0).click();
  await page.keyboard.press('Shift+R');
  const preview = page.getByRole('region', { name: 'Preview' });
  await expect(preview.locator('mark')).toHaveText(['[email-1]', '[ip-1]']);
  await page.getByRole('checkbox', { name: 'IP addresses' }).uncheck();
  await page.getByRole('textbox', { name: 'And these fields' }).fill('plan');
  const message = 'login by [email-1] from 203.0.113.9 plan=[plan-1]';
  await expect(preview).toContainText(message);
  await viewer.button('Copy 1 record').click();
  await expect(page.getByText('Copied 1 record, redacted')).toBeVisible();
  const copied = inElectron
    ? desktop.app.evaluate(({ clipboard }) => clipboard.readText())
    : page.evaluate(() => navigator.clipboard.readText());
  expect(await copied).toContain(message);

  const path = join(folder, '..', 'out.jsonl');
  await page.keyboard.press('e');
  await page.getByRole('radio', { name: 'JSON lines' }).check();
  await page.getByRole('checkbox', { name: 'Redact private values' }).check();
  const pathBox = page.getByRole('textbox', { name: 'To a new file' });
  await (inElectron ? expect(pathBox).toBeHidden() : pathBox.fill(path));
  await expect(page.getByText('Replaced in 2 of 2 records')).toBeVisible();
  const shown = await preview.locator('pre').allTextContents();
  if (inElectron) {
    // The first Save dialog is cancelled.
    await viewer.button('Export…').click();
    await expect
      .poll(() => desktop.asked())
      .toMatchObject([{ defaultPath: expect.stringMatching(/records-\d+\.jsonl$/) }]);
    await desktop.answer({ filePath: path });
  }
  await viewer.button(inElectron ? 'Export…' : 'Export').click();
  await expect(page.getByText(/^Exported 2 records/)).toBeVisible();
  expect(readFileSync(path, 'utf8')).toBe(`${shown.join('\n')}\n`);
  expect(shown.map((line) => JSON.parse(line).message)).toEqual([message, 'mail to [email-2] and [email-1]']);
});
