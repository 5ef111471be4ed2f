import type { ConnectionOptions } from 'node:tls';
import { either, FLAG, LIST, NONE, OBJECT, optionsFrom, TEXT, type Arguments } from '../base/arguments.ts';
import type { LogRecord } from '../base/record.ts';
import type { Signature } from '../base/signature.ts';
import { repr, str } from '../text/python-text.ts';
import { checkCredentials, checkText, type Credentials } from './network/address.ts';
import { formOf } from './network/form-encoding.ts';
import { httpLink, type HttpMessage } from './network/http-link.ts';
import type { Link } from './network/link.ts';
import { NETWORK_OPTIONS, NetworkHandler, type NetworkOptions } from './network/network-handler.ts';

export const DEFAULT_HTTP_LOGGING_PORT = 9022;

export interface HTTPOptions extends NetworkOptions {
  /** GET or POST. */
  method?: string;
  secure?: boolean;
  /** For basic authentication. */
  credentials?: Credentials | null;
  /** Node's TLS options, such as `{ ca }`. */
  context?: ConnectionOptions | null;
}

type HTTPArguments = Arguments<
  [method: string, secure: boolean, credentials: Credentials | null, context: ConnectionOptions | null],
  HTTPOptions
>;

const PARAMETERS = {
  method: TEXT,
  secure: FLAG,
  credentials: either(LIST, NONE),
  context: either(OBJECT, NONE),
};

const PYTHON_ORDER =
  `name msg args levelname levelno pathname filename module exc_info exc_text stack_info lineno
  funcName created msecs relativeCreated thread threadName processName process taskName`.split(/\s+/);

/** Sends each record's attributes to a web server, as a form. */
export class HTTPHandler extends NetworkHandler<HttpMessage> {
  static override signature: Signature = {
    required: ['host', 'url'],
    optional: ['method', 'secure', 'credentials', 'context', ...NETWORK_OPTIONS],
  };
  static override transient = true;

  readonly host: string;
  readonly url: string;
  readonly secure: boolean;
  method: string;
  readonly #origin: URL;
  readonly #credentials: Credentials | null;
  readonly #context: ConnectionOptions | null;

  /** `host` may end in `:port`. `url` is the path, with a query if wanted. */
  constructor(host: string, url: string, ...rest: HTTPArguments) {
    const options = optionsFrom<HTTPOptions>(new.target, PARAMETERS, rest);
    const { secure = false, context = null } = options;
    const method = str(options.method ?? 'GET').toUpperCase();
    if (method !== 'GET' && method !== 'POST')
      throw new TypeError(`The method must be GET or POST, not ${repr(options.method)}.`);
    if (context && !secure) throw new TypeError('A context is for TLS. Set secure to true, or leave it out.');
    if (/[^!-~]/.test(checkText('url', url)))
      throw new TypeError('The url has a space or a character outside ASCII. Percent-encode it.');
    const origin = originOf(checkText('host', host), secure);
    const credentials = checkCredentials(options.credentials);
    super(origin.origin, options);
    this.host = host;
    this.url = url;
    this.secure = secure;
    this.method = method;
    this.#origin = origin;
    this.#credentials = credentials;
    this.#context = context;
  }

  /** The fields of the form. Override it to send others. */
  mapLogRecord(record: LogRecord): Record<string, unknown> {
    // Formatting is what sets exc_text, without which the receiver would have no traceback.
    if (record.exc_info) this.format(record);
    return { ...Object.fromEntries(PYTHON_ORDER.map((name) => [name, null])), ...record.toJSON() };
  }

  protected itemOf(record: LogRecord): HttpMessage {
    const { method, url } = this;
    const form = formOf(this.mapLogRecord(record));
    const isPost = method === 'POST';
    const headers = {
      Host: this.#origin.host,
      'Accept-Encoding': 'identity',
      ...(isPost && {
        'Content-type': 'application/x-www-form-urlencoded',
        'Content-length': `${form.length}`,
      }),
      ...(this.#credentials && {
        Authorization: `Basic ${Buffer.from(this.#credentials.join(':')).toString('base64')}`,
      }),
    };
    if (isPost) return { method, headers, path: url, body: form };
    return { method, headers, path: `${url}${url.includes('?') ? '&' : '?'}${form}` };
  }

  protected connect(signal: AbortSignal): Promise<Link<HttpMessage>> {
    return httpLink(this.#origin, this.#context, signal);
  }
}

function originOf(host: string, secure: boolean): URL {
  const text = `${secure ? 'https' : 'http'}://${host}`;
  if (!/[/\\@?#]/.test(host) && URL.canParse(text)) return new URL(text);
  throw new TypeError('The host must be a name or name:port, with no scheme, path or credentials.');
}
