// File names, as `os.path` and `pathlib` put them together. The disk is never asked.
import { basename, dirname, extname, isAbsolute, join } from 'node:path';
import type { Machine } from './machine.ts';
import type { Node } from './syntax/nodes.ts';
import { joined, shown, textFrom } from './text.ts';
import { List, Native, Path, type Value } from './values.ts';

export function joinedPath(machine: Machine, given: readonly Value[], at: Node): Value {
  const parts = given.slice(
    Math.max(
      0,
      given.findLastIndex((part) => isAbsolute(shown(part))),
    ),
  );
  const whole = joined(machine, parts, '/', at);
  return typeof whole === 'string' ? join(...parts.map(shown)) : whole;
}

export function asPath(value: Value): Value {
  return typeof value === 'string' ? new Path(value) : value;
}

export function pathAttribute(machine: Machine, path: Path, name: string): Value | undefined {
  const { text } = path;
  const stem = basename(text, extname(text));
  const parentOf = (own: string) => (/^\.*$/.test(basename(own)) ? join(own, '..') : dirname(own));
  const sibling = (rename: (given: string) => string) =>
    new Native(({ args, at }) =>
      asPath(textFrom(machine, join(dirname(text), rename(shown(args[0] ?? ''))), args, at)),
    );
  switch (name) {
    case 'parent':
      return new Path(parentOf(text));
    case 'parents': {
      let own = text;
      return new List(
        Array.from(
          { length: Math.min(64, text.split(/[\\/]/).length - 1) },
          () => new Path((own = parentOf(own))),
        ),
      );
    }
    case 'name':
      return basename(text);
    case 'stem':
      return stem;
    case 'suffix':
      return extname(text);
    case 'resolve':
    case 'absolute':
    case 'expanduser':
      return new Native(() => path);
    case 'as_posix':
      return new Native(() => text);
    case 'joinpath':
      return new Native(({ args, at }) => asPath(joinedPath(machine, [path, ...args], at)));
    case 'with_name':
      return sibling((given) => given);
    case 'with_suffix':
      return sibling((given) => stem + given);
    case 'open':
    case 'read_text':
      return new Native((call) => machine.call(machine.imported('open', call.at), { ...call, args: [path] }));
    default:
      return undefined;
  }
}
