import { optionsFrom } from '../base/arguments.ts';
import type { LogRecord } from '../base/record.ts';
import type { Signature } from '../base/signature.ts';
import { addressText, checkHostAndPort, checkText, type Address } from './network/address.ts';
import type { Link } from './network/link.ts';
import { NETWORK_OPTIONS, NetworkHandler, type NetworkOptions } from './network/network-handler.ts';
import { pickleAttributes, withLength } from './network/pickle.ts';
import { streamLink } from './network/stream-link.ts';

export const DEFAULT_TCP_LOGGING_PORT = 9020;

/** Sends each record's attributes over TCP, pickled, for a Python receiver to give to `makeLogRecord`. */
export class SocketHandler extends NetworkHandler<Buffer> {
  static override signature: Signature = { required: ['host', 'port'], optional: NETWORK_OPTIONS };
  static override transient = true;

  readonly host: string;
  readonly port: number | null;
  readonly address: Address;

  /** With a null port, the host is the path of a Unix socket. */
  constructor(host: string, port: number | null, ...rest: [options?: NetworkOptions]) {
    const address = port === null ? checkText('path', host) : checkHostAndPort([host, port]);
    super(addressText(address), optionsFrom<NetworkOptions>(new.target, {}, rest));
    this.host = host;
    this.port = port;
    this.address = address;
  }

  /** The bytes that are sent: four of length, then the pickle. */
  makePickle(record: LogRecord): Buffer {
    // Formatting is what sets exc_text.
    if (record.exc_info) this.format(record);
    const { message: _, ...attributes } = record.toJSON();
    return withLength(
      pickleAttributes({ ...attributes, msg: record.getMessage(), args: null, exc_info: null }),
      'BE',
    );
  }

  protected itemOf(record: LogRecord): Buffer {
    return this.makePickle(record);
  }

  protected connect(signal: AbortSignal): Promise<Link<Buffer>> {
    return streamLink(this.address, signal);
  }
}
