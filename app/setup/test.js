// `npm test` runs both suites. `npm run test:unit` and `npm run test:e2e` run one, and pass their arguments to it.
import { runTool } from './checkout.js';
import { ensureInstalled } from './dependencies.js';
import { ensureBuilt } from './dist.js';
import { runScript, SetupError } from './setup-error.js';
import { ensureChromium, requirePython } from './test-programs.js';

const [suite, ...args] = process.argv.slice(2);

const unit = () => runTool('vitest', ['vitest', 'run', '--config', 'test/vitest.config.ts', ...args]);
const e2e = () =>
  runTool('@playwright/test', ['playwright', 'test', '--config', 'test/playwright.config.ts', ...args]);

await runScript(async () => {
  if (suite !== undefined && suite !== 'unit' && suite !== 'e2e') {
    throw new SetupError(
      `"npm test" takes no arguments. Use "npm run test:unit -- ${suite}" or "npm run test:e2e -- ${suite}".`,
    );
  }
  requirePython();
  await ensureInstalled();
  await ensureBuilt();
  if (suite === 'unit') return unit();
  await ensureChromium();
  return suite === 'e2e' ? e2e() : (await unit()) || e2e();
});
