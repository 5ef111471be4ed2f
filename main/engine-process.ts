// Starts the process that the engine runs in. Electron's utility process would do, but cannot start until Electron is
// ready, and by then this one is serving.
import { fork, type ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import { ENGINE_NODE, LAUNCHED, TERMINAL_LINK } from '../app/launcher/shell-contract.ts';
import { PACKAGE_ROOT } from '../app/package-info.ts';

/** The commands and editors that the engine starts inherit this, so it is taken before the shell adds anything. */
const ENVIRONMENT = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => ![LAUNCHED, ENGINE_NODE, TERMINAL_LINK].includes(name)),
);

export function forkEngine(): ChildProcess {
  const node = process.env[ENGINE_NODE];
  return fork(join(PACKAGE_ROOT, 'dist/main/engine-entry.cjs'), {
    // Left to itself, `fork` runs Electron as Node.
    ...(node && { execPath: node }),
    env: { ...ENVIRONMENT },
    // V8's own size for young objects would hold 15 MB more for as long as the app is open. The worker pool
    // collects garbage when it falls idle.
    execArgv: ['--max-semi-space-size=2', '--expose-gc'],
    stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
  });
}
