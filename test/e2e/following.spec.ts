import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { startService } from '../fixtures/python.ts';
import { FORMAT, test } from './fixtures.ts';

const orders = (from, count) =>
  Array.from({ length: count }, (_, at) => ({ message: `order ${from + at} 已支付` }));

test('records arrive across rotations, and following pauses on scrolling up', async ({
  page,
  folder,
  serve,
  viewer,
}) => {
  const path = join(folder, 'app.log');
  const service = startService({ path, format: FORMAT, maxBytes: 4000, backupCount: 20 });
  try {
    await service.log([]);
    await serve(folder);
    await expect(page.getByRole('heading', { name: 'No records yet' })).toBeVisible();
    await service.log(orders(0, 20));
    await viewer.expectCount(20);
    expect(existsSync(`${path}.1`)).toBe(false);

    await service.log(orders(20, 180), 0.005);
    expect(existsSync(`${path}.2`)).toBe(true);
    await viewer.expectCount(200);
    await expect(viewer.row(199)).toContainText('order 199 已支付');
    await expect(viewer.row(199)).toBeInViewport();

    await viewer.grid.hover();
    await page.mouse.wheel(0, -660);
    await expect(viewer.button('Paused')).toBeVisible();
    await expect(viewer.row(160)).toBeInViewport();
    await service.log([...orders(200, 99), { message: 'charge failed', level: 40, traceback: true }], 0.002);
    await expect(viewer.button('100 new records')).toBeVisible();
    await expect(viewer.row(160)).toBeInViewport();
    await expect(viewer.row(160)).toContainText('order 160 已支付');

    await viewer.button('100 new records').click();
    await expect(viewer.row(299)).toContainText('TimeoutError');
    await expect(viewer.button('Following')).toBeVisible();

    await viewer.facet('ERROR').click();
    await viewer.expectCount(1);
    await service.log([...orders(300, 5), { message: 'refund failed', level: 40 }]);
    await expect(viewer.rows).toHaveText([/charge failed/, /refund failed/]);
  } finally {
    await service.stop();
  }
});
