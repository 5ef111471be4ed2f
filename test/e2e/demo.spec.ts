import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { test } from './fixtures.ts';

test('one click shows the demo writing, rotating and being tailed', async ({
  page,
  folder,
  serve,
  viewer,
}) => {
  const count = async () => Number(await viewer.grid.getAttribute('aria-rowcount')) - 1;
  const files = async () =>
    Number(
      /(\d+) files/.exec(
        await page
          .getByRole('contentinfo')
          .getByText(/\d files/)
          .textContent(),
      )[1],
    );
  await serve();
  await page.getByRole('button', { name: 'Try the demo' }).click();
  await expect(page).toHaveTitle(/Demo shop/);
  await expect(viewer.button('Following')).toBeVisible();
  await expect(viewer.facet('error.log')).toBeVisible();
  await expect.poll(count).toBeGreaterThan(15_000);
  await expect(page.getByRole('progressbar', { name: 'Indexing' })).toBeHidden();
  const [history, backups] = [await count(), await files()];
  await expect.poll(count).toBeGreaterThan(history);

  // Files are sized to the rate, so lowering it makes the one that has been filling too large.
  await viewer.button('500').click();
  await expect(viewer.button('500')).toHaveAttribute('aria-pressed', 'true');
  const atFullRate = await count();
  await expect.poll(count).toBeGreaterThan(atFullRate + 600);
  await viewer.button('5').click();
  await expect(page.getByRole('region', { name: 'Demo shop' })).toContainText(/\d rotation/);
  await expect.poll(files).toBeGreaterThan(backups);

  await viewer.button('Pause').click();
  await expect(page.getByText('The shop is paused')).toBeVisible();
  await expect(async () => expect(viewer.row((await count()) - 1)).toBeInViewport({ timeout: 500 })).toPass();
  const atPause = await count();
  await viewer.button('Resume').click();
  await expect.poll(count).toBeGreaterThan(atPause + 5);

  await viewer.button('Open').click();
  await page.getByRole('menuitem', { name: 'Close logs' }).click();
  await expect.poll(() => readdirSync(join(folder, '..', 'home', 'spool'))).toEqual([]);
});

test('an incident raises an exception that the history lacks', async ({ serve, viewer }) => {
  await serve('--demo', '--seed', '1');
  await expect(viewer.rows.first()).toBeVisible();
  await viewer.filter.fill('PromotionError ');
  await viewer.expectCount(0);
  await viewer.button('Cause an incident').click();
  await expect(viewer.button('Incident under way')).toBeDisabled();
  await expect(viewer.rows.first()).toContainText(/status=500.*PromotionError/);
});
