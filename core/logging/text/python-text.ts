// Python's `str` and `repr`, for the JavaScript values that are like Python's.
import { inspect } from 'node:util';

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

export function str(value: unknown): string {
  if (typeof value === 'string') return value;
  if (value instanceof Error) return value.message;
  if (value instanceof Date) return dateText(value);
  // oxlint-disable-next-line no-base-to-string -- it has a toString of its own
  return hasOwnText(value) ? String(value) : repr(value);
}

/** `within` holds the containers that are being printed, so that a cycle ends. */
export function repr(value: unknown, within: readonly unknown[] = []): string {
  if (value === null || value === undefined) return 'None';
  if (typeof value === 'string') return quote(value, /[\\'"\p{C}\p{Z}]/gu);
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'number') return Number.isSafeInteger(value) ? String(value) : floatRepr(value);
  if (value instanceof Error) return `${value.name}(${value.message ? repr(value.message) : ''})`;
  if (value instanceof Uint8Array)
    return `b${quote(Buffer.from(value).toString('latin1'), /[\\'"]|[^ -~]/g)}`;
  if (within.includes(value)) return Array.isArray(value) ? '[...]' : '{...}';

  const inner = (item: unknown) => repr(item, [...within, value]);
  if (Array.isArray(value)) return `[${Array.from(value, inner).join(', ')}]`;
  if (value instanceof Set) return value.size > 0 ? `{${Array.from(value, inner).join(', ')}}` : 'set()';
  const entries: [unknown, unknown][] | undefined =
    value instanceof Map ? [...value] : isPlainObject(value) ? Object.entries(value) : undefined;
  if (!entries) return inspect(value, { breakLength: Infinity });
  return `{${entries.map(([key, item]) => `${inner(key)}: ${inner(item)}`).join(', ')}}`;
}

export function ascii(value: unknown): string {
  return repr(value).replace(/[^\0-\x7f]/gu, escapeCharacter);
}

/** The shortest digits that read back as the number, with Python's choice of when to use an exponent. */
export function floatRepr(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : value > 0 ? 'inf' : '-inf';
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const size = Math.abs(value);
  if (size < 1e-4 || size >= 1e16) return value.toExponential().replace(/(?<=e[-+])\d$/, '0$&');
  return Number.isInteger(value) ? `${value}.0` : String(value);
}

/** `\xe9`, `\u62a5` or `\U0001f600`. */
export function escapeCharacter(character: string): string {
  const code = character.codePointAt(0)!;
  const [letter, digits] = code < 0x100 ? ['x', 2] : code < 0x10000 ? ['u', 4] : ['U', 8];
  return `\\${letter}${code.toString(16).padStart(digits, '0')}`;
}

/** The length as Python counts it, in code points. */
export function lengthOf(text: string): number {
  return text.length - (text.match(/[\ud800-\udbff][\udc00-\udfff]/g)?.length ?? 0);
}

const ESCAPES: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t', ' ': ' ' };

function quote(text: string, special: RegExp): string {
  const mark = text.includes("'") && !text.includes('"') ? '"' : "'";
  const escape = (character: string) =>
    character === mark
      ? `\\${mark}`
      : /['"]/.test(character)
        ? character
        : (ESCAPES[character] ?? escapeCharacter(character));
  return mark + text.replace(special, escape) + mark;
}

function dateText(date: Date): string {
  return Number.isNaN(date.getTime()) ? 'Invalid Date' : date.toISOString();
}

function hasOwnText(value: unknown): boolean {
  if (typeof value !== 'object' || value === null || Array.isArray(value) || ArrayBuffer.isView(value))
    return false;
  return typeof value.toString === 'function' && value.toString !== Object.prototype.toString;
}
