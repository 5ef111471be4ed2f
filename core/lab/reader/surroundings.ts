// What the place of a Python file on disk says about it.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { checkedText, MAX_CONFIG_BYTES } from '../../logging/config/config-text.ts';
import type { Surroundings } from './model/world.ts';

const CONFIG_FILE = /\.(?:ini|conf|cfg|config|json|ya?ml|toml)$/i;
const MOST_FILES = 20;

/** The folders above a module that are packages are part of its name. */
function moduleNameOf(path: string): string {
  const names = [basename(path).replace(/\.\w+$/, '')].filter((name) => name !== '__init__');
  for (
    let folder = dirname(path);
    existsSync(join(folder, '__init__.py')) && folder !== dirname(folder);
    folder = dirname(folder)
  )
    names.unshift(basename(folder));
  return names.join('.') || basename(dirname(path));
}

function fileAt(path: string): { path: string; text: string } | undefined {
  try {
    const stats = statSync(path);
    return stats.isFile() && stats.size <= MAX_CONFIG_BYTES
      ? { path, text: checkedText(readFileSync(path, 'utf8')).text }
      : undefined;
  } catch {
    // The reading says that the configuration was left out.
    return undefined;
  }
}

/** Pasted code has no path, and no file is opened for it. */
export function surroundingsOf(given: string | undefined, logger: string | undefined): Surroundings {
  if (given === undefined) return { logger, path: undefined, module: 'app', fileAt: () => undefined };
  const path = resolve(given);
  const files = new Map<string, ReturnType<typeof fileAt>>();
  return {
    logger,
    path,
    module: moduleNameOf(path),
    // A program is usually run from its own folder, or from one a little above it.
    fileAt(name) {
      if (!files.has(name) && files.size < MOST_FILES && CONFIG_FILE.test(name)) {
        const folders = ['.', '..', '../..'].map((folder) => resolve(dirname(path), folder));
        files.set(
          name,
          folders.reduce<ReturnType<typeof fileAt>>(
            (found, folder) => found ?? fileAt(resolve(folder, name)),
            undefined,
          ),
        );
      }
      return files.get(name);
    },
  };
}
