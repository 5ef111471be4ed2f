import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';

const checkout = resolve(import.meta.dirname, '../../..');

/** A project that lasts for one test, with copies of some of the real one's files. */
export function scratchProject(...copied) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'logloom-project-')));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const write = (path, text, mode = 0o755) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text, { mode });
    return join(root, path);
  };
  write('package.json', '{ "type": "module" }');
  for (const path of copied) cpSync(join(checkout, path), join(root, path), { recursive: true });
  return { root, write };
}
