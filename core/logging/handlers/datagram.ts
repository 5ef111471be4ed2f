import type { Signature } from '../base/signature.ts';
import { NO_UNIX_DATAGRAMS } from './network/address.ts';
import { datagramLink } from './network/datagram-link.ts';
import type { Link } from './network/link.ts';
import type { NetworkOptions } from './network/network-handler.ts';
import { SocketHandler } from './socket.ts';

export const DEFAULT_UDP_LOGGING_PORT = 9021;

/** Sends what a SocketHandler does, over UDP, one record to a datagram. */
export class DatagramHandler extends SocketHandler {
  static override signature: Signature = SocketHandler.signature;
  static override transient = true;

  declare readonly port: number;

  constructor(host: string, port: number, ...rest: [options?: NetworkOptions]) {
    if (port === null) throw new TypeError(NO_UNIX_DATAGRAMS);
    super(host, port, ...rest);
  }

  protected override connect(signal: AbortSignal): Promise<Link<Buffer>> {
    return datagramLink([this.host, this.port], signal);
  }
}
