// On 10 million records: SQL beside lnav's, and how soon Exceptions and Patterns have something to show.
import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { LOGLOOM, openPage, serve, usageOf } from './live-page.ts';
import { medians, printRatios } from './measure.ts';

const RECORDS = 10_000_000;

export async function run(folder) {
  const path = process.env.LOGLOOM_BENCH_LOG ?? join(folder, 'app.log');
  if (!process.env.LOGLOOM_BENCH_LOG)
    execFileSync(process.execPath, [
      join(import.meta.dirname, 'make-service-log.mjs'),
      path,
      String(RECORDS),
    ]);
  const timed = (program, args) => () => {
    const began = performance.now();
    const { stdout } = spawnSync(program, args, {
      env: { ...process.env, HOME: folder, LOGLOOM_HOME: folder },
      encoding: 'utf8',
    });
    const total = (stdout.match(/\d+(?=\s*$)/gm) ?? []).reduce((sum, count) => sum + Number(count), 0);
    if (total !== RECORDS) throw new Error(`${program} counted ${total} records: ${stdout}`);
    return (performance.now() - began) / 1000;
  };
  const contenders = {
    Logloom: timed(process.execPath, [
      LOGLOOM,
      'sql',
      path,
      '-e',
      'SELECT level, count(*) FROM logs GROUP BY level',
    ]),
    [String(execFileSync('lnav', ['-V'])).trim()]: timed('lnav', [
      '-n',
      '-c',
      ';SELECT log_level, count(*) FROM all_logs GROUP BY log_level',
      path,
    ]),
  };
  printRatios(
    'Open, and group by level in SQL',
    medians(contenders, Number(process.env.LOGLOOM_ROUNDS ?? 3)),
    's',
  );

  const engine = await serve(folder, [path]);
  const { page, close } = await openPage(engine.url);
  await page.locator(`[role=grid][aria-rowcount="${RECORDS + 1}"]`).waitFor({ timeout: 60_000 });
  for (const [view, text] of [
    ['Exceptions', /Error/],
    ['Patterns', /<\*>/],
  ] as const) {
    const began = performance.now();
    await page.getByRole('button', { name: view, exact: true }).click();
    await page.getByRole('main').getByText(text).first().waitFor();
    const first = performance.now() - began;
    await page.getByRole('main').getByRole('progressbar').waitFor({ state: 'detached', timeout: 120_000 });
    const all = (performance.now() - began) / 1000;
    console.log(
      `  ${view}: first results in ${first.toFixed(0)} ms, all in ${all.toFixed(1)} s, engine at ${usageOf(engine.pid).megabytes.toFixed(0)} MB`,
    );
  }
  await close();
  await engine.stop();
}
