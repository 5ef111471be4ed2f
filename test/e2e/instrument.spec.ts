// Real gunicorn and uvicorn, instrumented.
import { once } from 'node:events';
import { copyFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { pythonWith } from '../fixtures/pythons.ts';
import { skipWithoutElectron } from './desktop.ts';
import { test as base } from './fixtures.ts';

const PYTHON = pythonWith('flask', 'gunicorn', 'uvicorn', 'urllib3');
const GUNICORN = `${PYTHON} -m gunicorn --workers 2 --bind 127.0.0.1:0 shop:wsgi`;
const UVICORN = `${PYTHON} -m uvicorn --port 0 shop:asgi`;

const test = base.extend({
  /** Puts the shop in `folder`, starts its stock service, and gives the shell's line for a server. */
  shopLine: async ({ folder }, use) => {
    copyFileSync(join(import.meta.dirname, 'programs/shop.py'), join(folder, 'shop.py'));
    const stock = createServer((_, response) => response.end('3')).listen(0, '127.0.0.1');
    await once(stock, 'listening');
    const url = `http://127.0.0.1:${stock.address().port}/stock`;
    await use((server) => `cd ${folder} && HOME=${folder} STOCK_URL=${url} exec ${server}`);
    stock.close();
  },
});
test.skip(
  !PYTHON,
  'It needs a Python with Flask, gunicorn, uvicorn and urllib3. Name one in LOGLOOM_WEB_PYTHON.',
);

/** Gives the function that places some orders at once, and answers with the processes that took them. */
async function customerOf(viewer) {
  const listening = viewer.rows.filter({ hasText: /Listening at|running on/ });
  const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(await listening.textContent());
  return () => Promise.all([1, 2, 3, 4].map(async () => (await fetch(url)).text()));
}

/** Turns urllib3 to DEBUG in the sidebar, waits for its records from that many workers, and undoes it. */
async function turnUpAndUndo(viewer, workers) {
  const { page } = viewer;
  const order = await customerOf(viewer);
  await viewer.facet('urllib3').getByText('INFO').click();
  await page.getByRole('menuitem', { name: 'Set urllib3 to DEBUG' }).click();
  await expect(viewer.facet('urllib3')).toHaveAccessibleName(/set to DEBUG by you/);

  const pids = new Set();
  await expect(async () => {
    for (const pid of await order()) pids.add(pid);
    expect(pids.size).toBe(workers);
    for (const pid of pids) {
      await viewer.filter.fill(`logger:urllib3 level=debug process=${pid} `);
      await expect(viewer.rows.first()).toContainText(`process=${pid}`, { timeout: 1000 });
    }
  }).toPass();
  await viewer.filter.fill('');

  await viewer.button('Undo urllib3 DEBUG').click();
  await expect(viewer.facet('urllib3')).not.toHaveAccessibleName(/by you/);
  await expect(async () => {
    const counts = () =>
      Promise.all(['urllib3', 'shop.orders'].map(async (name) => countOf(viewer.facet(name))));
    const [details, orders] = await counts();
    await order();
    await expect.poll(counts, { timeout: 1500 }).toEqual([details, orders + 4]);
  }).toPass();
  return order;
}

async function countOf(facet) {
  return Number(/, ([\d,]+)/.exec(await facet.getAttribute('aria-label'))[1].replaceAll(',', ''));
}

test("gunicorn's workers take a level and give it back, and the Lab draws them", async ({
  page,
  serve,
  shopLine,
  viewer,
}) => {
  await serve('--instrument', '--', 'sh', '-c', shopLine(GUNICORN));
  await expect(page.getByRole('region', { name: 'Instrumented' })).toContainText('3 Python processes');
  await expect(viewer.rows.filter({ hasText: 'Booting worker' })).toHaveCount(2);
  const order = await turnUpAndUndo(viewer, 2);

  await viewer.filter.fill('logger:urllib3 ');
  await viewer.rows.filter({ hasText: 'GET /stock' }).last().click();
  await viewer.button('Show its way').click();
  const card = (name) => page.getByRole('group', { name, exact: true });
  await expect(card('Steps')).toContainText('inherited DEBUG from urllib3, where you set it');
  await expect(card('Handler stderr')).toHaveAttribute('data-state', 'passed');
  await expect(page.getByRole('button', { name: /^2 processes/ })).toHaveAttribute('aria-pressed', 'true');
  await expect(page.getByRole('region', { name: 'Findings' })).toContainText(
    'has maxBytes but no backupCount',
  );
  await expect(card('Logger shop.orders')).toContainText(/(\d+) passed.*is_no_health_check\1 dropped/);
  await expect(card('Logger shop.db')).toContainText(/(?<!\d)0 passed[1-9]\d* dropped/);
  await expect(card('Handler errors')).toContainText(/ERROR[1-9]\d* dropped/);

  await page.getByLabel('Level of logger shop.db').selectOption('DEBUG');
  await expect(card('Logger shop.db')).toContainText('Set by you');
  await expect(async () => {
    await order();
    await expect(card('Logger shop.db')).toContainText(/[1-9]\d* passed/, { timeout: 1500 });
  }).toPass();
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().options({ preload: false }).analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => [id, html]))).toEqual([]);
  await viewer.button('Undo the level of shop.db').click();
  await expect(page.getByLabel('Level of logger shop.db')).toHaveValue('');

  await page.getByRole('button', { name: /^1 process/ }).click();
  await expect(card('Logger shop.db')).toBeHidden();
  await viewer.button('Copy to the bench').click();
  await expect(page.getByLabel('Propagate from gunicorn.error')).not.toBeChecked();
});

test('uvicorn takes a level and gives it back', async ({ serve, shopLine, viewer }) => {
  await serve('--instrument', '--', 'sh', '-c', shopLine(UVICORN));
  await turnUpAndUndo(viewer, 1);
  await expect(viewer.facet('uvicorn.access')).toBeVisible();
});

test.describe('in Electron', () => {
  skipWithoutElectron(test);

  test('the Run dialog instruments gunicorn', async ({ desktop, folder, shopLine }) => {
    const viewer = await desktop.launch();
    const { page } = viewer;
    await desktop.pick('File', 'Run a Command…');
    await page.getByRole('textbox', { name: 'Command' }).fill(shopLine(GUNICORN));
    await page.getByLabel('In the folder').fill(folder);
    await page.getByRole('checkbox', { name: /^Instrument its Python/ }).check();
    await desktop.answer({ response: 0 });
    await viewer.button('Run').click();
    await turnUpAndUndo(viewer, 2);
    expect((await desktop.asked())[0].detail).toContain('loads a module into its Python');
    await desktop.pick('File', 'Run a Command…');
    await page.getByRole('button', { name: /Instrumented, in/ }).click();
    await expect(page.getByRole('checkbox', { name: /^Instrument its Python/ })).toBeChecked();
  });
});
