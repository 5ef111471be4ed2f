import { appendFileSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from '@playwright/test';
import { writeLogs } from '../fixtures/python.ts';
import { firstLine, FORMAT, test } from './fixtures.ts';

test('a rotated folder opens from the picker, and again from the recent list', async ({
  page,
  folder,
  serve,
  viewer,
}) => {
  const records = writeLogs({
    path: join(folder, 'app.log'),
    format: FORMAT,
    count: 900,
    maxBytes: 8000,
    backupCount: 50,
  });
  const files = readdirSync(folder).length;
  expect(files).toBeGreaterThan(11);
  await serve();
  await page.getByRole('button', { name: 'Open logs' }).click();
  await page.getByRole('textbox', { name: 'Path' }).fill(`${dirname(folder)}/`);
  await page.getByRole('option', { name: 'shop' }).click();
  await expect(page.getByRole('option', { name: 'app.log.2', exact: true })).toBeVisible();
  await viewer.button('Open this folder').click();

  await viewer.expectCount(records.length);
  await expect(viewer.row(899)).toContainText(firstLine(records[899]));
  await viewer.grid.press('Home');
  await expect(viewer.row(0)).toContainText(firstLine(records[0]));
  await expect(viewer.detail).toContainText(`app.log.${files - 1}:1`);
  await expect(page.getByRole('contentinfo')).toContainText(FORMAT);

  await viewer.button('Open').click();
  await page.getByRole('menuitem', { name: 'Close logs' }).click();
  await page.getByRole('region', { name: 'Recent' }).getByText('shop', { exact: true }).click();
  await viewer.expectCount(records.length);
});

test('a missing path and a bad format each get a line that names the cause', async ({
  page,
  folder,
  serve,
  viewer,
}) => {
  writeFileSync(join(folder, 'app.log'), 'INFO|ready\n');
  await serve();
  await expect(page.getByRole('heading', { name: 'Logloom' })).toBeVisible();
  await viewer.openPath(join(folder, 'absent.log'));
  await expect(page.getByRole('alert')).toContainText(/absent\.log.*(no such|not exist)/i);

  await page.getByRole('textbox', { name: 'Path' }).fill(join(folder, 'app.log'));
  await page.getByText('Reading options').click();
  const format = page.getByRole('textbox', { name: 'Format', exact: true });
  await format.fill('%(levelname|%(message)s');
  await format.press('Enter');
  await expect(page.getByRole('alert')).toContainText(/format/i);

  await format.fill('%(levelname)s|%(message)s');
  await format.press('Enter');
  await expect(viewer.row(0).getByRole('gridcell')).toHaveText(['INFO', 'ready']);
});

test('markup in a record shows as text', async ({ page, folder, serve, viewer }) => {
  const markup = '<script>document.title="ran"</script><img src=x onerror=alert(1)>';
  writeFileSync(join(folder, 'app.log'), `ERROR:shop:${markup}\n`);
  await serve(folder);
  await viewer.filter.fill('script');
  await expect(viewer.row(0).locator('mark')).toHaveCount(2);
  await viewer.row(0).click();
  await expect(viewer.row(0)).toContainText(markup);
  await expect(viewer.detail).toContainText(markup);
  await expect(page.locator('main script, main img')).toHaveCount(0);
  await expect(page).not.toHaveTitle('ran');
});

test('a file that fits no format shows as plain lines', async ({ page, folder, serve, viewer }) => {
  writeFileSync(join(folder, 'notes.log'), 'one\ntwo\nthree\n');
  await serve(folder);
  await expect(viewer.rows).toHaveText(['one', 'two', 'three']);
  await expect(page.getByRole('contentinfo')).toContainText('Plain lines');
});

test('the window says when the engine has gone, and keeps its rows', async ({
  page,
  folder,
  serve,
  viewer,
}) => {
  writeFileSync(join(folder, 'app.log'), 'INFO:shop:still here\n');
  const engine = await serve(folder);
  await viewer.expectCount(1);
  await engine.stop();
  await expect(page.getByRole('alert')).toContainText('The engine has gone away');
  await expect(viewer.row(0)).toContainText('still here');
});

test('a dropped link comes back with the same filter', async ({ page, folder, serve, viewer }) => {
  const path = join(folder, 'app.log');
  writeFileSync(path, 'INFO:shop:before\nERROR:shop:first\n');
  const links = [];
  await page.routeWebSocket(/socket/, (link) => {
    links.push(link);
    link.connectToServer();
  });
  await serve(folder);
  await viewer.facet('ERROR').click();
  await viewer.expectCount(1);
  await links[0].close();
  appendFileSync(path, 'INFO:shop:meanwhile\nERROR:shop:second\n');
  await expect.poll(() => links.length).toBe(2);
  await expect(page.getByRole('alert')).toBeHidden();
  await expect(viewer.rows).toHaveText([/first/, /second/]);
});

test('a backup that cannot be read gets a notice, and the rest still shows', async ({
  page,
  folder,
  serve,
  viewer,
}) => {
  writeFileSync(join(folder, 'app.log'), 'INFO:shop:readable\n');
  writeFileSync(join(folder, 'app.log.1.gz'), Buffer.from('1f8b0800000000000003ffffffffffffffff', 'hex'));
  await serve(folder);
  await expect(viewer.rows).toHaveText([/readable/]);
  await page
    .getByRole('contentinfo')
    .getByRole('button', { name: /app\.log\.1\.gz/ })
    .click();
  await expect(page.getByRole('dialog', { name: 'Notices' })).toContainText('app.log.1.gz');
});
