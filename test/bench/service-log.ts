// The benchmarks' data. With LOGLOOM_BENCH_DATA=FOLDER, it is kept there between runs.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const RECORDS = 10_000_000;

/** Makes something in a folder of its own, unless it is there. `make` returns what it wrote. */
export function dataSet(folder, name, make) {
  const own = join(process.env.LOGLOOM_BENCH_DATA ?? folder, name);
  const [logs, counts] = [join(own, 'logs'), join(own, 'wrote.json')];
  if (!existsSync(counts)) {
    mkdirSync(logs, { recursive: true });
    writeFileSync(counts, JSON.stringify(make(logs)));
  }
  return { folder: logs, path: join(logs, 'app.log'), wrote: JSON.parse(readFileSync(counts, 'utf8')) };
}

export function serviceLog(folder, records = RECORDS) {
  const generator = join(import.meta.dirname, 'make-service-log.mjs');
  return dataSet(folder, `service-${records}`, (logs) =>
    JSON.parse(String(execFileSync(process.execPath, [generator, join(logs, 'app.log'), String(records)]))),
  );
}
