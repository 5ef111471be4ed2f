// Bundles the desktop app's two processes as CommonJS. Electron has no compiled code ready for Node's own modules, so
// the loader of ES modules, and each of Node's modules that is loaded in vain, delays the first rows.
import { defineConfig } from 'vite';
import { ROOT } from './checkout.js';
import { SMALL_PACKAGES } from './entries.vite.config.js';

const ON_DEMAND = '\0on-demand:';

/**
 * `ws` is a client as well as a server, and the engine is handed sockets that are open already. This leaves Node's
 * HTTP and TLS unloaded until `ws` reads something of them.
 * @type {import('vite').Plugin}
 */
const networkOnDemand = {
  name: 'network-on-demand',
  enforce: 'pre',
  resolveId: (id, importer) =>
    ['http', 'https', 'tls'].includes(id) && /ws[\\/]lib[\\/]websocket/.test(importer ?? '')
      ? `${ON_DEMAND}${id}.cjs`
      : null,
  load(id) {
    if (!id.startsWith(ON_DEMAND)) return null;
    const name = JSON.stringify(id.slice(ON_DEMAND.length, -'.cjs'.length));
    return `module.exports = new Proxy({}, { get: (_, key) => process.getBuiltinModule(${name})[key] });`;
  },
};

export default defineConfig({
  root: ROOT,
  publicDir: false,
  plugins: [networkOnDemand],
  ssr: { noExternal: [...SMALL_PACKAGES, 'ws'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist',
    emptyOutDir: false,
    rolldownOptions: {
      input: {
        'main/main': 'main/main.ts',
        'main/engine-entry': 'main/engine-entry.ts',
        'app/package-info': 'app/package-info.ts',
      },
      external: ['bufferutil', 'utf-8-validate'],
      // A feature names its worker jobs too, which the engine has loaded already.
      checks: { ineffectiveDynamicImport: false },
      // package-info finds the package from its own place, so any chunk that it could end up in lies beside it.
      output: {
        format: 'cjs',
        entryFileNames: '[name].cjs',
        chunkFileNames: 'app/[name].chunk.cjs',
        keepNames: true,
      },
    },
  },
});
