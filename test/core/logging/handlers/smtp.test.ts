import { SMTPServer } from 'smtp-server';
import { expect, test } from 'vitest';
import { SMTPHandler } from '../../../../core/logging/handlers/smtp.ts';
import { certificate, HOST, listen, loggerWith, runProgram, runPython, watchFaults } from './receivers.ts';

async function mailReceiver(options = {}) {
  const mails = [];
  const smtp = new SMTPServer({
    ...certificate(),
    authOptional: true,
    disableReverseLookup: true,
    onAuth: ({ username, password }, _, done) =>
      password === 'secret' ? done(null, { user: username }) : done(new Error('Wrong password')),
    async onData(stream, { envelope, user, secure }, done) {
      const to = envelope.rcptTo.map(({ address }) => address);
      const raw = Buffer.concat(await stream.toArray()).toString();
      mails.push({ from: envelope.mailFrom.address, to, user, secure, raw });
      done();
    },
    ...options,
  }).on('error', () => undefined);
  return { address: [HOST, await listen(smtp.server)] as const, mails };
}

const [FROM, TO] = ['shop@shop.invalid', 'ops@shop.invalid'];

test('sends a mail for each record, which Python reads back', async () => {
  const { address, mails } = await mailReceiver();
  class Titled extends SMTPHandler {
    getSubject(record) {
      return `${this.subject}: ${record.levelname}`;
    }
  }
  const handler = new Titled(address, FROM, [TO, 'Dev <dev@shop.invalid>'], 'Störung');
  const logger = loggerWith(handler);
  logger.error('größe ✓\n.\nafter a dot');
  logger.critical('second');
  await handler.flush();

  const envelope = { from: FROM, to: [TO, 'dev@shop.invalid'], secure: false };
  expect(mails).toMatchObject([envelope, envelope]);
  const read = await runPython(`
import email, email.policy, json
mail = email.message_from_string(${JSON.stringify(mails[0].raw)}, policy=email.policy.default)
print(json.dumps([mail['Subject'], mail['From'], mail.get_content().splitlines()]))`);
  expect(JSON.parse(read)).toEqual(['Störung: ERROR', FROM, ['größe ✓', '.', 'after a dot']]);
});

test('logs in after STARTTLS, and lets the process end', async () => {
  const tls = certificate();
  const { address, mails } = await mailReceiver(tls);
  const options = { credentials: ['ann', 'secret'], secure: { ca: String(tls.cert) } };
  const { stderr } = await runProgram(`
    import { SMTPHandler } from 'lib:handlers/smtp.ts';
    import { root } from 'lib:root.ts';
    root.addHandler(new SMTPHandler('${address.join(':')}', '${FROM}', '${TO}', 'Log', ${JSON.stringify(options)}));
    root.error('private');`);

  expect(stderr).toBe('');
  expect(mails).toMatchObject([{ user: 'ann', secure: true, raw: expect.stringContaining('private') }]);
});

test.for([
  [
    'a wrong password',
    { allowInsecureAuth: true },
    { credentials: ['ann', 'guess'] },
    /dropped 1 record[^]*Wrong/,
  ],
  ['a server without TLS', { disabledCommands: ['STARTTLS'] }, { secure: [] }, /STARTTLS/],
  ['an untrusted certificate', {}, { secure: true }, /certificate/],
] as const)('reports %s, and sends nothing', async ([, serverOptions, options, report]) => {
  const faults = watchFaults();
  const { address, mails } = await mailReceiver(serverOptions);
  const handler = new SMTPHandler(address, FROM, TO, 'Log', options);
  loggerWith(handler).error('private');
  await handler.close();

  expect(faults[0]).toMatch(report);
  expect(faults.join()).not.toContain('guess');
  expect(mails).toEqual([]);
});

test('bad arguments are refused', () => {
  const host = 'mail.invalid';
  expect(() => new SMTPHandler(host, FROM, [], 'Log')).toThrow('no one to send to');
  expect(() => new SMTPHandler([host, 'smtp'], FROM, TO, 'Log')).toThrow('The port must be');
  expect(() => new SMTPHandler(host, FROM, TO, 'Log', { secure: 'yes' })).toThrow('secure must be');
});
