// The launcher, in a project whose `electron` package holds stand-ins for the binary and its installer.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { requestFrom, WINDOW_SHOWN } from '../../../app/launcher/shell-contract.ts';
import { scratchProject } from './scratch-project.ts';

const REQUEST = { paths: ['/logs/my app'], reading: { format: '%(message)s' } };
const SHOW = `console.log(${JSON.stringify(WINDOW_SHOWN)});`;
const BINARY = 'node_modules/electron/dist/electron';
const program = (code) => `#!${process.execPath}\n${code}`;

function project(electron) {
  const { root, write } = scratchProject(
    'app/launcher',
    'app/package-info.ts',
    'app/protocol',
    'app/cli/desktop.ts',
    'core/input-error.ts',
  );
  write(
    'launch.js',
    `import { launchDesktop } from './app/cli/desktop.ts';
     console.log(JSON.stringify(await launchDesktop(${JSON.stringify(REQUEST)})));`,
  );
  write('node_modules/better-sqlite3/package.json', '{ "version": "13.2.0" }');
  if (electron) {
    write('node_modules/electron/package.json', '{}');
    write('node_modules/electron/index.js', 'throw new Error("importing electron starts its download");');
    if (electron.binary) write(BINARY, program(electron.binary), electron.mode);
    write('node_modules/electron/install.js', `console.log('installer ran'); ${electron.installer ?? ''}`);
  }
  // The stand-ins never connect to the display.
  const start = (env = {}) =>
    spawn(process.execPath, ['launch.js'], { cwd: root, env: { DISPLAY: 'stand-in', ...env } });
  const launch = async (env = {}) => {
    const child = start(env);
    const [stdout, stderr] = await Promise.all([text(child.stdout), text(child.stderr)]);
    return { ...JSON.parse(stdout), stderr };
  };
  return { root, start, launch };
}

// The stand-in binary is a script, which Windows cannot execute.
describe.skipIf(process.platform === 'win32')('the launcher', () => {
  test('gives Electron the app and the request, and ends with its status', async () => {
    const { root, launch } = project({
      binary: `require('fs').writeFileSync('seen', JSON.stringify([process.argv.slice(2), process.env]));
               ${SHOW} process.exitCode = 3;`,
    });
    expect(await launch({ ELECTRON_RUN_AS_NODE: '1' })).toMatchObject({ started: true, exitCode: 3 });
    const [args, env] = JSON.parse(readFileSync(join(root, 'seen'), 'utf8'));
    expect(args[0]).toBe(root);
    expect(requestFrom(args, '/', false)).toEqual(REQUEST);
    expect(args.includes('--no-sandbox')).toBe(process.getuid() === 0);
    expect(env).not.toHaveProperty('ELECTRON_RUN_AS_NODE');
  });

  test('counts a hand-over to a running instance as a start', async () => {
    expect(await project({ binary: 'process.exit(0);' }).launch()).toMatchObject({
      started: true,
      exitCode: 0,
    });
  });

  test('does not fall back when the user stops it before the window', async () => {
    const { start } = project({
      binary: 'process.kill(process.ppid, "SIGTERM"); setTimeout(() => {}, 30000);',
    });
    const child = start();
    const [stdout] = await Promise.all([text(child.stdout), once(child, 'exit')]);
    expect(JSON.parse(stdout)).toEqual({ started: true, exitCode: 143 });
  });

  const dying = (line, end = 'process.exit(1)') => ({
    binary: `console.error(${JSON.stringify(line)}); ${end}`,
  });

  test.each([
    ['no package', undefined, /Electron is not installed.*npm/],
    ['no binary', {}, /has not been downloaded.*node ".*electron\/install\.js"/],
    ['a binary that cannot be executed', { binary: ';', mode: 0o644 }, /could not be run.*EACCES/],
    [
      'the sandbox helper',
      dying('[1:FATAL:setuid_sandbox_host.cc(163)] The SUID sandbox helper binary was found, but is not'),
      /SUID sandbox.*chmod 4755 ".*dist\/chrome-sandbox"/,
    ],
    [
      'a dead display',
      dying('[1:ERROR:ozone_platform_x11.cc] Missing X server or $DISPLAY'),
      /Check DISPLAY/,
    ],
    [
      'a missing library',
      dying('electron: error while loading shared libraries: libnss3.so: cannot open shared object file'),
      /system library libnss3\.so/,
    ],
    [
      'any other death',
      dying('noise\n[1:FATAL:gpu.cc] GPU is unusable.\nmore noise', 'process.kill(process.pid, "SIGKILL")'),
      /^Electron ended with SIGKILL before its window came up: GPU is unusable\.$/,
    ],
  ])('explains %s in one line', async (_case, electron, reason) => {
    const launch = await project(electron).launch();
    expect(launch).toEqual({ started: false, reason: expect.stringMatching(reason), stderr: '' });
    expect(launch.reason).not.toContain('\n');
  });

  describe('when allowed to download Electron', () => {
    const ALLOWED = { LOGLOOM_INSTALL_ELECTRON: '1' };

    test('runs the installer, then the binary', async () => {
      const { launch } = project({
        installer: `const fs = require('fs');
          fs.mkdirSync(__dirname + '/dist');
          fs.writeFileSync(__dirname + '/path.txt', 'named-in-path-txt');
          fs.writeFileSync(__dirname + '/dist/named-in-path-txt', ${JSON.stringify(program(SHOW))}, { mode: 0o755 });`,
      });
      expect(await launch(ALLOWED)).toMatchObject({
        started: true,
        stderr: expect.stringContaining('installer ran'),
      });
      expect(await launch(ALLOWED)).toEqual({ started: true, exitCode: 0, stderr: '' });
    });

    test('remembers a failure, and says how to try again', async () => {
      const { launch } = project({
        installer: 'console.error(new TypeError("fetch failed").stack); process.exit(1);',
      });
      const first = await launch(ALLOWED);
      expect(first.reason).toMatch(/\(TypeError: fetch failed\)\. To try again, run `node ".*install\.js"`/);
      expect(first.stderr).toContain('installer ran');
      expect(await launch(ALLOWED)).toEqual({ ...first, stderr: '' });
    });

    test.skipIf(process.platform === 'darwin')('does not with no display', async () => {
      expect(await project({}).launch({ ...ALLOWED, DISPLAY: '' })).toEqual({
        started: false,
        reason: expect.stringContaining('no display'),
        stderr: '',
      });
    });
  });
});
