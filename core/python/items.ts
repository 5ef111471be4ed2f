// Subscripts and slices.
import { repr } from '../logging/text/python-text.ts';
import { failure } from './errors.ts';
import { knownItems, settingOr } from './guesses.ts';
import type { Machine } from './machine.ts';
import { extend } from './operators.ts';
import { idOf } from './run.ts';
import type { Node } from './syntax/nodes.ts';
import { callAt, Dict, Instance, isConstant, List, Unknown, type Value } from './values.ts';

const MOST_KEYS_OFFERED = 20;
const OTHER = 'other';

/** Undefined if the dict lacks the key. */
export function entryOf(
  machine: Machine,
  dict: Dict,
  given: Value,
  at: Node,
  mayLack: boolean,
): Value | undefined {
  const key = given instanceof Unknown ? keyFor(machine, dict, given, mayLack) : given;
  if (key instanceof Unknown) return machine.unknown(at, key);
  const value = key === undefined ? undefined : dict.entries.get(key);
  if (!dict.doubt) return value;
  if (value === undefined) return machine.unknown(at);
  const text = machine.source.quote(at);
  return isConstant(value) ? settingOr(machine, value, idOf(text), `\`${text}\``, at) : value;
}

/** A key that is not known is one of the dict's own, or for `get`, some other. */
function keyFor(machine: Machine, dict: Dict, key: Unknown, mayLack: boolean): Value | undefined {
  const keys = dict.entries.size > MOST_KEYS_OFFERED ? [] : [...dict.entries.keys()];
  if (keys.length === 0 || !keys.every(isConstant) || machine.decider) return key;
  const names = keys.map(String);
  machine.run.hint(key.origin.input, ...names);
  const answer = machine.run.ask({
    id: `key.${idOf(key.text)}`,
    kind: 'value',
    at: key.at,
    usual: names.find((name) => /^(?:info|default)$/i.test(name)) ?? (mayLack ? OTHER : names[0]!),
    options: mayLack ? [...names, OTHER] : names,
    say: (own) =>
      `\`${key.text}\` is taken to be ${names.includes(own) ? repr(keys[names.indexOf(own)]) : 'none of the keys'}.`,
  });
  return keys[names.indexOf(answer)];
}

export function itemOf(machine: Machine, owner: Value, key: Value, at: Node): Value {
  if (owner instanceof Dict) {
    const value = entryOf(machine, owner, key, at, false);
    return value === undefined ? failure(machine, 'KeyError', at) : value;
  }
  if (owner instanceof Unknown || owner instanceof Instance) {
    // What the program has put in a mapping that is not known is kept among its attributes.
    const kept = isConstant(key) ? owner.attributes.get(`[${repr(key)}]`) : undefined;
    if (kept !== undefined) return kept;
    const isKnown = owner instanceof Instance || machine.library.has(`${owner.path}.__getitem__`);
    const method = isKnown ? machine.attribute(owner, '__getitem__', at) : undefined;
    if (method !== undefined) return machine.call(method, callAt(at, key));
    const item = machine.unknown(at);
    if (owner instanceof Unknown && isConstant(key)) {
      item.member = { owner, name: `[${repr(key)}]` };
      owner.set(item.member.name, item);
    }
    return item;
  }
  const items = owner instanceof List && owner.doubt ? undefined : knownItems(owner);
  if (!items || typeof key !== 'number') return machine.unknown(at, key);
  const item = items.at(key);
  return item === undefined ? failure(machine, 'IndexError', at) : item;
}

/** An undefined value deletes it. */
export function setItem(
  machine: Machine,
  owner: Value,
  key: Value,
  value: Value | undefined,
  site: Node,
): void {
  if (owner instanceof Dict) {
    if (value !== undefined) owner.set(key, value, site);
    else if (key instanceof Unknown) owner.doubt = key;
    else if (!owner.entries.delete(key)) failure(machine, 'KeyError', site);
  } else if (owner instanceof List) {
    if (typeof key !== 'number') owner.doubt = machine.unknown(site);
    else owner.items.splice(key, 1, ...(value === undefined ? [] : [value]));
    if (value !== undefined) owner.sites.set(value, site);
  } else if (owner instanceof Unknown) {
    if (isConstant(key) && value !== undefined) owner.set(`[${repr(key)}]`, value, site);
    machine.observer.touched(owner, '[]', site, value);
  } else if (owner instanceof Instance && value !== undefined) {
    const method = machine.attribute(owner, '__setitem__', site);
    if (method !== undefined) machine.call(method, callAt(site, key, value));
  }
}

function rangeOf(bounds: readonly Value[]): [number | undefined, number | undefined] | undefined {
  const [start = null, end = null, step = null] = bounds;
  const isPlain = (bound: Value) => bound === null || typeof bound === 'number';
  return isPlain(start) && isPlain(end) && step === null ? [start ?? undefined, end ?? undefined] : undefined;
}

export function sliceOf(machine: Machine, owner: Value, bounds: readonly Value[], at: Node): Value {
  const range = rangeOf(bounds);
  if (range && typeof owner === 'string') return owner.slice(...range);
  if (!(owner instanceof List)) return machine.unknown(at, owner);
  const copy = extend(machine, new List([], owner.type), owner, at);
  if (range) copy.items = copy.items.slice(...range);
  else if (bounds[2] === -1 && bounds[0] === null && bounds[1] === null) copy.items.reverse();
  else return machine.unknown(at);
  return copy;
}

export function setSlice(
  machine: Machine,
  owner: Value,
  bounds: readonly Value[],
  value: Value,
  at: Node,
): void {
  if (!(owner instanceof List)) return;
  const range = rangeOf(bounds);
  const given = extend(machine, new List(), value, at);
  if (!range) return void (owner.doubt = machine.unknown(at));
  const after = new List(range[1] === undefined ? [] : owner.items.slice(range[1]));
  owner.items.length = owner.items.slice(0, range[0] ?? 0).length;
  if (range[0] === undefined && range[1] === undefined) owner.doubt = undefined;
  extend(machine, extend(machine, owner, given, at), after, at);
}
