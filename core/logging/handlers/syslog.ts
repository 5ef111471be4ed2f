import { either, LIST, NONE, NUMBER, optionsFrom, TEXT, type Arguments } from '../base/arguments.ts';
import type { LogRecord } from '../base/record.ts';
import type { Signature } from '../base/signature.ts';
import { repr } from '../text/python-text.ts';
import {
  addressText,
  checkHostAndPort,
  checkText,
  NO_UNIX_DATAGRAMS,
  type Address,
} from './network/address.ts';
import { datagramLink } from './network/datagram-link.ts';
import type { Link } from './network/link.ts';
import { NETWORK_OPTIONS, NetworkHandler, type NetworkOptions } from './network/network-handler.ts';
import { streamLink } from './network/stream-link.ts';

export const SYSLOG_UDP_PORT = 514;
export const SYSLOG_TCP_PORT = 514;

const SOCK_STREAM = 1;
const SOCK_DGRAM = 2;

export interface SysLogOptions extends NetworkOptions {
  /** `[host, port]`, or the path of a Unix stream socket. */
  address?: Address;
  /** A name such as `local0`, or one of the LOG_ constants. */
  facility?: string | number;
  /** 1 is SOCK_STREAM and 2 is SOCK_DGRAM. Without it, a host gets UDP and a path gets a stream. */
  socktype?: number | null;
}

type SysLogArguments = Arguments<
  [address: Address, facility: string | number, socktype: number | null],
  SysLogOptions
>;

const PARAMETERS = {
  address: either(LIST, TEXT),
  facility: either(TEXT, NUMBER),
  socktype: either(NUMBER, NONE),
};

/** Sends each record's text to a syslog daemon. */
export class SysLogHandler extends NetworkHandler<Buffer> {
  static override signature: Signature = {
    required: [],
    optional: ['address', 'facility', 'socktype', ...NETWORK_OPTIONS],
  };
  static override transient = true;

  static readonly LOG_EMERG = 0;
  static readonly LOG_ALERT = 1;
  static readonly LOG_CRIT = 2;
  static readonly LOG_ERR = 3;
  static readonly LOG_WARNING = 4;
  static readonly LOG_NOTICE = 5;
  static readonly LOG_INFO = 6;
  static readonly LOG_DEBUG = 7;

  static readonly LOG_KERN = 0;
  static readonly LOG_USER = 1;
  static readonly LOG_MAIL = 2;
  static readonly LOG_DAEMON = 3;
  static readonly LOG_AUTH = 4;
  static readonly LOG_SYSLOG = 5;
  static readonly LOG_LPR = 6;
  static readonly LOG_NEWS = 7;
  static readonly LOG_UUCP = 8;
  static readonly LOG_CRON = 9;
  static readonly LOG_AUTHPRIV = 10;
  static readonly LOG_FTP = 11;
  static readonly LOG_NTP = 12;
  static readonly LOG_SECURITY = 13;
  static readonly LOG_CONSOLE = 14;
  static readonly LOG_SOLCRON = 15;
  static readonly LOG_LOCAL0 = 16;
  static readonly LOG_LOCAL1 = 17;
  static readonly LOG_LOCAL2 = 18;
  static readonly LOG_LOCAL3 = 19;
  static readonly LOG_LOCAL4 = 20;
  static readonly LOG_LOCAL5 = 21;
  static readonly LOG_LOCAL6 = 22;
  static readonly LOG_LOCAL7 = 23;

  static priority_names: Record<string, number> = {
    ...numbered('emerg alert crit err warning notice info debug'),
    panic: this.LOG_EMERG,
    critical: this.LOG_CRIT,
    error: this.LOG_ERR,
    warn: this.LOG_WARNING,
  };
  static facility_names =
    numbered(`kern user mail daemon auth syslog lpr news uucp cron authpriv ftp ntp security
    console solaris-cron local0 local1 local2 local3 local4 local5 local6 local7`);

  readonly address: Address;
  readonly socktype: number;
  facility: string | number;
  /** Goes before each message. */
  ident = '';
  /** Whether a NUL ends each message. On a stream, nothing else parts one from the next. */
  append_nul = true;

  constructor(...args: SysLogArguments) {
    const options = optionsFrom<SysLogOptions>(new.target, PARAMETERS, args);
    const { address: given = ['localhost', SYSLOG_UDP_PORT], facility = SysLogHandler.LOG_USER } = options;
    const isPath = typeof given === 'string';
    const address = isPath ? checkText('address', given) : checkHostAndPort(given);
    const socktype = options.socktype ?? (isPath ? SOCK_STREAM : SOCK_DGRAM);
    if (socktype !== SOCK_STREAM && socktype !== SOCK_DGRAM)
      throw new TypeError(`The socktype must be 1 (SOCK_STREAM) or 2 (SOCK_DGRAM), not ${repr(socktype)}.`);
    if (isPath && socktype === SOCK_DGRAM) throw new TypeError(NO_UNIX_DATAGRAMS);
    numberOf('facility', facility, SysLogHandler.facility_names);
    super(addressText(address), options);
    this.address = address;
    this.socktype = socktype;
    this.facility = facility;
  }

  encodePriority(facility: string | number, priority: string | number): number {
    const { facility_names, priority_names } = SysLogHandler;
    return (
      (numberOf('facility', facility, facility_names) << 3) | numberOf('priority', priority, priority_names)
    );
  }

  /** The syslog priority for a level's name. Override it for levels of your own. */
  mapPriority(levelName: string): string {
    return /^(DEBUG|INFO|ERROR|CRITICAL)$/.test(levelName) ? levelName.toLowerCase() : 'warning';
  }

  protected itemOf(record: LogRecord): Buffer {
    const priority = this.encodePriority(this.facility, this.mapPriority(record.levelname));
    return Buffer.from(`<${priority}>${this.ident}${this.format(record)}${this.append_nul ? '\0' : ''}`);
  }

  protected connect(signal: AbortSignal): Promise<Link<Buffer>> {
    const { address } = this;
    const isStream = typeof address === 'string' || this.socktype === SOCK_STREAM;
    return isStream ? streamLink(address, signal) : datagramLink(address, signal);
  }
}

function numbered(names: string): Record<string, number> {
  return Object.fromEntries(names.split(/\s+/).map((name, number) => [name, number]));
}

function numberOf(kind: string, given: string | number, names: Record<string, number>): number {
  const number = typeof given === 'string' ? names[given] : given;
  if (typeof number === 'number' && Number.isInteger(number) && number >= 0) return number;
  throw new TypeError(
    `Unknown ${kind} ${repr(given)}. Use a whole number or one of ${Object.keys(names).join(', ')}.`,
  );
}
