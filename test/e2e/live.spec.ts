import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { line, numbered } from '../fixtures/lines.ts';
import { rotateTogether } from '../fixtures/rotating-writers.ts';
import { test } from './fixtures.ts';
import { startProxy } from './proxy.ts';

test('a selection stays put as logs interleave, and the view pauses, clears and comes back', async ({
  page,
  folder,
  serve,
  viewer,
}) => {
  const [app, jobs] = [join(folder, 'app.log'), join(folder, 'jobs.log')];
  writeFileSync(`${app}.1`, numbered(0, 190));
  writeFileSync(app, numbered(190, 200));
  writeFileSync(jobs, line(0, 'job'));
  await serve(folder);
  await viewer.expectCount(201);
  await expect(page.getByTestId('mark')).toHaveText('app.log was rotated');
  await page.keyboard.press('p');
  await expect(viewer.button('Paused')).toBeVisible();

  await viewer.row(186).click();
  await expect(viewer.detail).toContainText('record 185');
  const { y } = await viewer.selected.boundingBox();
  appendFileSync(jobs, line(10, 'job') + line(183.5, 'job') + line(184.5, 'job'));
  await viewer.expectSelected(189);
  await expect(viewer.selected).toContainText('record 185');
  expect((await viewer.selected.boundingBox()).y).toBe(y);

  await page.keyboard.press('x');
  await expect(page.getByRole('heading', { name: 'Waiting for new records' })).toBeVisible();
  appendFileSync(app, numbered(200, 201));
  await expect(viewer.rows).toHaveText([/record 200/]);
  await viewer.button('Bring them back').click();
  await viewer.expectCount(205);
});

test('after a cut or silent connection the page catches up with its query, place and watch', async ({
  page,
  folder,
  serve,
  viewer,
}) => {
  const path = join(folder, 'app.log');
  writeFileSync(path, line(0, 'starting') + numbered(0, 600));
  await serve(path);
  const proxy = await startProxy(page.url());
  try {
    await page.clock.install();
    await page.goto(proxy.url);
    await viewer.button('Watch').click();
    await page.getByRole('textbox', { name: 'Query to watch' }).fill('level=error');
    await page.keyboard.press('Enter');
    await expect(page.getByText('No match yet')).toBeVisible();
    await page.keyboard.press('Escape');
    await viewer.filter.fill('record ');
    await viewer.expectCount(600);
    await viewer.row(590).click();

    proxy.cut();
    await expect(page.getByRole('alert')).toContainText('gone away');
    appendFileSync(path, numbered(600, 700) + line(700, 'charge failed', 'ERROR'));
    proxy.mend();
    await page.clock.runFor(1000);
    await viewer.expectCount(700);
    await viewer.expectSelected(590);
    await expect(page.getByText('1 new record for level=error')).toBeVisible();

    proxy.stall();
    appendFileSync(path, numbered(700, 710));
    await page.clock.runFor(13_000);
    await viewer.expectCount(710);
    await viewer.expectSelected(590);

    await viewer.button('Watching 1').click();
    await page.getByTitle('Show the matches').click();
    await expect(viewer.selected).toContainText('charge failed');
  } finally {
    await page.goto('about:blank');
    proxy.close();
  }
});

test('the Files tab warns of several writers, and adds and removes logs', async ({
  page,
  folder,
  serve,
  viewer,
}) => {
  rotateTogether(join(folder, 'app.log'), { processes: 4 });
  writeFileSync(join(folder, 'jobs.log'), numbered(0, 3));
  await serve(join(folder, 'app.log'));
  await expect(page.getByRole('contentinfo')).toContainText('Several processes seem to rotate app.log');
  await viewer.button('Files').click();
  await expect(page.getByRole('region', { name: 'app.log' })).toContainText('QueueHandler');

  await viewer.button('Add logs…').click();
  await page.getByRole('textbox', { name: 'Path' }).fill(join(folder, 'jobs.log'));
  await page.keyboard.press('Enter');
  await expect(page.getByRole('region', { name: 'jobs.log' })).toBeVisible();
  await viewer.button('Remove app.log').click();
  await viewer.button('Records').click();
  await viewer.expectCount(3);
});
