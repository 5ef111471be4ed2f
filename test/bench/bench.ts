// `npm run bench` runs the usual suites, `npm run bench -- NAME` one, and `NAME:PART` a part of one.
// They measure what is in dist.
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';

const USUAL = [
  'opening',
  'questions',
  'layouts',
  'window',
  'desktop',
  'analysis',
  'follow',
  'logging',
  'instrument',
];
const SUITES = [...USUAL, 'scaling', 'soak'];

const chosen = process.argv.length > 2 ? process.argv.slice(2) : USUAL;
if (chosen.some((name) => !SUITES.includes(name.split(':')[0])))
  throw new Error(`The suites are: ${SUITES.join(', ')}`);

console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.versions.node}`);
for (const [name, part] of chosen.map((text) => text.split(':'))) {
  const folder = mkdtempSync(join(tmpdir(), 'logloom-bench-'));
  try {
    console.log(`\n${name}`);
    const { run, parts = { all: run } } = await import(`./${name}.ts`);
    if (part && !parts[part]) throw new Error(`The parts of ${name} are: ${Object.keys(parts).join(', ')}`);
    for (const each of part ? [part] : Object.keys(parts)) await parts[each](folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
