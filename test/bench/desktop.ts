// Launches an empty Electron window and Logloom with a million records, in turn. Linux only, since it reads /proc.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { _electron } from '@playwright/test';
import { hasDisplay } from '../../app/launcher/display.ts';
import { APP_ARGUMENTS, ELECTRON } from '../e2e/desktop.ts';
import { percentile } from './measure.ts';
import { serviceLog } from './service-log.ts';

const ROUNDS = 9;
const RECORDS = 1_000_000;
/** How long both are left alone before their memory is read. */
const SETTLE_MS = 3000;

const EMPTY_APP = `
const { app, BrowserWindow } = require('electron');
app.setPath('userData', process.env.LOGLOOM_HOME);
app.whenReady().then(() => new BrowserWindow({ width: 1360, height: 860 }).loadURL('data:text/html,<p>Empty</p>'));`;

/** The proportional set size of a process and all its descendants, in MB. */
function memoryOf(pid) {
  const children = String(execFileSync('ps', ['-e', '-o', 'pid=,ppid=']))
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number));
  const family = [pid];
  for (const member of family)
    family.push(...children.filter(([, parent]) => parent === member).map(([child]) => child));
  const sizes = family.map((member) =>
    Number(/^Pss: +(\d+)/m.exec(readFileSync(`/proc/${member}/smaps_rollup`, 'utf8'))[1]),
  );
  return sizes.reduce((sum, size) => sum + size) / 1024;
}

/** Each launch has a new home, and so no index cache. */
async function launch(folder, args, first, whole) {
  const env = { ...process.env, LOGLOOM_HOME: mkdtempSync(join(folder, 'home-')) };
  const began = performance.now();
  const app = await _electron.launch({ executablePath: ELECTRON, args, env });
  const page = await app.firstWindow();
  await page.waitForFunction((selector) => document.querySelector(selector), first);
  const seconds = (performance.now() - began) / 1000;
  await page.locator(whole).waitFor();
  await sleep(SETTLE_MS);
  const megabytes = memoryOf(app.process().pid);
  await app.close();
  return { seconds, megabytes };
}

export async function run(folder) {
  if (!ELECTRON || !hasDisplay()) return console.log('  SKIPPED: it needs Electron and a display.');
  const { path, wrote } = serviceLog(folder, RECORDS);
  writeFileSync(join(folder, 'empty.cjs'), EMPTY_APP);
  const [empty, ours] = [[], []];
  while (ours.length < ROUNDS) {
    empty.push(await launch(folder, [join(folder, 'empty.cjs')], 'p', 'p'));
    ours.push(
      await launch(
        folder,
        [...APP_ARGUMENTS, path],
        '[role=gridcell]',
        `[aria-rowcount="${wrote.records + 1}"]`,
      ),
    );
  }
  const median = (runs, name) =>
    percentile(
      runs.map((each) => each[name]),
      0.5,
    );
  for (const [title, runs] of Object.entries({ 'An empty window': empty, "Logloom's first rows": ours }))
    console.log(
      `  ${title}: ${median(runs, 'seconds').toFixed(2)} s, ${median(runs, 'megabytes').toFixed(0)} MB`,
    );
  const ratio = (name) => (median(ours, name) / median(empty, name)).toFixed(2);
  console.log(`  As multiples of the empty window's: time ${ratio('seconds')}, memory ${ratio('megabytes')}`);
}
