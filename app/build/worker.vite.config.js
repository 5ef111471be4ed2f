// A worker is one CommonJS file, since its thread then starts without Node's loader of ES modules: a fifth sooner.
import { defineConfig } from 'vite';
import { ROOT } from './checkout.js';

export default defineConfig({
  root: ROOT,
  publicDir: false,
  build: {
    ssr: 'app/worker-thread/worker.ts',
    target: 'node20',
    outDir: 'dist/app/worker-thread',
    emptyOutDir: false,
    rolldownOptions: {
      // A feature names these parts too, but a worker never loads them.
      external: (id, importer) => /[/-](calls|command)\.ts$/.test(id) && importer?.endsWith('feature.ts'),
      output: { format: 'cjs', entryFileNames: 'worker.cjs', keepNames: true, codeSplitting: false },
    },
  },
});
