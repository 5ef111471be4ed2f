import { createRequire } from 'node:module';

/**
 * Whether Electron can load the installed better-sqlite3. Version 13 uses Node-API. Version 12, which npm picks on
 * Node 20, is compiled for the Node that installed it.
 */
export function isSqlitePortable(): boolean {
  const { version } = createRequire(import.meta.url)('better-sqlite3/package.json') as { version: string };
  return parseInt(version, 10) >= 13;
}
