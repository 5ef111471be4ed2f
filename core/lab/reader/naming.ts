// Gives each part a name of its own: its key in a dictionary, its `name`, or its variable's.
import { Holder, Instance, type Value } from '../../python/values.ts';
import { LAST_RESORT } from '../narrator.ts';
import { NAME_COMMENT, nameOfVariable, type PartKind } from '../part-names.ts';
import { classOfFilter } from './filter-setup.ts';
import { standardClassOf } from './model/handlers.ts';
import type { World } from './model/world.ts';

function wantedBy(world: World, value: Value, kind: PartKind): string {
  const part = world.partOf(value, kind);
  const own = kind === 'handler' && value instanceof Instance ? world.get(value, 'name') : null;
  const naming = value instanceof Holder ? value.naming : undefined;
  const end = naming?.statement.to ?? 0;
  const comment = naming && NAME_COMMENT.exec(world.machine.source.text.slice(end, end + 2000))?.[1];
  if (typeof own === 'string' && own !== '') return own;
  if (part.name !== undefined) return part.name;
  if (naming) return comment ? (JSON.parse(comment) as string) : nameOfVariable(naming.name, kind);
  if (kind !== 'handler')
    return kind === 'filter'
      ? classOfFilter(value)
          .split('.')
          .at(-1)!
          .replace(/^(?:Filter|lambda)$/, kind)
      : kind;
  const handler = value as Instance;
  const className = (part.foreign ?? (handler.type.at ? handler.type.name : standardClassOf(handler)))
    .split('.')
    .at(-1)!;
  if (part.foreign ?? handler.type.at) return className;
  return className === 'StreamHandler'
    ? 'console'
    : className.includes('File')
      ? 'file'
      : className.replace(/Handler$/, '').toLowerCase() || kind;
}

/** Where two want the same name, the program's latest dictionary goes first, and a framework last. */
export function namesOf(
  world: World,
  parts: readonly Value[],
  kind: PartKind,
  reserved: readonly string[],
): Map<Value, string> {
  const rank = (value: Value) =>
    world.parts.get(value)?.framework ? 2 : Number(!world.applied?.parts.has(value));
  const taken = new Set(kind === 'handler' ? [LAST_RESORT, ...reserved] : []);
  const names = new Map<Value, string>();
  for (const value of parts.toSorted((a, b) => rank(a) - rank(b))) {
    const wanted = wantedBy(world, value, kind).slice(0, 200);
    const { framework } = world.partOf(value, kind);
    let name = framework && taken.has(wanted) ? `${wanted} (${framework})` : wanted;
    for (let count = 2; taken.has(name); count++) name = `${wanted} ${count}`;
    taken.add(name);
    names.set(value, name);
  }
  return names;
}
