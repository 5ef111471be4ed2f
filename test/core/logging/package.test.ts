// `logloom/logging` as another project sees it. `npm test` builds it first.
import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../fixtures/scratch.ts';

const CHECKOUT = resolve(import.meta.dirname, '../../..');

function otherProject(files) {
  const cwd = scratchFolder({ 'package.json': '{ "type": "module" }', ...files });
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(CHECKOUT, join(cwd, 'node_modules/logloom'));
  symlinkSync(join(CHECKOUT, 'node_modules/@types'), join(cwd, 'node_modules/@types'));
  return (program, ...args) => spawnSync(program, args, { cwd, encoding: 'utf8' });
}

test('it imports by name, and loads nothing of the viewer and no other package', () => {
  const run = otherProject({
    'main.js': `import { registerHooks } from 'node:module';
      registerHooks({ load: (url, context, next) => (console.log(url), next(url, context)) });
      const { getLogger } = await import('logloom/logging');
      getLogger('shop').warning('%d left', 3);`,
  });
  const { stdout, stderr } = run(process.execPath, 'main.js');
  expect(stderr).toBe('3 left\n');
  const loaded = stdout.split('\n').filter((url) => url.startsWith('file:'));
  expect(loaded.length).toBeGreaterThan(10);
  expect(loaded.filter((url) => !url.includes('/dist/core/logging/'))).toEqual([]);
});

test('it comes with types', () => {
  const compilerOptions = { module: 'nodenext', strict: true, noEmit: true, types: ['node'] };
  const run = otherProject({
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'main.ts': `import { getLogger, RotatingFileHandler, StreamHandler } from 'logloom/logging';
      getLogger('shop').addHandler(new StreamHandler(process.stdout));
      new RotatingFileHandler('app.log', { maxBytes: 'large' });
      new RotatingFileHandler('app.log', 'a', 10, 2, null, true, 'replace', { level: 'INFO' });
      new RotatingFileHandler('app.log', 'a', 10, { backupCount: 2 });
      new RotatingFileHandler('app.log', 10, 2);
      new RotatingFileHandler('app.log', 'a', '10');
      new StreamHandler(process.stdout, 'INFO');`,
  });
  const { stdout } = run(join(CHECKOUT, 'node_modules/.bin/tsc'), '--pretty', 'false');
  expect(stdout).toMatch(/^main\.ts\(3,\d+\): error TS2322: /);
  expect(stdout.match(/^[^\s,]+/gm)).toEqual([3, 6, 7, 8].map((line) => `main.ts(${line}`));
});
