// What every window test has: a scratch folder, `logloom serve` on it, and a page that must log no error.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, utimesSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { test as base, expect } from '@playwright/test';
import { writeLogs } from '../fixtures/python.ts';
import { Desktop, skipWithoutElectron } from './desktop.ts';
import { Viewer } from './viewer.ts';

/** `npm test` builds it first. It starts sooner than the sources, whose types Node would have to strip. */
const LOGLOOM = fileURLToPath(new URL('../../dist/app/cli/logloom.js', import.meta.url));

export const FORMAT = '%(asctime)s - %(name)s - %(levelname)s - %(message)s';
export const THREADED_FORMAT = '%(asctime)s %(levelname)-8s [%(threadName)s] %(name)s: %(message)s';

export const test = base.extend({
  /** Set by the project that runs specs of the browser's in the desktop app. */
  inElectron: [false, { option: true }],

  page: async ({ inElectron, page, desktop, viewport }, use) => {
    if (!inElectron) return use(page);
    skipWithoutElectron(base);
    const window = await desktop.launch();
    await window.page.getByText('Try the demo').waitFor();
    await desktop.frame(window, (frame, { width, height }) => frame.setContentSize(width, height), viewport);
    await use(window.page);
  },

  folder: async ({}, use) => {
    const root = mkdtempSync(join(tmpdir(), 'logloom-e2e-'));
    mkdirSync(join(root, 'shop'));
    await use(join(root, 'shop'));
    rmSync(root, { recursive: true, maxRetries: 5 });
  },

  /** The desktop app, not yet launched. */
  desktop: async ({ folder }, use) => {
    const desktop = new Desktop(join(folder, '..', 'home'));
    await use(desktop);
    await desktop.dispose();
  },

  viewer: async ({ page }, use) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => {
      // The browser itself reports each try to reach an engine that a test has stopped.
      const isRetry = message.text().startsWith('WebSocket connection to');
      if (['error', 'warning'].includes(message.type()) && !isRetry) errors.push(message.text());
    });
    await use(new Viewer(page));
    expect(errors).toEqual([]);
  },

  /** Starts an engine with these arguments and loads its page. Engines of one test share their saved state. */
  serve: async ({ folder, viewer, inElectron, desktop }, use) => {
    if (inElectron) {
      return use(async (...args) => {
        // Only an empty window takes the logs of a later launch.
        if (await viewer.grid.isVisible()) await desktop.pick('File', 'Close Logs');
        await viewer.page.getByText('Try the demo').waitFor();
        await desktop.command(args).ended;
      });
    }
    const stops = [];
    await use(async (...args) => {
      const child = spawn(process.execPath, [LOGLOOM, 'serve', '--no-open', ...args], {
        env: { ...process.env, TZ: 'UTC', LOGLOOM_HOME: join(folder, '..', 'home') },
        stdio: ['ignore', 'pipe', 'inherit'],
      });
      const exited = once(child, 'exit');
      const stop = async () => {
        child.kill();
        await exited;
      };
      stops.push(stop);
      const { value: url } = await createInterface({ input: child.stdout })[Symbol.asyncIterator]().next();
      await viewer.page.goto(url);
      return {
        async stop() {
          // The logo can still be loading when the first rows show, and the browser would report its failure.
          await viewer.page.waitForLoadState('networkidle');
          await stop();
        },
      };
    });
    // Leaving first keeps a font that is still loading from failing.
    await viewer.page.goto('about:blank');
    await Promise.all(stops.map((stop) => stop()));
  },

  /** A family of more than ten backups in `folder`, and what its writer knows of each record. */
  records: async ({ folder }, use) => {
    const path = join(folder, 'app.log');
    await use(writeLogs({ path, format: THREADED_FORMAT, count: 1500, maxBytes: 16_000, backupCount: 50 }));
  },

  /** The viewer with that family open and read, at its first record. */
  opened: async ({ folder, records, serve, viewer }, use) => {
    // A log that has just been written would open at its end, following.
    for (const name of readdirSync(folder)) utimesSync(join(folder, name), 0, 0);
    await serve(folder, '--format', THREADED_FORMAT);
    await viewer.expectCount(records.length);
    await use(viewer);
  },
});

export function firstLine(record) {
  return record.message.split('\n')[0];
}
