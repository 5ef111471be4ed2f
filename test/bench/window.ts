// The window on a large log: first rows, filters, long tasks, and many files.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Viewer } from '../e2e/viewer.ts';
import { BROWSER_START, inWindow, openPage, serve, usageOf } from './live-page.ts';
import { percentile } from './measure.ts';
import { installScreenClock } from './screen-clock.ts';
import { dataSet, RECORDS, serviceLog } from './service-log.ts';

const ROUNDS = 5;
const RECORDS_PER_FILE = 2000;

export const parts = { opening, filters, tasks, files };

const newHome = (folder) => mkdtempSync(join(folder, 'home-'));
const spread = (times) =>
  `median ${percentile(times, 0.5).toFixed(0)} ms, slowest ${Math.max(...times).toFixed(0)} ms`;
const indexed = (page, records) =>
  page.locator(`[role=grid][aria-rowcount="${records + 1}"]`).waitFor({ timeout: 300_000 });

/**
 * From an `event` that `act` causes until a frame is on screen with `count` rows, or any rows if that is null. The
 * counts and the histogram are drawn no later than the rows. It fails if the count never shows.
 */
async function timeToRows(page, event, count, act) {
  await page.evaluate(
    ([type, wanted]) => {
      const began = new Promise<number>((resolve) =>
        addEventListener(type, ({ timeStamp }) => resolve(Date.now() - (performance.now() - timeStamp)), {
          once: true,
          capture: true,
        }),
      );
      const grid = wanted === null ? '[role=grid]' : `[role=grid][aria-rowcount="${wanted + 1}"]`;
      const shown = new Promise<number>((resolve, reject) => {
        setTimeout(() => reject(new Error(`The window never showed ${wanted ?? 'any'} rows`)), 60_000);
        new MutationObserver((_, observer) => {
          if (!document.querySelector(`${grid} [role=gridcell]`)) return;
          observer.disconnect();
          resolve(whenShown());
        }).observe(document.body, { subtree: true, childList: true, attributeFilter: ['aria-rowcount'] });
      });
      Object.assign(globalThis, { taken: Promise.all([began, shown]).then(([from, to]) => to - from) });
    },
    [event, count],
  );
  await act();
  return page.evaluate('taken');
}

/** Types a path in the picker. Returns the function that chooses it. */
async function pick(page, path) {
  await page.getByRole('button', { name: 'Open logs' }).click();
  await page.getByRole('textbox', { name: 'Path' }).fill(path);
  await sleep(700);
  return () => page.keyboard.press('Enter');
}

/** Each round has a new engine, a new page and no index cache. */
async function opening(folder) {
  const { page, close } = await openPage('about:blank');
  await sleep(BROWSER_START);
  for (const records of [RECORDS / 100, RECORDS]) {
    const { path } = serviceLog(folder, records);
    const [firstLine] = String(execFileSync('head', ['-1', path])).split('\n');
    const times: number[] = [];
    while (times.length < ROUNDS) {
      const engine = await serve(newHome(folder), []);
      await page.goto(engine.url);
      await installScreenClock(page);
      times.push(await timeToRows(page, 'keydown', null, await pick(page, path)));
      const viewer = new Viewer(page);
      await viewer.grid.press('Home');
      await viewer.row(0).getByText(firstLine.split(' - ').at(-1)).waitFor();
      await engine.stop();
    }
    console.log(`  First rows of ${records.toLocaleString('en')} records: ${spread(times)}`);
  }
  await close();
}

/** The generator counts only the last of these filters. grep counts the others. */
function filters(folder) {
  const { path, wrote } = serviceLog(folder);
  const grep = (...args) => Number(execFileSync('grep', ['-c', ...args, path], { env: { LC_ALL: 'C' } }));
  const [infos, databases, hours] = [grep('-F', ' INFO '), grep(' shop.db[ .]'), grep('^2025-01-06 1')];
  return inWindow(newHome(folder), ['--tz', 'UTC', path], async (page) => {
    const viewer = new Viewer(page);
    const enter = async (query) => {
      await page.keyboard.insertText(query);
      await page.keyboard.press('Enter');
    };
    const clicking = async (name) => {
      const { x, y, width, height } = await viewer.facet(name).boundingBox();
      await page.mouse.move(x + width / 2, y + height / 2);
      return ['click', () => page.mouse.click(x + width / 2, y + height / 2)];
    };
    const pasting = (query) => ['input', () => enter(query)];
    const cases = [
      ['A click on INFO', infos, () => clicking('INFO')],
      ['A click on shop.db', databases, () => clicking('shop.db')],
      ['Ten hours', hours, () => pasting('time>=2025-01-06T10:00 time<2025-01-06T20:00 ')],
      ['level>=error logger:shop.db', wrote.errorsUnderShopDb, () => pasting('level>=error logger:shop.db ')],
    ].map(([title, count, prepare]) => ({ title, count, prepare, times: [] as number[] }));

    await indexed(page, wrote.records);
    await sleep(1000);
    for (let round = 0; round < ROUNDS; round++) {
      for (const { count, prepare, times } of cases) {
        const [event, act] = await prepare();
        await viewer.filter.focus();
        await sleep(150);
        times.push(await timeToRows(page, event, count, act));
        await page.getByTestId('match-count').getByText(count.toLocaleString('en')).waitFor();
        await viewer.filter.fill('');
        await indexed(page, wrote.records);
      }
    }
    for (const { title, times } of cases) console.log(`  ${title}: ${spread(times)}`);
  });
}

