import { join, resolve } from 'node:path';
import envPaths from 'env-paths';

/** Where Logloom keeps its own files. `LOGLOOM_HOME` moves them all. */
export function logloomFolders(): { state: string; spool: string } {
  const home = process.env.LOGLOOM_HOME;
  if (home) return { state: resolve(home), spool: resolve(home, 'spool') };
  const { data, cache } = envPaths('logloom', { suffix: '' });
  return { state: data, spool: join(cache, 'spool') };
}
