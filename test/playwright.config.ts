import { chromium, defineConfig } from '@playwright/test';
import { findChromium } from '../app/build/chromium.js';

export default defineConfig({
  testDir: 'e2e',
  testMatch: '*.spec.ts',
  outputDir: '../test-results',
  workers: 2,
  timeout: 60_000,
  expect: { timeout: 15_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  projects: [
    { name: 'all' },
    // These run a second time, in the desktop app's window.
    {
      name: 'in-electron',
      testMatch: /(columns|finding|repeats|sharing|narrow-window|sql|exceptions)\.spec/,
      use: { inElectron: true },
    },
  ],
  use: {
    viewport: { width: 1280, height: 800 },
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: findChromium(chromium.executablePath()),
      // Left to itself, Chromium calls its maker's servers at every start.
      args: [
        '--disable-background-networking',
        '--disable-component-update',
        '--disable-sync',
        '--disable-quic',
        '--disable-gpu',
        '--no-first-run',
      ],
    },
  },
});
