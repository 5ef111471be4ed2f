// Where the package is installed, and which version it is.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** This file is app/package-info.ts among the sources, and dist/app/package-info.js once built. */
const IS_BUILT = !import.meta.url.endsWith('.ts');

export const PACKAGE_ROOT = fileURLToPath(new URL(IS_BUILT ? '../..' : '..', import.meta.url));

/** The module of `app` that a thread or a process starts with, among the sources or once built. */
export const entryOf = (name: string, builtAs: '.js' | '.cjs'): URL =>
  new URL(name + (IS_BUILT ? builtAs : '.ts'), import.meta.url);

export function packageVersion(): string {
  return (JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')) as { version: string })
    .version;
}
