import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { test } from './fixtures.ts';

const PROGRAM = `import logging
import os
from logging.handlers import RotatingFileHandler

FORMAT = "%(asctime)s %(levelname)s %(name)s: %(message)s"
logging.basicConfig(level=logging.WARNING, format=FORMAT)


def setup(name="shop"):
    log = logging.getLogger(name)
    log.setLevel(logging.INFO)  # enough for production
    console = logging.StreamHandler()
    log.addHandler(console)
    if os.environ.get("LOG_TO_FILE"):
        rotating = RotatingFileHandler("shop.log", "a", 1_000_000, 5)
        rotating.setFormatter(logging.Formatter(FORMAT))
        log.addHandler(rotating)
    return log


log = setup()
`;

test('code and diagram change each other, and findings and assumptions point at their lines', async ({
  page,
  folder,
  serve,
  viewer,
}) => {
  const path = join(folder, 'logs.py');
  writeFileSync(path, PROGRAM);
  await page.setViewportSize({ width: 1360, height: 800 });
  await serve();
  await viewer.button('Lab').click();
  const code = page.getByRole('textbox', { name: 'Python' });
  const level = page.getByRole('combobox', { name: 'Level of logger shop' });
  const selected = () => page.evaluate(() => String(getSelection()));

  // A lesson's code is written for it.
  await level.selectOption('CRITICAL');
  await expect(code).toContainText('.setLevel(logging.CRITICAL)');

  await viewer.button('Your config').click();
  await page.getByRole('textbox', { name: 'Or a path' }).fill(path);
  await viewer.button('Load').click();
  const findings = page.getByRole('region', { name: 'Findings' });
  await expect(findings).toContainText('twice');
  await findings.getByRole('button', { name: /^Line/ }).click();
  await expect.poll(selected).toBe('log.addHandler(console)');

  const assumed = page.getByRole('region', { name: 'Assumed' });
  await assumed.getByRole('button', { name: 'Line 14' }).click();
  await expect.poll(selected).toContain('LOG_TO_FILE');
  const file = page.getByRole('group', { name: 'Handler rotating' });
  await expect(file).toBeHidden();
  await assumed.getByRole('combobox').fill('1');
  await page.keyboard.press('Enter');
  // This edit does not wait for the diagram, and must leave the lines that have just come into play.
  await level.selectOption('DEBUG');
  await expect(code).toContainText('log.setLevel(logging.DEBUG)  # enough for production');
  await expect(file).toBeVisible();
  await expect(code).toContainText('log.addHandler(rotating)');
  await expect(page.locator('.lab')).toHaveAttribute('data-busy', 'false');
  await viewer.button('Apply the fix').click();
  await expect(findings).toContainText('Nothing wrong');
  await expect(code).toContainText('def setup(name="shop"):');

  await code.press('ControlOrMeta+End');
  await page.keyboard.type('log.setLevel(logging.ERROR');
  await expect(page.getByRole('region', { name: 'Code' }).getByRole('alert')).toBeVisible();
  await expect(level).toHaveValue('DEBUG');
  await page.keyboard.type(')');
  await expect(level).toHaveValue('ERROR');
  await expect(page.getByRole('alert')).toBeHidden();

  await viewer.button('Undo').click();
  await expect(level).toHaveValue('DEBUG');
  await expect(code).not.toContainText('logging.ERROR');
  expect(readFileSync(path, 'utf8')).toBe(PROGRAM);
});
