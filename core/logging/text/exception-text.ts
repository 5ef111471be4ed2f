import { repr } from './python-text.ts';

/** An error's stack, then its members' and its causes'. Text stands for itself. */
export function exceptionText(error: unknown, seen = new Set<unknown>()): string {
  if (typeof error === 'string') return error.replace(/\n$/, '');
  if (!isError(error)) return repr(error);
  if (seen.has(error)) return `${headingOf(error)} (shown above)`;
  seen.add(error);

  // The stack's heading was written before a subclass could set its name, or anyone could change its message.
  const frames = /(?:\n {4}at .*)+$/.exec(error.stack ?? '')?.[0];
  const lines = [frames ? headingOf(error) + frames : (error.stack ?? headingOf(error))];
  for (const member of error instanceof AggregateError ? (error.errors as unknown[]) : [])
    lines.push(`Includes: ${exceptionText(member, seen)}`.replace(/^/gm, '  '));
  if (error.cause !== undefined) lines.push(`Caused by: ${exceptionText(error.cause, seen)}`);
  return lines.join('\n');
}

/** Also for an error from another realm, such as a `vm` context. */
export function isError(value: unknown): value is Error {
  return value instanceof Error || Object.prototype.toString.call(value) === '[object Error]';
}

function headingOf({ name, message }: Error): string {
  return message ? `${name}: ${message}` : name;
}
