import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  root: import.meta.dirname,
  base: './',
  plugins: [react()],
  build: {
    outDir: '../dist/renderer',
    emptyOutDir: true,
    // The content security policy allows no data: fonts.
    assetsInlineLimit: 0,
    // The first releases with light-dark(), which carries the two themes.
    cssTarget: ['chrome123', 'firefox120', 'safari17.5'],
    // The page comes from this machine, so splitting it would save nothing.
    chunkSizeWarningLimit: 1000,
    // V8 then compiles as the script loads, and not on the way to a log's first rows, where it takes 40 ms.
    rolldownOptions: { output: { postBanner: '//# allFunctionsCalledOnLoad' } },
  },
});