/** The page's tasks of over 50 ms, as the browser reports them. */
async function printLongTasks(page, title, act) {
  await page.evaluate(() => {
    const { long } = Object.assign(globalThis, { long: [] as number[] });
    new PerformanceObserver((tasks) =>
      long.push(...tasks.getEntries().map(({ duration }) => duration)),
    ).observe({
      type: 'longtask',
    });
  });
  const done = await act();
  const long = await page.evaluate('long');
  console.log(
    `  ${title}, ${done}: ${long.length} tasks over 50 ms${long.length > 0 ? `, ${spread(long)}` : ''}`,
  );
}

function tasks(folder) {
  const { path, wrote } = serviceLog(folder);
  return inWindow(newHome(folder), [], async (page) => {
    const viewer = new Viewer(page);
    await sleep(BROWSER_START);
    await timeToRows(page, 'keydown', null, await pick(page, path));
    await viewer.filter.focus();
    await printLongTasks(page, 'Typing while indexing', async () => {
      const query = 'level>=error logger:shop.db';
      let keys = 0;
      for (; await page.evaluate(() => document.querySelector('[aria-label=Indexing]') !== null); keys++) {
        await (keys < query.length
          ? page.keyboard.type(query[keys])
          : page.keyboard.press(keys % 2 ? 'Space' : 'Backspace'));
        await sleep(keys % 6 === 5 ? 200 : 60);
      }
      await page.keyboard.type(query.slice(keys));
      await indexed(page, wrote.errorsUnderShopDb);
      return `${keys} keys`;
    });

    await viewer.filter.fill('');
    await indexed(page, wrote.records);
    await viewer.grid.press('Home');
    await page.keyboard.press('Escape');
    await viewer.grid.hover();
    await printLongTasks(page, 'Scrolling', async () => {
      for (let turn = 0; turn < 150; turn++) await page.mouse.wheel(0, 300);
      for (let press = 0; press < 30; press++) await page.keyboard.press('PageDown', { delay: 30 });
      const { x, y, height } = await viewer.scrollbar.boundingBox();
      await page.mouse.move(x + 6, y + 10);
      await page.mouse.down();
      await page.mouse.move(x + 6, y + height, { steps: 100 });
      await page.mouse.up();
      await viewer.row(wrote.records - 1).waitFor();
      return 'by wheel, keys and scrollbar';
    });
  });
}

/** Services that wrote at the same time, so that the timeline changes file at every record. */
async function files(folder) {
  const { path, wrote } = serviceLog(folder, RECORDS_PER_FILE);
  for (const count of [100, 1000]) {
    const logs = dataSet(folder, `window-files-${count}`, (into) => {
      for (let number = 0; number < count; number++)
        writeFileSync(join(into, `service-${number}.log`), readFileSync(path));
      return { records: count * wrote.records, errorsUnderShopDb: count * wrote.errorsUnderShopDb };
    });
    await inWindow(newHome(folder), [], async (page, pid) => {
      await sleep(BROWSER_START);
      const before = usageOf(pid).megabytes;
      const whole = await timeToRows(
        page,
        'keydown',
        logs.wrote.records,
        await pick(page, `${logs.folder}/`),
      );
      await sleep(1000);
      await new Viewer(page).filter.focus();
      const filtered = await timeToRows(page, 'input', logs.wrote.errorsUnderShopDb, async () => {
        await page.keyboard.insertText('level>=error logger:shop.db ');
        await page.keyboard.press('Enter');
      });
      console.log(
        `  ${count} files of ${RECORDS_PER_FILE} records: all read in ${whole.toFixed(0)} ms, filtered in ${filtered.toFixed(0)} ms, ${(usageOf(pid).megabytes - before).toFixed(0)} MB more in the engine`,
      );
    });
  }
}
