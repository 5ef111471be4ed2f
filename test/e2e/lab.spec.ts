import { expect } from '@playwright/test';
import { test } from './fixtures.ts';

const DJANGO = `
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "handlers": {"console": {"class": "logging.StreamHandler"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {"django": {"handlers": ["console"], "level": "INFO"}},
}
`;

/** For each lesson in turn: a list in the diagram, and its length before and after the attempt. */
const OUTCOMES = [
  ['Lines of console', 3, 5],
  ['Lines of basicConfig 2', 0, 2],
  ['Lines of console', 3, 1],
  ['Lines of file', 1, 2],
  ['Lines of console', 1, 2],
  ['Lines of console', 2, 1],
  ['Lines of file', 1, 2],
  ['Lines of console', 2, 1],
  ['Lines of console', /^order 1042/, /^\d\d:\d\d:\d\d INFO +shop: order 1042/],
  ['Files of file', 1, 3],
  ['Files of all', 1, 2],
];

const itemsOf = (page, name) => page.getByRole('list', { name, exact: true }).getByRole('listitem');

test('each lesson changes its outcome, and the rotated files open in Records', async ({
  page,
  serve,
  viewer,
}) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await serve();
  await page.getByRole('button', { name: 'Visit the Lab' }).click();
  await expect(page.getByRole('group', { name: 'Logger shop' })).toContainText('Stopped here');

  for (const [index, [list, before, after]] of OUTCOMES.entries()) {
    const items = itemsOf(page, list);
    const see = (outcome) =>
      typeof outcome === 'number'
        ? expect(items).toHaveCount(outcome)
        : expect(items.first()).toHaveText(outcome);
    if (index > 0) await viewer.button('Next lesson').click();
    await expect(page.locator('.lab')).toHaveAttribute('data-busy', 'false');
    await see(before);
    await viewer.button('Do it for me').click();
    await see(after);
  }
  await expect(viewer.button('Next lesson')).toBeHidden();

  await viewer.button('Open in Records').click();
  await expect(viewer.rows.filter({ hasText: 'order 1042 placed' })).toHaveCount(2);
});

test('a pasted Django config is mended, edited, exported and saved', async ({ page, serve, viewer }) => {
  await serve();
  await viewer.button('Lab').click();
  await viewer.button('Your config').click();
  await page.getByRole('textbox', { name: 'Config' }).fill(DJANGO);
  await viewer.button('Load').click();
  const lines = itemsOf(page, 'Lines of console');
  const findings = page.getByRole('region', { name: 'Findings' });
  await expect(lines).toHaveText(['Something happened', 'Something happened']);
  await expect(findings).toContainText('twice');
  await viewer.button('Apply the fix').click();
  await expect(lines).toHaveCount(1);
  await expect(findings).toContainText('Nothing wrong');

  // The line of a record that is on its way is held back until it arrives.
  await viewer.button('Where everything goes').click();
  await viewer.button('Send ERROR to django: console').click();
  await expect(lines).toHaveCount(2);
  await viewer.button('Step back').click();
  await viewer.button('Step back').click();
  await expect(lines).toHaveCount(1);

  await page.getByRole('button', { name: 'Format of console' }).click();
  await viewer.button('New').click();
  const format = page.getByRole('textbox', { name: 'format', exact: true });
  const preview = page.getByRole('status', { name: 'Preview' });
  await format.fill('%(name)s says %(message)s');
  await expect(preview).toHaveText('django says Something happened');
  await format.fill('no fields');
  await expect(page.getByRole('alert').first()).toContainText('format');
  await expect(preview).toHaveText('django says Something happened');
  await page.keyboard.press('Escape');
  await viewer.button('Undo').click();
  await expect(lines.last()).toContainText('ERROR django: Something happened');

  await viewer.button('Export').click();
  await viewer.button('fileConfig').click();
  await expect(page.getByRole('textbox', { name: 'Exported text' })).toHaveValue(/qualname ?= ?django/);
  await page.keyboard.press('Escape');

  await viewer.button('Saved').click();
  await page.getByRole('textbox', { name: 'Save as' }).fill('mended');
  await page.keyboard.press('Enter');
  await expect(viewer.button('mended')).toBeVisible();
  await page.reload();
  await viewer.button('Lab').click();
  await viewer.button('Saved').click();
  await viewer.button('mended').click();
  await expect(page.getByRole('combobox', { name: 'Level of logger django', exact: true })).toHaveValue(
    'INFO',
  );

  // Added by hand, a rotating file fills from a stream and shifts.
  await viewer.button('Add a handler').click();
  await page.getByRole('menuitem', { name: 'RotatingFileHandler', exact: true }).click();
  await viewer.button('Edit handler file').click();
  await page.getByRole('textbox', { name: 'maxBytes' }).fill('30');
  await page.keyboard.press('Escape');
  await page.getByRole('checkbox', { name: 'Propagate from django', exact: true }).check();
  await viewer.button('Stream').click();
  await expect(itemsOf(page, 'Files of file').nth(2)).toContainText('file.log.2');
  await viewer.button('Stream').click();
  await viewer.button('Edit handler file').click();
  await viewer.button('Remove handler').click();
  await expect(page.getByRole('group', { name: 'Handler file' })).toBeHidden();
});
