// Following: a flood through many rotations, the delay from write to screen, and the cost of an idle log.
import { spawn } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { line } from '../fixtures/lines.ts';
import { LOGLOOM, openPage, serve, usageOf, writeSteadily } from './live-page.ts';
import { percentile } from './measure.ts';

const FLOOD = { rate: 100_000, count: 3_000_000, maxBytes: 500_000, backupCount: 30 };
const TRICKLE = { rate: 1000, count: 30_000, maxBytes: 200_000, backupCount: 5 };
const IDLE_SECONDS = 20;

const milliseconds = (values) =>
  `median ${percentile(values, 0.5).toFixed(0)} ms, 95th percentile ${percentile(values, 0.95).toFixed(0)} ms`;

export async function run(folder) {
  const newLog = (name) => {
    mkdirSync(join(folder, name));
    writeFileSync(join(folder, name, 'app.log'), line(0, 'ready'));
    return join(folder, name, 'app.log');
  };
  const inWindow = async (name, measure) => {
    const path = newLog(name);
    const engine = await serve(join(folder, 'home'), [path]);
    const { page, close } = await openPage(engine.url);
    await page.getByRole('gridcell', { name: 'ready' }).waitFor();
    await measure(path, page, engine.pid);
    await close();
    await engine.stop();
  };
  await inWindow('trickle', async (path, page, pid) => {
    await trickle(path, page);
    await sleep(5000);
    const before = usageOf(pid).cpuSeconds;
    await sleep(IDLE_SECONDS * 1000);
    console.log(
      `  Idle: ${((100 * (usageOf(pid).cpuSeconds - before)) / IDLE_SECONDS).toFixed(2)}% of a core`,
    );
  });
  await floodCommand(newLog('command'), join(folder, 'home'));
  await inWindow('flood', floodWindow);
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
    addEventListener('keydown', ({ timeStamp }) =>
      requestAnimationFrame(() => setTimeout(() => delays.push(performance.now() - timeStamp))),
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
async function trickle(path, page) {
  await page.evaluate(() => {
    const frames = Object.assign(globalThis, { seen: [] as number[][] }).seen;
    const watch = () => {
      const rows = document
        .querySelector('[role=grid]')!
        .textContent.matchAll(/record (\d+) written at (\d{13})/g);
      const [, number, written] = [...rows].toSorted((a, b) => Number(a[1]) - Number(b[1])).at(-1) ?? [];
      if (number) frames.push([Number(number), Number(written), Date.now()]);
      requestAnimationFrame(watch);
    };
    watch();
  });
  await writeSteadily(path, TRICKLE);
  await sleep(1000);
  const frames: number[][] = await page.evaluate('seen');
  const delays = frames.flatMap(([number, written, shown], index) =>
    Array.from(
      { length: number - (frames[index - 1]?.[0] ?? -1) },
      (_, older) => shown - written + (1000 * older) / TRICKLE.rate,
    ),
  );
  console.log(
    `  From write to screen, ${delays.length} records at ${TRICKLE.rate} a second: ${milliseconds(delays)}`,
  );
  await page.reload();
}
