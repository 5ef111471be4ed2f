// The built-in functions that look into objects and classes.
import { bound, setAttribute } from '../attributes.ts';
import { construct, newInstance } from '../calls.ts';
import { failure } from '../errors.ts';
import { settingOr } from '../guesses.ts';
import type { Machine } from '../machine.ts';
import { idOf } from '../run.ts';
import {
  callAt,
  Class,
  Dict,
  Instance,
  isConstant,
  List,
  Native,
  Path,
  Routine,
  Unknown,
  type Call,
  type Value,
} from '../values.ts';
import { define } from './define.ts';

export function addReflection(machine: Machine): void {
  const builtIn = (name: string) => machine.library.get(name) as Value;
  const maker = new Native((call) =>
    call.args[0] instanceof Class ? newInstance(machine, call.args[0], call) : undefined,
  );
  const object = new Class('object');
  const type = new Class('type');
  // As a member of a class it must not be bound, and having an inner function says so.
  const plainMaker = new Native(maker.run, maker);

  const typeOf = (value: Value): Value | undefined => {
    if (value instanceof Instance) return value.type;
    if (value instanceof List) return builtIn(value.type);
    if (value instanceof Path) return builtIn('pathlib.Path');
    if (value instanceof Dict) return builtIn('dict');
    if (typeof value === 'number') return builtIn(Number.isInteger(value) ? 'int' : 'float');
    return typeof value === 'string'
      ? builtIn('str')
      : typeof value === 'boolean'
        ? builtIn('bool')
        : undefined;
  };
  const isInstance = (value: Value, kind: Value): boolean | undefined => {
    if (value instanceof Unknown && value.role) return undefined;
    if (value instanceof Unknown || kind instanceof Unknown) return value === null ? false : undefined;
    if (value instanceof Instance)
      return (kind instanceof Class && value.isA(kind)) || (value.foreign ? undefined : false);
    return typeOf(value) === kind || (typeof value === 'boolean' && kind === builtIn('int'));
  };

  type.set(
    '__call__',
    new Native(({ args: [own, ...args], ...call }) =>
      own instanceof Class ? construct(machine, own, { ...call, args }) : undefined,
    ),
  );
  type.set('__new__', new Native(({ args }) => (args.length === 2 ? typeOf(args[1]!) : undefined), maker));
  object.set('__new__', plainMaker);
  machine.library.set('type', type).set('object', object);

  /** Stands for what `super()` gives: an object whose members are those further up the lineage. */
  const above = (own: Class, self: Instance | Class, call: Call): Value => {
    const { lineage } =
      self instanceof Instance ? self.type : self.metaclass?.lineage.includes(own) ? self.metaclass : self;
    const proxy = new Class('super');
    const memberOf = ({ args: [, name] }: Call): Value | undefined => {
      if (typeof name !== 'string') return undefined;
      const holder = lineage.slice(lineage.indexOf(own) + 1).find(({ attributes }) => attributes.has(name));
      const member = holder?.attributes.get(name);
      if (holder === type && name === '__call__')
        return new Native((inner) => construct(machine, self as Class, inner));
      if (member !== undefined) return bound(machine, member, self, call.at);
      if (name === '__new__') return plainMaker;
      const foreign = self instanceof Instance ? self.foreign : undefined;
      if (name !== '__init__') return foreign && machine.attribute(foreign, name, call.at);
      return new Native((inner) => {
        if (foreign?.result) foreign.result.call = inner;
        return null;
      });
    };
    proxy.set('__getattr__', new Native(memberOf));
    return new Instance(proxy, call.at);
  };

  define(machine, '', {
    isinstance({ args: [value = null, kinds = null] }) {
      const results = (kinds instanceof List ? kinds.items : [kinds]).map((kind) => isInstance(value, kind));
      return results.includes(true) || (results.includes(undefined) ? undefined : false);
    },
    callable: ({ args: [value] }) =>
      value instanceof Unknown || value instanceof Instance
        ? undefined
        : value instanceof Routine || value instanceof Native || value instanceof Class,
    getattr({ args: [owner = null, name, fallback], at }) {
      if (typeof name !== 'string') return machine.unknown(at, name);
      const value = machine.attribute(owner, name, at);
      if (value === undefined)
        return fallback === undefined ? failure(machine, 'AttributeError', at) : fallback;
      const isOpen = owner instanceof Unknown && value instanceof Unknown && value.member?.owner === owner;
      const text = isOpen ? `${owner.naming?.name ?? owner.text}.${name}` : '';
      return isOpen && isConstant(fallback)
        ? settingOr(machine, fallback, idOf(text), `\`${text}\``, at)
        : value;
    },
    hasattr({ args: [owner = null, name], at }) {
      if (typeof name !== 'string' || isConstant(owner)) return owner === null ? false : undefined;
      const value = machine.attribute(owner, name, at);
      return value instanceof Unknown && value.member ? undefined : value !== undefined;
    },
    setattr({ args: [owner = null, name, value = null], at, sites }) {
      if (typeof name === 'string') setAttribute(machine, owner, name, value, sites?.get(2) ?? at);
      else machine.call(machine.imported('setattr()', at), callAt(at, owner));
      return null;
    },
    super(call) {
      let method = machine.scope;
      while (method.parent && !method.parent.type) method = method.parent;
      const [own = method.parent?.type, self = method.self] = call.args;
      return own instanceof Class && (self instanceof Instance || self instanceof Class)
        ? above(own, self, call)
        : undefined;
    },
  });
}
