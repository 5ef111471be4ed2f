import { execFileSync } from 'node:child_process';
import { closeSync, existsSync, openSync, readSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from '@playwright/test';
import { test } from './fixtures.ts';

const RECORDS = Number(process.env.LOGLOOM_E2E_RECORDS ?? 2_000_000);
const MAKER = fileURLToPath(new URL('../bench/make-service-log.mjs', import.meta.url));

/** The messages of the records that begin in 2 kB of a file. */
function messagesAt(path, position) {
  const file = openSync(path);
  const bytes = Buffer.alloc(2000);
  readSync(file, bytes, { position });
  closeSync(file);
  return [...bytes.toString().matchAll(/^\d{4}-.* - [A-Z]+ - (.*)$/gm)].map((match) => match[1]);
}

test('a large log shows while it is indexed, and every part is in reach', async ({
  page,
  folder,
  serve,
  viewer,
}) => {
  test.setTimeout(60_000 + RECORDS / 50);
  const path = join(folder, 'service.log');
  const wrote = JSON.parse(execFileSync(process.execPath, [MAKER, path, String(RECORDS)]).toString());
  utimesSync(path, 0, 0);
  await serve();
  await expect(page.getByRole('heading', { name: 'Logloom' })).toBeVisible();

  // Watched from inside the page, since the moment may be over between two looks from outside.
  await page.evaluate(() => {
    new MutationObserver(() => {
      const hasRows = document.querySelector('[role=gridcell]') !== null;
      if (hasRows && document.querySelector('progress[aria-label=Indexing]'))
        window.sawRowsWhileIndexing = true;
    }).observe(document.body, { childList: true, subtree: true });
  });
  await viewer.openPath(path);
  await expect(viewer.grid).toHaveAttribute('aria-rowcount', String(RECORDS + 1), { timeout: 120_000 });
  expect(await page.evaluate('window.sawRowsWhileIndexing')).toBe(true);
  await expect(viewer.row(0)).toContainText(messagesAt(path, 0)[0]);

  await viewer.grid.press('End');
  await viewer.expectSelected(RECORDS - 1);
  await expect(viewer.selected).toContainText(messagesAt(path, wrote.bytes - 2000).at(-1));
  await page.keyboard.press('ArrowUp');
  await viewer.expectSelected(RECORDS - 2);

  await viewer.scrollbar.click();
  await expect(viewer.selected).toBeHidden();
  await viewer.rows.nth(12).click();
  const middle = await viewer.selectedNumber();
  expect(middle / RECORDS).toBeCloseTo(0.5, 1);
  for (let step = 1; step <= 20; step++) {
    await page.keyboard.press('ArrowDown');
    await viewer.expectSelected(middle + step);
  }
  expect(await viewer.rows.count()).toBeLessThan(60);

  await page.keyboard.press('Home');
  await viewer.expectSelected(0);
  await viewer.drag(viewer.scrollbar.locator('div'), 0, 400);
  await expect(viewer.row(RECORDS - 1)).toBeInViewport();

  const exported = join(folder, '..', 'all.csv');
  await viewer.button('Export records').click();
  await page.getByRole('radio', { name: 'CSV' }).check();
  await page.getByRole('textbox', { name: 'To a new file' }).fill(exported);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('progressbar', { name: 'Exporting' })).toHaveAttribute('value', /^0\.\d/);
  expect(existsSync(exported)).toBe(true);
  await viewer.button('Cancel').click();
  await expect.poll(() => existsSync(exported)).toBe(false);

  await viewer.filter.fill('level>=error logger:shop.db ');
  await viewer.expectCount(wrote.errorsUnderShopDb);
  for (const view of ['Exceptions', 'Patterns', 'Fields']) {
    const hasProgressAtOnce = await viewer.button(view).evaluate(async (tab) => {
      tab.click();
      await Promise.resolve();
      return document.querySelector('main [role=progressbar]') !== null;
    });
    expect(hasProgressAtOnce).toBe(true);
    await expect(page.getByRole('main').getByRole('progressbar')).toBeHidden();
  }
  await viewer.button('Records').click();
  await viewer.filter.fill('deadlock');
  await viewer.expectCount(wrote.deadlocks);
});
