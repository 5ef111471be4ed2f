// Who may talk to the engine. The engine can read whatever its user can, so other users and other web pages must not.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/**
 * The Host headers that are accepted. Any port will do, since an SSH tunnel changes it. A name that merely resolves to
 * loopback is DNS rebinding.
 */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/i;

/** `styleNonce` admits the style element that the page's editors write, and no other inline style. */
export function contentSecurityPolicy(styleNonce?: string): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    styleNonce === undefined ? "style-src 'self'" : `style-src 'self' 'nonce-${styleNonce}'`,
    "font-src 'self'",
    "img-src 'self' data:",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}

export const SECURITY_HEADERS = {
  'Content-Security-Policy': contentSecurityPolicy(),
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
};

export type Admission = { path: string } | { status: number; reason: string };

/**
 * The token comes as `?token=` or, for the page's own files, as the first part of the path. It is never a cookie,
 * because a browser would send that to every other port of this machine too.
 */
export class Gate {
  readonly token = randomBytes(24).toString('hex');

  /** The path that a request asks for, without the token, or why it is refused. */
  admit({ headers: { host, origin }, url = '/' }: IncomingMessage): Admission {
    if (host === undefined || !LOOPBACK_HOST.test(host)) {
      return { status: 403, reason: 'Logloom answers only to 127.0.0.1 and localhost.' };
    }
    if (origin !== undefined && origin !== `http://${host}`) {
      return { status: 403, reason: 'Logloom does not answer other web pages.' };
    }
    const [path = '/', query] = url.split('?', 2);
    if (this.#isToken(new URLSearchParams(query).get('token'))) return { path };
    const [, first, ...rest] = path.split('/');
    if (this.#isToken(first)) return { path: `/${rest.join('/')}` };
    return {
      status: 401,
      reason: 'This address lacks the right token. Open the whole address that Logloom printed.',
    };
  }

  #isToken(offered: string | null | undefined): boolean {
    const [given, wanted] = [Buffer.from(offered ?? ''), Buffer.from(this.token)];
    return given.length === wanted.length && timingSafeEqual(given, wanted);
  }
}
