import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';

test("the fake agrees with Electron's typings", () => {
  const tsc = resolve(import.meta.dirname, '../../node_modules/typescript/bin/tsc');
  const { status, stdout } = spawnSync(process.execPath, [tsc, '-p', import.meta.dirname, '--listFiles'], {
    encoding: 'utf8',
  });
  expect(stdout).toContain('node_modules/electron/electron.d.ts');
  expect(stdout).toContain('test/main/fake-electron.ts');
  expect(stdout.split('\n').filter((line) => line.includes(' error TS'))).toEqual([]);
  expect(status).toBe(0);
});
