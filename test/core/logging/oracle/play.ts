// Plays the scenarios on standard input with our logging. play.py does the same with CPython's.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as logging from '../../../../core/logging/index.ts';

let now = 0;
let manager;
logging.addLevelName(25, 'NOTICE');

const STEPS = {
  wait: (milliseconds) => (now += milliseconds),
  dictConfig: (config) => logging.dictConfig(config, { manager }),
  fileConfig(text, disableExistingLoggers) {
    writeFileSync('logging.ini', text);
    logging.fileConfig('logging.ini', null, disableExistingLoggers, { manager });
  },
  basicConfig: (options) => logging.basicConfig(options, manager),
  disable: (level) => (manager.disable = level),
  setLevel: (name, level) => manager.getLogger(name).setLevel(level),
  propagate: (name, value) => (manager.getLogger(name).propagate = value),
  addFilter: (name, passed) => manager.getLogger(name).addFilter(new logging.Filter(passed)),
  dropWord: (name, word) =>
    manager.getLogger(name).addFilter((record) => !record.getMessage().includes(word)),
  log: (name, level, msg, args, extra) => manager.getLogger(name).log(level, msg, ...args, { extra }),
};

for (const { name, start, steps } of JSON.parse(readFileSync(0, 'utf8'))) {
  mkdirSync(join(process.argv[2], name), { recursive: true });
  process.chdir(join(process.argv[2], name));
  process.stderr.write(`== ${name}\n`);
  now = start;
  manager = new logging.Manager({ clock: () => now });
  for (const [step, ...values] of steps) STEPS[step](...values);
  await logging.shutdown();
}
