import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { delimiter, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { PYTHON_FOLDER } from '../../../../app/package-info.ts';
import { Instrumentation } from '../../../../app/sources/instrument/instrumentation.ts';
import { PYTHON } from '../../../fixtures/pythons.ts';
import { scratchFolder } from '../../../fixtures/scratch.ts';
import { scene } from './run.ts';

const onUnix = test.skipIf(process.platform === 'win32');

async function open(transport, home = scratchFolder()) {
  vi.stubEnv('LOGLOOM_HOME', home);
  const seen = { text: '', notices: [] };
  const viewer = new Instrumentation(
    { levels: [] },
    {
      label: 'the test',
      write: (lines) => (seen.text += lines),
      post: (_, text) => seen.notices.push(text),
      statusChanged() {},
    },
  );
  onTestFinished(() => viewer.dispose());
  await viewer.open(transport);
  const env = viewer.beginRun(process.env);
  const [folder] = env.PYTHONPATH.split(delimiter);
  const [, port, secret] = readFileSync(join(folder, 'address'), 'utf8').split('\n');
  const run = ([program, ...args], cwd = scratchFolder()) => {
    const child = spawn(program, args, { env, cwd });
    onTestFinished(() => void child.kill());
    return child;
  };
  return { viewer, seen, folder, port: Number(port), secret, run };
}

const hello = (secret) =>
  `hello ${JSON.stringify({ name: 'a'.repeat(16), pid: 1, python: '3', levels: 1, secret })}\n`;
const record = (message) => `record 0 ${JSON.stringify({ timestamp: 1, logger: 'a', message })}\n`;

onUnix(
  "only the user can enter the socket's folder, which takes Python's caches and goes at the end",
  async () => {
    const { viewer, seen, folder, run } = await open('socket', join(scratchFolder(), 'long'.repeat(30)));
    expect(statSync(folder).mode & 0o777).toBe(0o700);
    await once(run([PYTHON, '-c', 'import logging; logging.warning("hello")']), 'close');
    await viewer.endRun();
    expect(seen.text).toContain('"message":"hello"');
    expect(readdirSync(PYTHON_FOLDER, { recursive: true }).join()).not.toContain('__pycache__');
    viewer.dispose();
    expect(existsSync(folder)).toBe(false);
  },
);

test('a port, as on Windows, carries records and levels, but nothing without the secret', async () => {
  const { viewer, seen, port, run } = await open('port');
  const stranger = connect(port, '127.0.0.1').end(hello('0'.repeat(32)) + record('forged'));
  expect(await stranger.toArray()).toEqual([]);

  const script = `import logging, time
logging.warning("ready")
while not logging.root.isEnabledFor(10): time.sleep(0.01)
logging.debug("detail")`;
  const closed = once(run([PYTHON, '-c', script]), 'close');
  await expect.poll(() => seen.text).toContain('ready');
  viewer.setLevel('root', 10);
  await closed;
  await viewer.endRun();
  expect(seen.text.match(/(?<="message":")\w+/g)).toEqual(['ready', 'detail']);
});

test('a line that is no valid message is left out with a notice, and the next is read', async () => {
  const { viewer, seen, port, secret } = await open('port');
  const bad = ['record 0 {"message":3}', 'setup {"loggers":[]}', 'toString 1', 'text ["stdin",1,"x"]', '\0'];
  await connect(port, '127.0.0.1')
    .end(`${hello(secret)}${bad.join('\n')}\n${record('good')}record 0 {"ti`)
    .toArray();
  await viewer.endRun();
  expect(seen.text.split('\n')).toEqual([expect.stringContaining('good'), '']);
  expect([...new Set(seen.notices)]).toEqual([
    expect.stringContaining('no valid message'),
    expect.stringContaining('before it could send its last records'),
  ]);
});

onUnix('a program outlives its viewer', async () => {
  const { viewer, seen, run } = await open('socket');
  const cwd = scratchFolder();
  const child = run(scene('flood'), cwd);
  await expect.poll(() => seen.text).toContain('ready');
  viewer.dispose();
  // It has chosen to die of SIGPIPE, which the link must not raise. Its handler's lines go to its own output again.
  const output = child.stderr.toArray();
  writeFileSync(join(cwd, 'go'), '');
  expect(await once(child, 'close')).toEqual([0, null]);
  expect(Buffer.concat(await output).toString()).toContain('WARNING:shop.db:2999 x');
});
