// Getting and setting attributes.
import { settingOr } from './guesses.ts';
import type { Machine } from './machine.ts';
import { methodOf } from './methods.ts';
import { pathAttribute } from './paths.ts';
import type { Node } from './syntax/nodes.ts';
import {
  callAt,
  Class,
  Dict,
  Holder,
  Instance,
  isConstant,
  List,
  Native,
  Path,
  Routine,
  Unknown,
  withFirst,
  type Value,
} from './values.ts';

/** A member of a class, as it is when reached through an instance or the class itself. */
export function bound(machine: Machine, member: Value, self: Value, at: Node): Value {
  const binding =
    member instanceof Routine ? member.binding : member instanceof Native && !member.inner && 'method';
  if (!binding || binding === 'staticmethod') return member;
  if (binding === 'property') return self instanceof Class ? member : machine.call(member, callAt(at, self));
  if (binding === 'method' && self instanceof Class) return member;
  const first = binding === 'classmethod' && self instanceof Instance ? self.type : self;
  return new Native((call) => machine.call(member, withFirst(call, first)), member);
}

function ofInstance(machine: Machine, owner: Instance, name: string, at: Node): Value | undefined {
  if (owner.attributes.has(name)) return owner.attributes.get(name);
  if (name === '__class__') return owner.type;
  const holder = owner.type.ownerOf(name);
  const member = holder?.attributes.get(name);
  // A foreign base class, such as pydantic's for settings, may take its fields from anywhere.
  if (owner.foreign && isConstant(member))
    return settingOr(
      machine,
      member,
      `${owner.type.name}.${name}`,
      `\`${owner.type.name}.${name}\``,
      holder!.sites.get(name) ?? at,
    );
  if (member !== undefined) return bound(machine, member, owner, at);
  const computed = owner.type.lineage.find((type) => type.computed.has(name))?.computed.get(name);
  if (computed) return computed(owner, at);
  if (owner.foreign) return attributeOf(machine, owner.foreign, name, at);
  const fallback = owner.type.ownerOf('__getattr__')?.attributes.get('__getattr__');
  return fallback === undefined ? undefined : machine.call(fallback, callAt(at, owner, name));
}

function ofUnknown(machine: Machine, owner: Unknown, name: string, at: Node): Value | undefined {
  machine.observer.touched(owner, name, at);
  const known = owner.role && attributeOf(machine, owner.role, name, at);
  if (known !== undefined) return known;
  if (owner.attributes.has(name)) return owner.attributes.get(name);
  // All the constants of `logging` are known.
  if (owner.path === 'logging' && /^[A-Z_]*$/.test(name) && !machine.library.has(`logging.${name}`))
    return undefined;
  const member =
    owner.path === undefined ? machine.unknown(at) : machine.imported(`${owner.path}.${name}`, at);
  if (member instanceof Unknown) {
    member.member ??= { owner, name };
    owner.set(name, member);
  }
  return member;
}

/** Undefined if it is known to have none. */
export function attributeOf(machine: Machine, owner: Value, name: string, at: Node): Value | undefined {
  if (owner instanceof Instance) return ofInstance(machine, owner, name, at);
  if (owner instanceof Unknown) return ofUnknown(machine, owner, name, at);
  if (owner instanceof Class) {
    if (name === '__name__') return owner.name.split('.').at(-1);
    const member = (owner.ownerOf(name) ?? owner.metaclass?.ownerOf(name))?.attributes.get(name);
    return member === undefined ? owner.foreign && machine.unknown(at) : bound(machine, member, owner, at);
  }
  if (owner instanceof Routine)
    return name === '__name__' ? owner.definition.name : owner.attributes.get(name);
  if (owner instanceof Path) return pathAttribute(machine, owner, name) ?? new Native(() => undefined);
  if (typeof owner === 'string' || owner instanceof List || owner instanceof Dict)
    return methodOf(machine, owner, name);
  return owner instanceof Native ? machine.unknown(at) : undefined;
}

export function setAttribute(machine: Machine, owner: Value, name: string, value: Value, site: Node): void {
  if (owner instanceof Unknown) machine.observer.touched(owner, name, site, value);
  const member = owner instanceof Instance ? owner.type.ownerOf(name)?.attributes.get(name) : undefined;
  const setter = member instanceof Routine ? member.attributes.get('fset') : undefined;
  if (setter !== undefined) machine.call(setter, callAt(site, owner, value));
  else if (owner instanceof Instance && owner.foreign?.role && member === undefined)
    owner.foreign.role.set(name, value, site);
  else if (owner instanceof Unknown && owner.role) owner.role.set(name, value, site);
  else if (owner instanceof Holder) owner.set(name, value, site);
}
