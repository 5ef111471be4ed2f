import { utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { line } from '../fixtures/lines.ts';
import { test } from './fixtures.ts';

test('a click on a header sorts, under any filter, and the way back keeps the record', async ({
  page,
  folder,
  serve,
  viewer,
}) => {
  const path = join(folder, 'app.log');
  const entry = (at) =>
    `${JSON.stringify({ time: line(at, '').slice(0, 19), level: at % 100 === 3 ? 'ERROR' : 'INFO', message: `request ${at}.`, ms: (at * 7) % 1000 })}\n`;
  writeFileSync(path, Array.from({ length: 1000 }, (_, at) => entry(at)).join(''));
  utimesSync(path, 0, 0);
  await serve(path);
  await viewer.expectCount(1000);

  await page.getByRole('columnheader', { name: 'level' }).click({ button: 'right' });
  await page.getByRole('menuitem', { name: /\bms\b/ }).click();
  const header = page.getByRole('columnheader', { name: 'ms' });
  await header.click({ position: { x: 12, y: 10 } });
  await expect(viewer.row(0)).toContainText('request 857.');
  await expect(header).toHaveAttribute('aria-sort', 'descending');
  await page.keyboard.press('F8');
  await expect(viewer.selected).toContainText('request 703.');

  await header.click({ position: { x: 12, y: 10 } });
  await expect(viewer.row(1)).toContainText('request 143.');
  await viewer.filter.fill('level=error');
  await viewer.expectCount(10);
  await expect(viewer.row(1)).toContainText('request 303.');
  await viewer.row(1).click();
  await viewer.button('Back to time order').click();
  await viewer.expectSelected(3);
});
