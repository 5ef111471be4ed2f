// `logloom serve` and Chromium, for the benchmarks that measure what is on screen.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { chromium } from '@playwright/test';
import { findChromium } from '../../app/setup/chromium.js';

export const LOGLOOM = join(import.meta.dirname, '../../dist/app/cli/logloom.js');

export async function serve(home, args, env = {}) {
  const child = spawn(process.execPath, [LOGLOOM, 'serve', '--no-open', ...args], {
    env: { ...process.env, LOGLOOM_HOME: home, ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [url] = await once(createInterface({ input: child.stdout }), 'line');
  return { url, pid: child.pid, stop: () => (child.kill(), once(child, 'exit')) };
}

export async function openPage(url) {
  const browser = await chromium.launch({ executablePath: findChromium(chromium.executablePath()) });
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(url);
  return { page, close: () => browser.close() };
}

/** Resolves to the rate that it reached. */
export async function writeSteadily(path, { rate, count, maxBytes, backupCount }) {
  const args = [join(import.meta.dirname, 'steady-writer.ts'), path, rate, count, maxBytes, backupCount];
  return Number(
    await text(spawn(process.execPath, args.map(String), { stdio: ['ignore', 'pipe', 'inherit'] }).stdout),
  );
}

/** From Linux's /proc. */
export function usageOf(pid) {
  const fields = readFileSync(`/proc/${pid}/stat`, 'latin1').split(') ')[1].split(' ');
  const ticks = Number(execFileSync('getconf', ['CLK_TCK']));
  return {
    cpuSeconds: (Number(fields[11]) + Number(fields[12])) / ticks,
    megabytes: Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'latin1'))![1]) / 1000,
    descriptors: readdirSync(`/proc/${pid}/fd`).length,
  };
}
