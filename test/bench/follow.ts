// Following: a flood through many rotations, the delay from write to screen, and the cost of an idle log.
import { spawn } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { line } from '../fixtures/lines.ts';
import { BROWSER_START, inWindow, LOGLOOM, usageOf, writeSteadily } from './live-page.ts';
import { percentile } from './measure.ts';

const FLOOD = { rate: 100_000, count: 3_000_000, maxBytes: 500_000, backupCount: 30 };
const TRICKLE = { rate: 1000, count: 15_000, maxBytes: 200_000, backupCount: 10 };
const IDLE_SECONDS = 20;

const milliseconds = (values) =>
  `median ${percentile(values, 0.5).toFixed(0)} ms, 95th percentile ${percentile(values, 0.95).toFixed(0)} ms`;

export const parts = {
  delay: (folder) => following(folder, trickle),
  idle: (folder) => following(folder, idle),
  command: (folder) => floodCommand(newLog(folder), join(folder, 'home')),
  flood: (folder) => following(folder, floodWindow),
};

function newLog(folder) {
  const path = join(mkdtempSync(join(folder, 'logs-')), 'app.log');
  writeFileSync(path, line(0, 'ready'));
  return path;
}

function following(folder, measure) {
  const path = newLog(folder);
  return inWindow(join(folder, 'home'), [path], async (page, pid, unattended) => {
    await page.getByRole('gridcell', { name: 'ready' }).waitFor();
    await sleep(BROWSER_START);
    await measure(path, page, pid, unattended);
  });
}

/** The engine, with a page connected, from five seconds after the last of a few rotations. */
async function idle(path, _page, pid) {
  await writeSteadily(path, { ...TRICKLE, rate: 20_000, backupCount: 5 });
  await sleep(5000);
  const before = usageOf(pid).cpuSeconds;
  await sleep(IDLE_SECONDS * 1000);
  console.log(`  Idle: ${((100 * (usageOf(pid).cpuSeconds - before)) / IDLE_SECONDS).toFixed(2)}% of a core`);
}

async function floodCommand(path, home) {
  const env = { ...process.env, LOGLOOM_HOME: home };
  const args = [LOGLOOM, 'query', path, '--follow', '--limit', String(FLOOD.count + 1)];
  const child = spawn(process.execPath, args, { env, stdio: ['ignore', 'pipe', 'inherit'] });
  let [next, bytes, written] = [0, 0, Promise.resolve(0)];
  for await (const text of createInterface({ input: child.stdout })) {
    bytes += text.length + 1;
    if (text.endsWith('ready')) written = writeSteadily(path, FLOOD);
    else if (!text.includes(`record ${next++} `))
      throw new Error(`Record ${next - 1} was due, and this came: ${text}`);
  }
  const rate = (await written).toLocaleString('en', { maximumSignificantDigits: 3 });
  console.log(
    `  query --follow: ${next} records in order, at ${rate} a second, through ${Math.floor(bytes / FLOOD.maxBytes)} rotations`,
  );
}

async function floodWindow(path, page) {
  const filter = page.getByRole('combobox', { name: 'Filter' });
  await page.evaluate(() => {
    const delays = Object.assign(globalThis, { delays: [] as number[] }).delays;
    addEventListener(
      'keydown',
      ({ timeStamp }) =>
        void whenShown().then((time) => delays.push(time - performance.timeOrigin - timeStamp)),
    );
  });
  let rate = 0;
  void writeSteadily(path, FLOOD).then((reached) => (rate = reached));
  while (rate === 0) {
    await filter.pressSequentially('level>=info', { delay: 150 });
    await filter.fill('');
  }
  await page.locator(`[role=grid][aria-rowcount="${FLOOD.count + 2}"]`).waitFor({ timeout: 60_000 });
  const reached = rate.toLocaleString('en', { maximumSignificantDigits: 3 });
  console.log(
    `  The window: all ${FLOOD.count} records, at ${reached} a second. From key to screen: ${milliseconds(await page.evaluate('delays'))}`,
  );
}

/** Every record counts, also those that scroll past unseen: each is on screen once it or a later one is. */
async function trickle(path, page, _pid, unattended) {
  await page.evaluate(() => {
    const { seen } = Object.assign(globalThis, { seen: [] as number[][] });
    const rows = document.querySelector('[role=rowgroup]')!;
    let latest = -1;
    new MutationObserver(() => {
      const number = Number(/record (\d+) /.exec(rows.lastElementChild!.textContent)?.[1]);
      if (!(number > latest)) return;
      latest = number;
      void whenShown().then((time) => seen.push([number, time]));
    }).observe(rows, { childList: true, characterData: true, subtree: true });
  });
  const after = await unattended(() => writeSteadily(path, TRICKLE).then(() => sleep(1000)));
  const frames: number[][] = await after.evaluate('seen');
  const text = readdirSync(dirname(path)).map((name) => readFileSync(join(dirname(path), name), 'utf8'));
  const delays = Array.from(
    text.join('').matchAll(/record (\d+) written at (\d+)/g),
    ([, number, written]) => {
      const frame = frames.find(([last]) => last >= Number(number));
      if (!frame) throw new Error(`Record ${number} never reached the screen`);
      return frame[1] - Number(written);
    },
  );
  console.log(
    `  From write to screen, ${delays.length} records at ${TRICKLE.rate} a second: ${milliseconds(delays)}`,
  );
}
