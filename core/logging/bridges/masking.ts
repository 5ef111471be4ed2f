// Hides credentials by the names that they go under. Hiding too much does less harm than hiding too little.
import { unescape } from 'node:querystring';

const MASK = '***';
const SECRET_NAME =
  /auth|cookie|token|secret|key|pass|pwd|session|signature|credential|jwt|assertion|^(sig|code|sid)$/i;

/** Masks the user and password, and the secret parameters, of every URL or path in the text. */
export function maskUrls(text: string): string {
  return text
    .replace(/(?<=\/\/)[^\s/?#]*@/g, `${MASK}@`)
    .replace(/(?<=[?&#;])([^\s=?&#;]+)=([^\s&#]*)/g, (pair, name: string, value: string) => {
      if (SECRET_NAME.test(unescape(name))) return `${name}=${MASK}`;
      // A value can be a URL in its turn, as in ?next=...
      const inner = unescape(value);
      return inner.length < text.length && maskUrls(inner) !== inner ? `${name}=${MASK}` : pair;
    });
}

/** `fields` has names and values by turns, as they are on the wire. */
export function maskedHeaders(fields: readonly string[]): string {
  const lines = [];
  for (let at = 0; at + 1 < fields.length; at += 2)
    lines.push(`${fields[at]}: ${SECRET_NAME.test(fields[at]!) ? MASK : maskUrls(fields[at + 1]!)}`);
  return lines.join(' | ');
}
