import type { ConnectionOptions } from 'node:tls';
import type { Credentials, HostAndPort } from './address.ts';
import { codeOf, Refusal, type Link } from './link.ts';
import { openSocket } from './stream-link.ts';

export interface Mail {
  from: string;
  to: string[];
  subject: string;
  date: Date;
  text: string;
}

export interface MailServer {
  address: HostAndPort;
  credentials: Credentials | null;
  /** Null for no STARTTLS. */
  tls: ConnectionOptions | null;
}

/** A link carries one mail, as a connection does in Python. */
export async function smtpLink(
  { address, credentials, tls }: MailServer,
  signal: AbortSignal,
): Promise<Link<Mail>> {
  const [{ default: SMTPConnection }, { default: MailComposer }] = await Promise.all([
    import('nodemailer/lib/smtp-connection'),
    import('nodemailer/lib/mail-composer'),
  ]);
  // The socket is opened here because nodemailer cannot be made to let go of one of its own at once.
  const socket = await openSocket(address, signal);
  const [host, port] = address;
  const security = tls ? { requireTLS: true, tls } : { ignoreTLS: true };
  const session = new SMTPConnection({ connection: socket, host, port, secure: false, ...security });
  signal.addEventListener('abort', () => session.close());

  const broken = new Promise<never>((_, reject) =>
    session.on('error', (error: Error) => reject(judged(error))),
  );
  const step = <Result>(start: (done: (error?: Error | null, result?: Result) => void) => void) =>
    Promise.race([
      broken,
      new Promise<Result | undefined>((resolve, reject) => {
        start((error, result) => (error ? reject(judged(error)) : resolve(result)));
      }),
    ]);

  await step((done) => session.connect(done));
  if (credentials) await step((done) => session.login({ user: credentials[0], pass: credentials[1] }, done));
  let isUsed = false;
  return {
    isOpen: () => !isUsed,
    async send(mail) {
      isUsed = true;
      const message = new MailComposer(mail).compile();
      const bytes = await message.build();
      await step((done) => session.send(message.getEnvelope(), bytes, done));
      // The mail is accepted, so the farewell is not awaited: trouble with it must not have the mail sent again.
      session.quit();
    },
  };
}

/** A reply of 5xx is final, and so is an address that nodemailer itself turns down. */
function judged(error: Error): Error {
  const reply = 'responseCode' in error ? Number(error.responseCode) : undefined;
  const isFinal = reply ? reply >= 500 : codeOf(error) === 'EENVELOPE' || codeOf(error) === 'EMESSAGE';
  return isFinal ? new Refusal(error.message) : error;
}
