import { expect } from '@playwright/test';
import { test } from './fixtures.ts';

test('axe finds nothing in either theme', async ({ page, serve, viewer }) => {
  await serve();
  await expect(page.getByRole('heading', { name: 'Logloom' })).toBeVisible();
  await viewer.audit();

  await page.getByRole('button', { name: 'Open logs' }).click();
  await expect(page.getByRole('option').first()).toBeVisible();
  await viewer.audit();
  await page.keyboard.press('Escape');

  await page.getByRole('button', { name: 'Try the demo' }).click();
  await viewer.button('Cause an incident').click();
  await viewer.button('Pause').click();
  await viewer.filter.fill('has:traceback GatewayError ');
  await viewer.rows.filter({ hasText: 'GatewayError' }).first().click();
  await viewer.button('Show in context').click();
  await viewer.button('status').click();
  await expect(viewer.facet('502')).toBeVisible();
  await expect(viewer.button('Back to matches')).toBeVisible();
  await viewer.audit();
});
