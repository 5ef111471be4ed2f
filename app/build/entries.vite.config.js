// Bundles what starts a process, in place of what tsc wrote. Loading their modules one by one would take
// a fifth of the time that opening a large log from the cache does.
import { defineConfig } from 'vite';
import { ROOT } from './checkout.js';

const ENTRIES = ['app/cli/logloom', 'app/features/sql/sql-process', 'app/package-info'];

/** These are many small modules each, and every start of the app needs them. */
export const SMALL_PACKAGES = [
  'zod',
  'birpc',
  'sirv',
  'totalist',
  'mrmime',
  '@polka/url',
  'env-paths',
  'is-safe-filename',
];

export default defineConfig({
  root: ROOT,
  publicDir: false,
  ssr: { noExternal: SMALL_PACKAGES },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist',
    emptyOutDir: false,
    rolldownOptions: {
      input: Object.fromEntries(ENTRIES.map((name) => [name, `${name}.ts`])),
      // package-info finds the package from its own place, so any chunk that it could end up in lies beside it.
      output: { chunkFileNames: 'app/[name].chunk.js', keepNames: true },
    },
  },
});
