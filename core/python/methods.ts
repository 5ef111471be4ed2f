// The methods of text, lists, sets and dicts. One that is not here gives an unknown, and puts its container in doubt.
import { failure } from './errors.ts';
import { knownItems } from './guesses.ts';
import { entryOf } from './items.ts';
import type { Machine } from './machine.ts';
import { equals, extend, merge } from './operators.ts';
import { formatted, joined, LONGEST_TEXT } from './text.ts';
import { Dict, List, Native, siteOf, type Call, type Value } from './values.ts';

function stripped(text: string, characters: string, name: string): string {
  let [start, end] = [0, text.length];
  while (name !== 'rstrip' && start < end && characters.includes(text[start]!)) start++;
  while (name !== 'lstrip' && start < end && characters.includes(text[end - 1]!)) end--;
  return text.slice(start, end);
}

function onText(machine: Machine, text: string, name: string, call: Call): Value | undefined {
  const [first = null, second = null] = call.args;
  const given = typeof first === 'string' ? first : undefined;
  machine.run.spend(text.length >> 5);
  if (name === 'format') return call.doubt ? undefined : formatted(machine, text, call);
  if (name === 'join')
    return first instanceof List && !first.doubt ? joined(machine, first.items, text, call.at) : undefined;
  if (name === 'startswith' || name === 'endswith') {
    const ends = first instanceof List ? first.items : [first];
    if (!ends.every((end) => typeof end === 'string')) return undefined;
    return ends.some((end) => (name === 'startswith' ? text.startsWith(end) : text.endsWith(end)));
  }
  if ((first !== null && given === undefined) || call.keywords.size > 0) return undefined;
  switch (name) {
    case 'upper':
      return text.toUpperCase();
    case 'lower':
    case 'casefold':
      return text.toLowerCase();
    case 'capitalize':
      return text.slice(0, 1).toUpperCase() + text.slice(1).toLowerCase();
    case 'strip':
    case 'lstrip':
    case 'rstrip':
      return stripped(text, given?.slice(0, 100) ?? ' \t\n\r', name);
    case 'isdigit':
    case 'isnumeric':
      return /^\d+$/.test(text);
    case 'removeprefix':
      return given && text.startsWith(given) ? text.slice(given.length) : text;
    case 'removesuffix':
      return given && text.endsWith(given) ? text.slice(0, -given.length) : text;
    case 'replace':
      if (!given || typeof second !== 'string' || call.args.length > 2) return undefined;
      return joined(machine, text.split(given), second, call.at);
    case 'split':
    case 'rsplit': {
      const parts = given ? text.split(given) : (text.match(/\S+/g) ?? []);
      machine.run.spend(parts.length);
      if (second === null || Number(second) >= parts.length - 1) return new List([...parts]);
      if (typeof second !== 'number' || !given || text.length > LONGEST_TEXT) return undefined;
      const rest = name === 'split' ? parts.splice(second) : parts.splice(0, parts.length - second);
      return new List(name === 'split' ? [...parts, rest.join(given)] : [rest.join(given), ...parts]);
    }
    default:
      return undefined;
  }
}

function onList(machine: Machine, list: List, name: string, call: Call): Value | undefined {
  const { args, at } = call;
  const [first = null, second = null] = args;
  const { items } = list;
  machine.run.spend(items.length >> 5);
  switch (name) {
    case 'append':
    case 'add':
      extend(machine, list, new List([first]), siteOf(call, 0, ''));
      return null;
    case 'extend':
    case 'update':
      extend(machine, list, first, at);
      return null;
    case 'insert':
      if (typeof first !== 'number') break;
      items.splice(first, 0, second);
      list.sites.set(second, siteOf(call, 1, ''));
      return null;
    case 'remove':
    case 'discard': {
      const results = items.map((item) => equals(machine, item, first));
      if (results.includes(true)) items.splice(results.indexOf(true), 1);
      else if (results.includes(undefined)) break;
      else if (name === 'remove') failure(machine, 'ValueError', at);
      return null;
    }
    case 'pop':
      if (args.length > 0 && typeof first !== 'number') break;
      return items.length > 0 ? items.splice(Number(first ?? -1), 1)[0] : failure(machine, 'IndexError', at);
    case 'clear':
      items.length = 0;
      list.doubt = undefined;
      return null;
    case 'reverse':
      items.reverse();
      return null;
    case 'copy':
      return extend(machine, new List([], list.type), list, at);
    case 'index':
    case 'count':
      return undefined;
  }
  return (list.doubt = machine.unknown(at));
}

function onDict(machine: Machine, dict: Dict, name: string, call: Call): Value | undefined {
  const { args, keywords, at } = call;
  const [key = null, fallback = null] = args;
  const view = (items: Value[]) => Object.assign(new List(items), { doubt: dict.doubt });
  if (/^(?:keys|values|items)$/.test(name)) machine.run.spend(dict.entries.size);
  switch (name) {
    case 'get':
    case 'pop':
    case 'setdefault': {
      const value = entryOf(machine, dict, key, at, true);
      if (name === 'pop') dict.entries.delete(key);
      if (value !== undefined) return value;
      if (name === 'setdefault') dict.set(key, fallback, siteOf(call, 1, ''));
      return name === 'pop' && args.length < 2 ? failure(machine, 'KeyError', at) : fallback;
    }
    case 'update':
      if (args.length > 0) merge(machine, dict, key, at);
      for (const [own, value] of keywords) dict.set(own, value, siteOf(call, -1, own));
      dict.doubt ??= call.doubt;
      return null;
    case 'keys':
      return view(knownItems(dict)!);
    case 'values':
      return view([...dict.entries.values()]);
    case 'items':
      return view([...dict.entries].map((pair) => new List(pair, 'tuple')));
    case 'copy':
      return Object.assign(merge(machine, new Dict(), dict, at), { at: dict.at });
    case 'clear':
      dict.entries.clear();
      dict.doubt = undefined;
      return null;
    default:
      return (dict.doubt = machine.unknown(at));
  }
}

export function methodOf(machine: Machine, owner: string | List | Dict, name: string): Native {
  return new Native((call) =>
    typeof owner === 'string'
      ? onText(machine, owner, name, call)
      : owner instanceof List
        ? onList(machine, owner, name, call)
        : onDict(machine, owner, name, call),
  );
}
