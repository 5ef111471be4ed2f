import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { FORMAT, line, range } from '../fixtures/lines.ts';
import { test } from './fixtures.ts';

test('cut lists say so, and an unlisted logger is found and chosen', async ({
  page,
  folder,
  serve,
  viewer,
}) => {
  const lines = range(0, 3000).map((at) => line(at, 'done', `Level ${100 + (at % 150)}`, `shop.conn.c${at}`));
  writeFileSync(join(folder, 'app.log'), lines.join(''));
  await serve(folder, '--format', FORMAT);
  await expect(page.getByText('The busiest of 150 levels.')).toBeVisible();
  await expect(page.getByText('The busiest of 3,000 loggers.')).toBeVisible();
  await expect(viewer.facet('shop.conn')).toHaveAccessibleName('shop.conn, 3,000');

  // The two highest that are listed: `level>=` would take in the unlisted ones above them.
  await viewer.facet('Level 199').click();
  await viewer.expectCount(20);
  await viewer.facet('Level 198').click({ modifiers: ['Shift'] });
  await viewer.expectCount(40);

  const finder = page.getByRole('textbox', { name: 'Find a logger' });
  await finder.fill('C2949');
  await viewer.facet('shop.conn.c2949').click();
  await viewer.expectCount(1);
  await finder.fill('nowhere');
  await expect(page.getByText('No logger has that in its name.')).toBeVisible();
});
