import { AxeBuilder } from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { test } from './fixtures.ts';

test('SQL obeys the filter, shows its faults, and leads back to the records', async ({
  page,
  opened,
  records,
}) => {
  await opened.filter.fill('logger:shop');
  await opened.button('SQL').click();
  await opened.button('Run').click();
  const errors = records.filter(
    ({ name, levelname }) => name.startsWith('shop') && levelname === 'ERROR',
  ).length;
  const row = page.getByRole('grid', { name: 'Result' }).getByRole('row').filter({ hasText: 'ERROR' });
  await expect(row).toHaveText(`ERROR${errors}`);
  await page.getByRole('textbox', { name: 'SQL' }).fill('SELECT nope FROM logs');
  await page.keyboard.press('Control+Enter');
  await expect(page.getByRole('alert')).toContainText('no such column: nope');
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await row.getByRole('button').click();
  await opened.expectCount(errors);
});
