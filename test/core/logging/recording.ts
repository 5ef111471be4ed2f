// A tree of loggers for one test, and the means to see what it does.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { Formatter, Handler, Manager, shutdown, type LogRecord } from '../../../core/logging/index.ts';
import { scratchFolder } from '../../fixtures/scratch.ts';

const LIBRARY = new URL('../../../core/logging/index.ts', import.meta.url).href;

export class Recorder extends Handler {
  records: LogRecord[] = [];
  lines: string[] = [];

  emit(record) {
    this.records.push(record);
    this.lines.push(this.format(record));
  }
}

export function recording(format = '%(message)s') {
  const manager = new Manager();
  const recorder = new Recorder();
  recorder.setFormatter(new Formatter(format));
  manager.root.addHandler(recorder);
  manager.root.setLevel('DEBUG');
  onTestFinished(shutdown);
  return {
    manager,
    recorder,
    log: manager.getLogger('shop'),
    records: recorder.records,
    lines: recorder.lines,
  };
}

/** Returns a function that gives what has been written there. */
export function captureStandardError() {
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => write.mockRestore());
  return () => write.mock.calls.map(([text]) => text).join('');
}

/** Runs a module, in which `logging` is the library, as a process in a folder of its own. */
export function runProgram(source) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'service.mjs'), `import * as logging from '${LIBRARY}'; ${source}`);
  return { folder, ...spawnSync(process.execPath, ['service.mjs'], { cwd: folder, encoding: 'utf8' }) };
}
