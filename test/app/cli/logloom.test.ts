import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import manifest from '../../../package.json' with { type: 'json' };
import { logloom, startLogloom } from '../../fixtures/command.ts';

test('--version and --help succeed', async () => {
  expect(await logloom(['--version'])).toEqual({ status: 0, stdout: `${manifest.version}\n`, stderr: '' });
  const { status, stdout } = await logloom(['--help']);
  expect(status).toBe(0);
  expect(stdout).toMatch(/serve[^]*query[^]*detect/);
});

test('without a display it says so and serves the app, until it is stopped', async () => {
  const run = startLogloom([], { env: { DISPLAY: '', WAYLAND_DISPLAY: '', BROWSER: '' } });
  await expect.poll(() => run.stdout).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=\w{48}\n$/);
  expect(run.stderr).toContain('Serving the same app to a browser instead.');
  expect(await (await fetch(run.stdout.trim())).text()).toContain('<title>Logloom</title>');
  run.child.kill('SIGINT');
  expect(await run.status).toBe(0);
});

test('serve names a port that is in use', async () => {
  const other = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void other.close());
  await once(other, 'listening');
  const { port } = other.address() as AddressInfo;
  expect(await logloom(['serve', '--no-open', '--port', String(port)])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`port ${port}: another program is using it`),
  });
});
