// `npm start`.
import { BIN, OWN_NODE } from './checkout.js';
import { ensureInstalled } from './dependencies.js';
import { ensureBuilt } from './dist.js';
import { run } from './programs.js';
import { runScript } from './setup-error.js';

await runScript(async () => {
  await ensureInstalled();
  await ensureBuilt();
  return run(OWN_NODE, [BIN, ...process.argv.slice(2)], {
    // npm moves to the top of the checkout, but paths mean what they meant where they were typed.
    cwd: process.env.INIT_CWD,
    env: { LOGLOOM_INSTALL_ELECTRON: '1', ...process.env },
  });
});
