// Builds `dist`, and knows when it is out of date.
import { createHash } from 'node:crypto';
import {
  chmodSync,
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { BIN, OWN_NODE, ROOT, runTool } from './checkout.js';
import { ASIDE } from './programs.js';
import { SetupError } from './setup-error.js';

const COMPILED = ['core', 'app', 'main'];
const INPUTS = [...COMPILED, 'renderer', 'package.json', 'package-lock.json', 'tsconfig.json'];
export const BUNDLES = [
  'kernel.wasm',
  'renderer/index.html',
  'main/main.cjs',
  'main/preload.cjs',
  'app/worker-thread/worker.cjs',
  'python/sitecustomize.py',
];
const OUTPUTS = [BIN, ...BUNDLES.map((file) => join(ROOT, 'dist', file))];
const VITE_CONFIGS = [
  'app/build/entries.vite.config.js',
  'app/build/desktop.vite.config.js',
  'app/build/worker.vite.config.js',
  'app/build/preload.vite.config.js',
  'renderer/vite.config.ts',
];
const STAMP = join(ROOT, 'dist/.built');

/**
 * @param {string} root
 * @param {string} path A file or a folder, relative to `root` as the answers are.
 * @returns {string[]}
 */
function filesAt(root, path) {
  const stats = statSync(join(root, path), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [path] : [];
  return readdirSync(join(root, path))
    .filter((name) => !name.startsWith('.') && name !== 'node_modules')
    .sort()
    .flatMap((name) => filesAt(root, join(path, name)));
}

/**
 * Goes by content, because switching branches and unpacking archives make times of change unreliable.
 * @param {string} root
 */
export function fingerprintOfSources(root) {
  const hash = createHash('sha256');
  for (const file of INPUTS.flatMap((path) => filesAt(root, path))) {
    hash.update(`\0${file}\0`).update(readFileSync(join(root, file)));
  }
  return hash.digest('hex');
}

/**
 * Removes what was compiled from sources that have gone. Emptying `dist` instead would break a running app.
 * @param {string} root
 */
export function removeOrphans(root) {
  for (const file of COMPILED.flatMap((folder) => filesAt(join(root, 'dist'), folder))) {
    const source = file.replace(/\.(c?js|d\.ts)$/, '.ts');
    if (!existsSync(join(root, source))) rmSync(join(root, 'dist', file));
  }
}

/**
 * @param {string} packageName
 * @param {[string, ...string[]]} commandLine
 */
async function step(packageName, commandLine) {
  if ((await runTool(packageName, commandLine, { stdio: ASIDE })) !== 0) {
    throw new SetupError(
      `The build stopped at "${commandLine.join(' ')}". Mend the fault above and try again.`,
    );
  }
}

function copyPython() {
  const target = join(ROOT, 'dist/python');
  rmSync(target, { recursive: true, force: true });
  const filter = (/** @type {string} */ path) => !path.endsWith('__pycache__');
  cpSync(join(ROOT, 'app/sources/instrument/python'), target, { recursive: true, filter });
}

export async function build() {
  if (!existsSync(OWN_NODE)) {
    throw new SetupError('The build needs the development dependencies. Run "npm ci --include=dev".');
  }
  console.error('Building...');
  // Taken first, so that a file edited during the build leaves it out of date.
  const fingerprint = fingerprintOfSources(ROOT);
  rmSync(STAMP, { force: true });
  await step('typescript', ['tsc']);
  await step('assemblyscript', ['asc', '--config', 'core/kernel/assembly/asconfig.json']);
  removeOrphans(ROOT);
  copyPython();
  for (const config of VITE_CONFIGS) {
    await step('vite', ['vite', 'build', '--config', config, '--logLevel', 'warn']);
  }
  chmodSync(BIN, 0o755);
  writeFileSync(STAMP, fingerprint);
}

export async function ensureBuilt() {
  const whole = [STAMP, ...OUTPUTS].every((file) => existsSync(file));
  if (!whole || readFileSync(STAMP, 'utf8') !== fingerprintOfSources(ROOT)) await build();
}
