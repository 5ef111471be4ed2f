// Writing time, level, logger and message to a file, with one system call per record on every side.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import pino from 'pino/package.json' with { type: 'json' };
import { findPython313 } from '../fixtures/python.ts';
import { medians, printRatios } from './measure.ts';

const RECORDS = 500_000;
const DISABLED_CALLS = 200_000_000;
const FORMAT = '%(asctime)s %(levelname)s %(name)s %(message)s';

const OURS = `import { basicConfig, getLogger } from 'logloom/logging';
  basicConfig({ filename: process.argv[1], level: 'INFO', format: '${FORMAT}' });
  const log = getLogger('shop.orders');`;
const PINO = `import pino from 'pino';
  const log = pino({ base: { name: 'shop.orders' } }, pino.destination({ dest: process.argv[1], sync: true }));`;
const FLOOR = `import { openSync, writeSync } from 'node:fs';
  const file = openSync(process.argv[1], 'a');
  const log = { info: () => writeSync(file, '2025-01-06 00:00:00,000 INFO shop.orders order 123456 placed by ann\\n') };`;
const loop = (method, count) => `
  function work() { for (let n = 0; n < ${count}; n++) log.${method}('order %d placed by %s', n, 'ann'); }
  const began = performance.now();
  work();
  console.log((performance.now() - began) / 1000);`;
const CPYTHON = `import logging, sys, time
logging.basicConfig(filename=sys.argv[1], level='INFO', format='${FORMAT}')
log = logging.getLogger('shop.orders')
began = time.perf_counter()
for n in range(${RECORDS}): log.info('order %d placed by %s', n, 'ann')
print(time.perf_counter() - began)`;

export function run(folder) {
  const path = join(folder, 'bench.log');
  const seconds = ([program, ...args], lines) => {
    rmSync(path, { force: true });
    const taken = Number(execFileSync(program, [...args, path], { cwd: import.meta.dirname }));
    const written = readFileSync(path, 'latin1').match(/order \d+ placed by ann/g)?.length ?? 0;
    if (written !== lines) throw new Error(`${written} records were written, not ${lines}`);
    return taken;
  };
  const node = (source) => [process.execPath, '--input-type=module', '-e', source];
  const python = findPython313() ?? 'python3';
  const rate = (command) => () => RECORDS / seconds(command, RECORDS);
  const cost = (setUp) => () =>
    (1e9 * seconds(node(setUp + loop('debug', DISABLED_CALLS)), 0)) / DISABLED_CALLS;

  const writing = {
    Logloom: rate(node(OURS + loop('info', RECORDS))),
    [`pino ${pino.version}, sync`]: rate(node(PINO + loop('info', RECORDS))),
    [`C${execFileSync(python, ['--version']).toString().trim()}`]: rate([python, '-c', CPYTHON]),
    'the write call alone': rate(node(FLOOR + loop('info', RECORDS))),
  };
  printRatios('Records to a file', medians(writing), 'a second');
  printRatios(
    'A disabled call',
    medians({ Logloom: cost(OURS), [`pino ${pino.version}`]: cost(PINO) }),
    'ns',
  );
}
