import { readFileSync } from 'node:fs';
import type { ConnectionOptions } from 'node:tls';
import { either, FLAG, LIST, NONE, NUMBER, OBJECT, optionsFrom, type Arguments } from '../base/arguments.ts';
import type { LogRecord } from '../base/record.ts';
import type { Signature } from '../base/signature.ts';
import { isPlainObject } from '../text/python-text.ts';
import {
  addressText,
  checkCredentials,
  checkHostAndPort,
  checkText,
  type Credentials,
  type HostAndPort,
} from './network/address.ts';
import type { Link } from './network/link.ts';
import { NETWORK_OPTIONS, NetworkHandler, type NetworkOptions } from './network/network-handler.ts';
import { smtpLink, type Mail, type MailServer } from './network/smtp-link.ts';

export interface SMTPOptions extends NetworkOptions {
  credentials?: Credentials | null;
  /** Demands STARTTLS: true, Python's `[]`, `[keyfile]` or `[keyfile, certfile]`, or Node's TLS options. */
  secure?: boolean | readonly string[] | ConnectionOptions | null;
}

type SMTPArguments = Arguments<
  [credentials: Credentials | null, secure: SMTPOptions['secure'], timeout: number],
  SMTPOptions
>;

const PARAMETERS = {
  credentials: either(LIST, NONE),
  secure: either(FLAG, LIST, OBJECT, NONE),
  timeout: NUMBER,
};
const SMTP_PORT = 25;

/** Sends a mail for each record. */
export class SMTPHandler extends NetworkHandler<Mail> {
  static override signature: Signature = {
    required: ['mailhost', 'fromaddr', 'toaddrs', 'subject'],
    optional: ['credentials', 'secure', ...NETWORK_OPTIONS],
  };
  static override transient = true;

  readonly mailhost: string;
  readonly mailport: number;
  fromaddr: string;
  toaddrs: string[];
  subject: string;
  readonly #server: MailServer;

  constructor(
    mailhost: string | HostAndPort,
    fromaddr: string,
    toaddrs: string | readonly string[],
    subject: string,
    ...rest: SMTPArguments
  ) {
    const options = optionsFrom<SMTPOptions>(new.target, PARAMETERS, rest);
    const address = checkHostAndPort(typeof mailhost === 'string' ? splitHost(mailhost) : mailhost);
    const recipients = [toaddrs].flat().map((recipient) => checkText('recipient', recipient));
    if (recipients.length === 0) throw new TypeError('There is no one to send to. Give toaddrs an address.');
    if (typeof subject !== 'string') throw new TypeError('The subject must be text.');
    checkText('fromaddr', fromaddr);
    const server = {
      address,
      credentials: checkCredentials(options.credentials),
      tls: tlsOf(options.secure),
    };
    super(addressText(address), options);
    [this.mailhost, this.mailport] = address;
    this.fromaddr = fromaddr;
    this.toaddrs = recipients;
    this.subject = subject;
    this.#server = server;
  }

  /** Override it for a subject that depends on the record. */
  getSubject(_record: LogRecord): string {
    return this.subject;
  }

  protected itemOf(record: LogRecord): Mail {
    const text = this.format(record);
    const date = new Date(record.created * 1000);
    return { from: this.fromaddr, to: [...this.toaddrs], subject: this.getSubject(record), date, text };
  }

  protected connect(signal: AbortSignal): Promise<Link<Mail>> {
    return smtpLink(this.#server, signal);
  }
}

function splitHost(mailhost: string): HostAndPort {
  const [, host, port] = /^([^:]+):(\d+)$/.exec(mailhost) ?? [];
  return host ? [host, Number(port)] : [mailhost, SMTP_PORT];
}

function tlsOf(secure: unknown): ConnectionOptions | null {
  if (secure === undefined || secure === null || secure === false) return null;
  if (secure === true) return {};
  if (isPlainObject(secure)) return secure;
  if (!Array.isArray(secure) || secure.length > 2)
    throw new TypeError(
      'secure must be true, [], [keyfile], [keyfile, certfile] or an object of TLS options.',
    );
  const [key, cert = key] = secure.map((path) =>
    readFileSync(checkText('path of a key or certificate', path)),
  );
  return key ? { key, cert } : {};
}
