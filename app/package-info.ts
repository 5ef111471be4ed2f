// Where the package is installed, and which version it is.
import { readFileSync } from 'node:fs';
import module from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** This file is app/package-info.ts among the sources, and dist/app/package-info.js once built. */
const IS_BUILT = !import.meta.url.endsWith('.ts');

export const PACKAGE_ROOT = fileURLToPath(new URL(IS_BUILT ? '../..' : '..', import.meta.url));

/** The Python that an instrumented command loads. */
export const PYTHON_FOLDER = join(PACKAGE_ROOT, IS_BUILT ? 'dist/python' : 'app/sources/instrument/python');

/** The module of `app` that a thread or a process starts with, among the sources or once built. */
export const entryOf = (name: string, builtAs: '.js' | '.cjs'): URL =>
  new URL(name + (IS_BUILT ? builtAs : '.ts'), import.meta.url);

export function packageVersion(): string {
  return (JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')) as { version: string })
    .version;
}

/**
 * From Node 22.8 on, this keeps the compiled code of what is imported afterwards for the next run, which then opens a
 * small log a sixth sooner. The cache lies beside the code, since other users can write to Node's own choice of folder.
 * If this folder is read-only, nothing is kept.
 */
export function keepCompiledCode(): void {
  module.enableCompileCache?.(join(PACKAGE_ROOT, 'dist/.compiled'));
}
