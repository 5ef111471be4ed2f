// `npm run build`, and with `--if-stale` the `prepare` step of an install.
import { build, ensureBuilt } from './dist.js';
import { runScript } from './setup-error.js';

await runScript(process.argv.includes('--if-stale') ? ensureBuilt : build);
