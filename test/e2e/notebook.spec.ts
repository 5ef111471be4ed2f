import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { test } from './fixtures.ts';

test('the keyboard saves a query, highlights rows and finds bookmarks', async ({
  page,
  folder,
  serve,
  viewer,
}) => {
  const { keyboard } = page;
  const command = async (words) => {
    await keyboard.press('Control+k');
    await page.getByRole('combobox', { name: 'Command' }).fill(words);
    await keyboard.press('Enter');
  };
  writeFileSync(join(folder, 'app.log'), 'INFO:shop:opened\nERROR:shop:declined\nINFO:shop:closed\n');
  await page.setViewportSize({ width: 1024, height: 700 });
  await serve(folder);
  await expect(viewer.button('Theme')).toBeInViewport({ ratio: 1 });
  await viewer.row(0).click();
  await keyboard.press('b');
  await expect(viewer.row(0).getByRole('img', { name: 'Bookmarked' })).toBeVisible();

  await viewer.filter.fill('level>=error ');
  await viewer.expectCount(1);
  await command('save the query');
  await page.getByRole('textbox', { name: 'Name for this query' }).fill('Failures');
  await keyboard.press('Enter');
  await expect(viewer.button('Forget Failures')).toBeVisible();
  await command('highlight');
  await expect(page.getByRole('textbox', { name: 'Query to highlight' })).toBeFocused();
  await keyboard.press('Enter');
  await page.getByRole('radio', { name: 'green' }).click();
  await expect(viewer.row(0)).toHaveAttribute('data-colour', 'green');
  await viewer.audit();

  await command('clear the query');
  await viewer.expectCount(3);
  await expect(viewer.grid.locator('[data-colour]')).toHaveText([/declined/]);
  await command('failures');
  await viewer.expectCount(1);
  await command('next bookmark');
  await expect(viewer.selected).toContainText('opened');
});
