import { utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { FORMAT, test } from './fixtures.ts';

const line = (second, logger, level, message) =>
  `2025-01-06 10:00:${String(second).padStart(2, '0')},000 - ${logger} - ${level} - ${message}\n`;

test('from a noisy logger to its config, and from a slow request to its records', async ({
  page,
  context,
  folder,
  serve,
  viewer,
}) => {
  const seconds = Array.from({ length: 20 }, (_, second) => second);
  const logs = {
    'api.log': seconds.map((n) =>
      line(n, 'shop.api', 'INFO', `done request_id=r-${n} duration_ms=${n === 1 ? 900 : 20}`),
    ),
    'db.log': seconds.map((n) => line(n + 2, 'shop.db', 'DEBUG', `commit for r-${n}`)),
  };
  for (const [name, lines] of Object.entries(logs)) {
    writeFileSync(join(folder, name), lines.join(''));
    utimesSync(join(folder, name), 0, 0);
  }
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await serve(folder, '--format', FORMAT);
  await viewer.expectCount(40);
  const showView = (name) => page.getByRole('banner').getByText(name, { exact: true }).click();

  await showView('Noise');
  await page.getByLabel('Trial level of shop', { exact: true }).selectOption('INFO');
  await expect(page.getByRole('region', { name: 'Forecast' })).toContainText('20 of 40 records');
  await viewer.button('Copy dictConfig').click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain('"shop": {"level": "INFO"}');

  await showView('Fields');
  const plot = page.getByRole('slider', { name: 'duration_ms over time' });
  await expect(viewer.button('p50 20')).toBeVisible();
  await plot.press('Enter');
  await viewer.expectCount(1);
  await viewer.button('Previous query').click();
  await showView('Fields');
  await viewer.button('max 900').click();
  await viewer.rows.filter({ hasText: 'duration_ms=900' }).click();
  await viewer.button('Follow across all sources').click();
  await viewer.expectCount(2);
  await viewer.row(1).click();
  await expect(viewer.detail).toContainText('commit for r-1');
  await viewer.button('Measure from here').click();
  await expect(viewer.row(0)).toContainText('-2.000 s');
  await viewer.button('Measure from here').click();
  await expect(viewer.row(1)).toContainText('+2.000 s');
});
