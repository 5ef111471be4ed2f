import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { test } from './fixtures.ts';

test('a command is stopped, restarted and saved', async ({ page, folder, serve, viewer }) => {
  await serve('--', 'python3', '-c', 'import time; print("up"); time.sleep(60)');
  await viewer.expectCount(1);
  await viewer.button('Stop').click();
  await expect(page.getByRole('region', { name: 'Stream python3' })).toContainText('Stopped');
  await viewer.button('Restart').click();
  await viewer.expectCount(2);
  await viewer.button('Save…').click();
  await page.getByLabel('to a new file').fill(join(folder, 'saved.log'));
  await page.keyboard.press('Enter');
  await expect(page.getByText('Saved to')).toBeVisible();
  expect(readFileSync(join(folder, 'saved.log'), 'utf8')).toBe('up\nup\n');
});
