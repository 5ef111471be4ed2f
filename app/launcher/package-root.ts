import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The folder of Logloom's `package.json`, which is one step further up from `dist` than from the sources. */
export function packageRoot(): string {
  let folder = import.meta.dirname;
  while (!existsSync(join(folder, 'package.json')) && dirname(folder) !== folder) folder = dirname(folder);
  return folder;
}
