import { AxeBuilder } from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { test } from './fixtures.ts';

for (const colorScheme of ['light', 'dark']) {
  test(`axe finds nothing in the ${colorScheme} theme`, async ({ page, serve, viewer }) => {
    const audit = async () => {
      // Preloading would fetch the style sheets, which the content security policy leaves to the page's own tags.
      const { violations } = await new AxeBuilder({ page }).options({ preload: false }).analyze();
      expect(
        violations.flatMap(({ id, nodes }) =>
          nodes.map(({ html, failureSummary }) => [id, html, failureSummary]),
        ),
      ).toEqual([]);
    };
    await page.emulateMedia({ colorScheme });
    await serve();
    await expect(page.getByRole('heading', { name: 'Logloom' })).toBeVisible();
    await audit();

    await page.getByRole('button', { name: 'Open logs' }).click();
    await expect(page.getByRole('option').first()).toBeVisible();
    await audit();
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
    await audit();
  });
}
