// `npm run check:install`: the tarball and a git URL, each installed outside the checkout on each Node.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { ENGINE_NODE, requestFrom, WINDOW_SHOWN } from '../../app/launcher/shell-contract.ts';
import { scratchFolder } from '../fixtures/scratch.ts';
import { CHECKOUT, run, start, strangersEnvironment } from './programs.ts';
import { commandTrials } from './trials.ts';

/** Each Node comes from the npm package `node`, with the npm that it is released with. */
const TOOLCHAINS = [
  { node: 20, npm: 10, sqlite: 12 },
  { node: 24, npm: 11, sqlite: 13 },
];
/** Where better-sqlite3 12 has to be compiled, this takes seconds in place of minutes. */
const UNOPTIMISED = { CFLAGS: '-O0', CXXFLAGS: '-O0' };
const INSTALL = ['npm', 'install', '--no-audit', '--no-fund'];

const scratch = scratchFolder({}, afterAll);
let tarball;

function project(name, manifest = {}) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ type: 'module', ...manifest }));
  return folder;
}

beforeAll(async () => {
  const packed = await run(['npm', 'pack', '--pack-destination', scratch], { cwd: CHECKOUT });
  tarball = join(scratch, packed.trim().split('\n').at(-1));
});

describe.each(TOOLCHAINS)('on Node $node', ({ node, npm, sqlite }) => {
  let tools;
  beforeAll(async () => {
    const cwd = project(`node-${node}`, { allowScripts: { node: true } });
    await run([...INSTALL, `node@${node}`, `npm@${npm}`, `@types/node@${node}`], {
      cwd,
      env: strangersEnvironment(),
    });
    tools = join(cwd, 'node_modules');
  });

  // The tarball becomes a global command. The git URL, which gives HEAD, becomes a project's dependency.
  describe.each(['tarball', 'git'])('from %s', (source) => {
    const copy = { root: '', command: ['logloom'], env: {} };
    const beside = (name) => join(dirname(copy.root), name);

    beforeAll(async () => {
      const cwd = project(`${source}-${node}`);
      const [bin, modules, args] =
        source === 'tarball'
          ? ['bin', 'lib/node_modules', ['--global', '--prefix', cwd, tarball]]
          : ['node_modules/.bin', 'node_modules', [`git+${pathToFileURL(CHECKOUT)}`]];
      copy.root = join(cwd, modules, 'logloom');
      copy.env = strangersEnvironment(join(cwd, bin), join(tools, '.bin'));
      expect(await run(['node', '--version'], { env: copy.env })).toMatch(`v${node}.`);
      await run([...INSTALL, ...args], { cwd, env: { ...copy.env, ...UNOPTIMISED } });
    });

    commandTrials(copy);

    /** Nothing connects to this display, and `true` stands in for the browser. */
    const onDesktop = (cwd) => ({
      cwd,
      env: { ...copy.env, LOGLOOM_HOME: cwd, DISPLAY: 'stand-in', BROWSER: 'true' },
    });

    test('without Electron, it says how to get it and serves a browser', async () => {
      const app = await start(['logloom'], onDesktop(scratchFolder()));
      expect(await (await fetch(app.firstLine)).text()).toContain('<title>Logloom');
      expect(app.stderr).toMatch(/Electron is not installed.*npm install.*electron@\d+.*browser instead/);
      expect(app.stderr.includes('--global')).toBe(source === 'tarball');
    });

    test('with a stand-in for Electron beside it, it starts that', async () => {
      const cwd = scratchFolder({ 'app.log': '' });
      mkdirSync(beside('electron/dist'), { recursive: true });
      onTestFinished(() => rmSync(beside('electron'), { recursive: true }));
      writeFileSync(beside('electron/package.json'), '{}');
      writeFileSync(
        beside('electron/dist/electron'),
        `#!/usr/bin/env node
        const fs = require('node:fs');
        fs.writeFileSync('seen', JSON.stringify([process.argv.slice(2), process.env.${ENGINE_NODE}]));
        console.log('${WINDOW_SHOWN}');
        setInterval(() => fs.existsSync('seen') || process.exit(), 50);`,
        { mode: 0o755 },
      );
      const ended = run(['logloom', 'app.log'], onDesktop(cwd));
      const seen = () => JSON.parse(readFileSync(join(cwd, 'seen'), 'utf8'));
      await expect.poll(seen).toHaveLength(2);
      const [args, engineNode] = seen();
      expect(args[0]).toBe(copy.root);
      expect(requestFrom(args, '/', false).paths).toEqual([join(cwd, 'app.log')]);
      // Electron could not load version 12, so there the engine has to run on the command's own Node.
      expect(engineNode).toEqual(sqlite === 12 ? expect.stringMatching(/bin\/node$/) : null);
      rmSync(join(cwd, 'seen'));
      expect(await ended).toBe('');
    });

    test('logloom/logging compiles against its types, and runs', async () => {
      const cwd = dirname(dirname(copy.root));
      const compilerOptions = {
        module: 'nodenext',
        strict: true,
        types: ['node'],
        typeRoots: [join(tools, '@types')],
      };
      writeFileSync(join(cwd, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['main.mts'] }));
      writeFileSync(
        join(cwd, 'main.mts'),
        `import { basicConfig, getLogger, RotatingFileHandler } from 'logloom/logging';
        basicConfig({ level: 'INFO', handlers: [new RotatingFileHandler('app.log', { maxBytes: 1000 })] });
        getLogger('shop').info('%d left', 3);
        // @ts-expect-error
        () => new RotatingFileHandler('app.log', { maxBytes: 'large' });`,
      );
      await run([join(CHECKOUT, 'node_modules/.bin/tsc')], { cwd });
      await run(['node', 'main.mjs'], { cwd, env: copy.env });
      expect(readFileSync(join(cwd, 'app.log'), 'utf8')).toBe('INFO:shop:3 left\n');
    });
  });
});
