// Calling the program's functions and classes.
import { bound } from './attributes.ts';
import { mayFail } from './errors.ts';
import { settingOr } from './guesses.ts';
import type { Machine } from './machine.ts';
import { equals } from './operators.ts';
import { Scope } from './scope.ts';
import { giveUpOn } from './unfollowed.ts';
import {
  callAt,
  Class,
  Dict,
  Instance,
  List,
  Native,
  Routine,
  Unknown,
  withFirst,
  type Call,
  type Value,
} from './values.ts';

/** How often one function is followed, by whether it matters. */
const MOST_ENTRIES = { matters: 2000, other: 300 };
const DEEPEST_CALL = 30;
/** They leave text as good as unchanged, so that the result can be traced to where it came from. */
const TEXT_METHODS = /^(?:upper|lower|casefold|strip)$/;

const depths = new WeakMap<Scope, number>();

export function callValue(machine: Machine, callee: Value, call: Call): Value {
  const { at } = call;
  if (callee instanceof Routine) return callRoutine(machine, callee, call);
  if (callee instanceof Native) {
    const result = callee.run(call);
    return result === undefined ? machine.unknown(at, ...call.args) : result;
  }
  if (callee instanceof Class) {
    const maker = callee.metaclass?.ownerOf('__call__')?.attributes.get('__call__');
    return maker === undefined
      ? construct(machine, callee, call)
      : machine.call(maker, withFirst(call, callee));
  }
  const method = callee instanceof Instance ? machine.attribute(callee, '__call__', at) : undefined;
  if (method !== undefined) return machine.call(method, call);
  if (!(callee instanceof Unknown)) return machine.unknown(at);

  const known = machine.observer.called(callee, call);
  if (known !== undefined) return known;
  machine.unknowns++;
  mayFail(machine, at);
  const result = machine.unknown(
    at,
    TEXT_METHODS.test(callee.member?.name ?? '') ? callee.member!.owner : undefined,
  );
  result.result = { callee, call };
  return result;
}

export function newInstance(machine: Machine, type: Class, call: Call): Instance {
  const instance = new Instance(type, call.at);
  if (type.foreign)
    instance.foreign = Object.assign(machine.unknown(call.at), { result: { callee: type, call } });
  return instance;
}

export function construct(machine: Machine, type: Class, call: Call): Value {
  const maker = type.ownerOf('__new__')?.attributes.get('__new__');
  const made = maker === undefined ? undefined : machine.call(maker, withFirst(call, type));
  // The program's own `__new__` nearly always gives an instance, even where it cannot be told which.
  const isNew = made === undefined || (made instanceof Unknown && maker instanceof Routine);
  const instance = isNew ? newInstance(machine, type, call) : made;
  if (!(instance instanceof Instance) || !instance.isA(type)) return instance;
  const member = (name: string) => type.ownerOf(name)?.attributes.get(name);
  const initializer = member('__init__');
  if (initializer !== undefined) {
    machine.call(initializer, withFirst(call, instance));
    return instance;
  }
  // Without an initializer, arguments suit only a dataclass or its like.
  const fields = type.lineage.toReversed().flatMap(({ at }) => (at?.kind === 'class' ? at.body : []));
  const names = fields.flatMap((own) =>
    own.kind === 'assign' && own.isAnnotated && own.targets[0]!.kind === 'name' ? own.targets[0]!.name : [],
  );
  for (const [index, name] of [...new Set(names)].entries()) {
    if (index < call.args.length) instance.set(name, call.args[index]!);
    else if (call.doubt) instance.set(name, givenOr(machine, member(name), type.name, name, call.doubt.at));
  }
  for (const [name, value] of names.length > 0 ? call.keywords : []) instance.set(name, value);
  const last = member('__post_init__');
  if (last !== undefined) machine.call(bound(machine, last, instance, call.at), callAt(call.at));
  return instance;
}

/** For a parameter that a caller who is not known may give. */
function givenOr(
  machine: Machine,
  fallback: Value | undefined,
  owner: string,
  name: string,
  at: Call['at'],
): Value {
  if (fallback === undefined) return Object.assign(new Unknown(name, at), { input: `${owner}.${name}` });
  return settingOr(machine, fallback, `${owner}.${name}`, `\`${name}\``, at);
}

function scopeFor(machine: Machine, { definition, defaults, scope: outer }: Routine, call: Call): Scope {
  const scope = new Scope(outer);
  const args = [...call.args];
  const keywords = new Map(call.keywords);
  const owner = definition.name === '__init__' ? (outer.type?.name ?? '') : definition.name;
  for (const parameter of definition.parameters) {
    const { name, stars } = parameter;
    let value: Value | undefined;
    if (stars === '*') value = Object.assign(new List(args.splice(0), 'tuple'), { doubt: call.doubt });
    else if (stars === '**')
      value = Object.assign(new Dict(keywords), { doubt: call.doubt, sites: new Map(call.sites) });
    else value = args.length > 0 ? args.shift() : keywords.get(name);
    if (value === undefined && !call.doubt) value = defaults.get(name);
    keywords.delete(name);
    scope.variables.set(
      name,
      value === undefined ? givenOr(machine, defaults.get(name), owner, name, parameter) : value,
    );
  }
  scope.self = call.args[0];
  return scope;
}

function callRoutine(machine: Machine, routine: Routine, call: Call): Value {
  const { definition, cache, decorator } = routine;
  const args = cache && new List([...call.args, ...[...call.keywords].flat()]);
  const cached = cache?.find((own) => equals(machine, own.args, args!));
  if (cached) return cached.result;

  const caller = machine.scope;
  const [entries, depth] = [(machine.entered.get(definition) ?? 0) + 1, (depths.get(caller) ?? 0) + 1];
  const matters = machine.observer.matters(definition);
  const scope = scopeFor(machine, routine, call);
  machine.entered.set(definition, entries);
  if (depth > DEEPEST_CALL || entries > MOST_ENTRIES[matters ? 'matters' : 'other']) {
    giveUpOn(
      machine,
      definition,
      scope,
      `\`${definition.name}\` is called too often to follow. The later calls are taken to leave logging as it is.`,
    );
    return machine.unknown(call.at);
  }
  if (decorator && matters && entries > 1) {
    const text = `\`@${decorator.text}\` is taken to let \`${definition.name}\` run each time that it is called.`;
    machine.run.note({ id: `decorator.${definition.name}`, kind: 'code', at: definition, text });
  }

  depths.set(scope, depth);
  const { statement } = machine;
  try {
    machine.scope = scope;
    const jump = machine.execute(definition.body, scope);
    const result = scope.yielded ?? (jump?.kind === 'return' ? jump.value : null);
    cache?.push({ args: args!, result });
    return result;
  } finally {
    Object.assign(machine, { scope: caller, statement });
  }
}
