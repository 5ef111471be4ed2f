// What the Lab knows of a handler from its class and options.
import { str } from '../logging/text/python-text.ts';
import type { HandlerView } from './overview.ts';
import type { HandlerSetup } from './setup.ts';

const KINDS = new Map<string, HandlerView['kind']>([
  ['logging.StreamHandler', 'stream'],
  ['logging.NullHandler', 'null'],
  ['logging.FileHandler', 'file'],
  ...['RotatingFile', 'TimedRotatingFile', 'WatchedFile'].map(
    (name) => [`logging.handlers.${name}Handler`, 'file'] as const,
  ),
  ...['Memory', 'Queue'].map((name) => [`logging.handlers.${name}Handler`, 'relay'] as const),
  ...['Socket', 'Datagram', 'HTTP', 'SMTP', 'SysLog'].map(
    (name) => [`logging.handlers.${name}Handler`, 'remote'] as const,
  ),
]);

export function kindOf(handler: Pick<HandlerSetup, 'class'>): HandlerView['kind'] {
  return KINDS.get(handler.class) ?? 'unknown';
}

/** Whether closing it is the end of its writing. Python opens any other file again. */
export function staysClosed(handler: Pick<HandlerSetup, 'class' | 'options'>): boolean {
  return handler.options.mode === 'w' && /^logging\.(?:handlers\.Watched)?FileHandler$/.test(handler.class);
}

export function targetsOf(handler: HandlerSetup): string[] {
  const { target, handlers } = handler.options;
  return kindOf(handler) === 'relay' ? [target ?? [], handlers ?? []].flat().map(str) : [];
}

export function destinationOf(handler: HandlerSetup): string {
  const { filename, stream, host, port, address, mailhost } = handler.options;
  switch (kindOf(handler)) {
    case 'stream':
      return !stream || /stderr/.test(str(stream))
        ? 'standard error'
        : /stdout/.test(str(stream))
          ? 'standard output'
          : str(stream);
    case 'null':
      return 'nowhere';
    case 'relay':
      return targetsOf(handler).join(', ') || 'a queue';
    case 'remote':
      return [host ?? address ?? mailhost ?? 'localhost', port ?? []].flat().map(str).join(':');
    default:
      return filename ? str(filename) : handler.class;
  }
}
