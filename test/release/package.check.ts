// `npm run check:package`: packs the app around a placeholder for Electron, and runs what was packed under Node.
// That shows that no file is missing. It shows nothing about the shell.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createBirpc } from 'birpc';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { AS_JSON } from '../../main/engine-messages.ts';
import { scratchFolder } from '../fixtures/scratch.ts';
import { CHECKOUT, run, strangersEnvironment } from './programs.ts';
import { commandTrials, tryTheApp } from './trials.ts';

// Outside the checkout, whose node_modules would supply whatever was left out.
const scratch = scratchFolder({ 'placeholder/electron': '', 'placeholder/locales/en-US.pak': '' }, afterAll);
const root = join(scratch, 'linux-unpacked/resources/app');
const env = strangersEnvironment(dirname(process.execPath));

beforeAll(async () => {
  const settings = [`-c.electronDist=${join(scratch, 'placeholder')}`, `-c.directories.output=${scratch}`];
  await run(['npm', 'run', 'package', '--', '--linux', '--dir', '--x64', ...settings], { cwd: CHECKOUT });
});

commandTrials({ root, command: ['node', join(root, 'dist/app/cli/logloom.js')], env });

test("the shell's own files are there, and no development tool is", () => {
  const { main } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const wanted = [main, 'dist/main/preload.cjs', 'main/window-icon.png'];
  const unwanted = ['electron', 'node', 'typescript'].map((name) => `node_modules/${name}`);
  expect([...wanted, ...unwanted].filter((path) => existsSync(join(root, path)))).toEqual(wanted);
});

test('the engine starts from the entry that Electron uses, and shuts down when asked', async () => {
  const engine = fork(join(root, 'dist/main/engine-entry.cjs'), {
    env: { ...env, LOGLOOM_HOME: scratchFolder() },
  });
  onTestFinished(() => void engine.kill());
  const calls = createBirpc(
    {},
    {
      ...AS_JSON,
      eventNames: ['shutDown'],
      post: (text) => engine.send(text),
      on: (receive) => engine.on('message', receive),
    },
  );
  await calls.start();
  const { servePages } = await import(join(root, 'dist/app/server/page-server.js'));
  const pages = await servePages(0, (upgrade, socket) => engine.send(upgrade, socket));
  onTestFinished(() => pages.close());
  await tryTheApp(pages.url);
  void calls.shutDown();
  expect(await once(engine, 'exit')).toEqual([0, null]);
});
