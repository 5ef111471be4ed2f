// `npm run bench` runs the usual suites, and `npm run bench -- NAME` one. They measure what is in dist.
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';

const USUAL = ['logging', 'follow', 'analysis'];
const SUITES = [...USUAL, 'soak'];

const chosen = process.argv.length > 2 ? process.argv.slice(2) : USUAL;
if (chosen.some((name) => !SUITES.includes(name))) throw new Error(`The suites are: ${SUITES.join(', ')}`);

console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of chosen) {
  const folder = mkdtempSync(join(tmpdir(), 'logloom-bench-'));
  try {
    console.log(`\n${name}`);
    await (await import(`./${name}.ts`)).run(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
