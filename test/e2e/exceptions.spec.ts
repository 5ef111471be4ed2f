import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { FORMAT, test } from './fixtures.ts';

const failure = (minute, raised) => `2025-01-06 10:${minute}:00,000 - shop - ERROR - request failed
Traceback (most recent call last):
  File "/srv/venv/lib/python3.12/site-packages/flask/app.py", line 880, in dispatch
    return view()
  File "/srv/shop/orders.py", line ${minute}, in pay
    charge(order)
${raised}
`;

// The desktop app takes its variables as it starts, which is before the test's own body runs.
test.beforeEach(({ folder }) => {
  process.env.LOGLOOM_EDITOR = `sh "${join(folder, 'editor.sh')}" {line} {file}`;
});

test.afterEach(() => {
  delete process.env.LOGLOOM_EDITOR;
});

test('a new exception leads to its code and its records', async ({ page, folder, serve, viewer }) => {
  const log = join(folder, 'app.log');
  writeFileSync(log, [10, 20, 30].map((minute) => failure(minute, `KeyError: ${minute}`)).join(''));
  writeFileSync(join(folder, 'orders.py'), '');
  writeFileSync(join(folder, 'editor.sh'), 'echo "$@" > "$(dirname "$0")/opened"');
  await serve(log, '--format', FORMAT);
  await viewer.expectCount(3);
  await page.getByText('Exceptions', { exact: true }).click();
  const groups = page.getByRole('grid', { name: 'Exception groups' });
  await expect(page.getByText('3 tracebacks in 1 group')).toBeVisible();

  appendFileSync(log, failure(50, 'TimeoutError: gateway'));
  const fresh = groups.getByRole('row').filter({ hasText: 'New' });
  await expect(fresh).toContainText('TimeoutError');
  await fresh.click();
  await expect(page.getByText('return view()')).toBeHidden();
  await viewer.button('1 library frame').click();
  await expect(page.getByText('return view()')).toBeVisible();

  await page.getByRole('button', { name: 'orders.py", line 50' }).press('Enter');
  await page.getByLabel('Folder on this machine').fill(folder);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toBeHidden();
  await expect(() =>
    expect(readFileSync(join(folder, 'opened'), 'utf8')).toBe(`50 ${join(folder, 'orders.py')}\n`),
  ).toPass();

  await groups.press('ArrowDown');
  await viewer.button('Show records').click();
  await viewer.expectFilter('exception_group="KeyError at orders.py in pay"');
  await viewer.expectCount(3);
});
