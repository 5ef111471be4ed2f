import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { jsonLines, logloom, startLogloom } from '../../fixtures/command.ts';
import { scratchFolder } from '../../fixtures/scratch.ts';

test('a seed repeats the history, which has every recurring failure and no incident', async () => {
  const args = ['query', '--demo', '--seed', '3', '--json', '-q', 'has:traceback file:all.log'];
  const [first, second] = await Promise.all([logloom(args), logloom(args)]);
  expect(second).toEqual({ status: 0, stdout: first.stdout, stderr: '' });
  const raised = jsonLines(first.stdout).map(({ message }) =>
    message.match(/^[\w.]+(?:Error|Refused)(?=:)/gm).at(-1),
  );
  expect(new Set(raised)).toEqual(
    new Set([
      'KeyError',
      'shop.payments.GatewayError',
      'smtplib.SMTPRecipientsRefused',
      'sqlalchemy.exc.OperationalError',
    ]),
  );
});

test('its folder is private, and goes at exit or at the start after a crash', async () => {
  const env = { LOGLOOM_HOME: scratchFolder() };
  const spool = join(env.LOGLOOM_HOME, 'spool');
  const run = startLogloom(['query', '--demo', '--follow', '-q', 'level=critical'], { env });
  await expect.poll(() => run.stdout).toContain('CRITICAL');
  run.child.kill('SIGKILL');
  await run.status;
  expect(readdirSync(spool).map((name) => statSync(join(spool, name)).mode & 0o777)).toEqual([0o700]);

  const { stdout } = await logloom(['detect', '--demo', '--json'], { env });
  expect(jsonLines(stdout).map(({ family }) => family)).toEqual(['all.log', 'error.log']);
  expect(readdirSync(spool)).toEqual([]);
});

test('a seed without --demo is refused', async () => {
  expect(await logloom(['serve', '--seed', '1'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--demo'),
  });
});
