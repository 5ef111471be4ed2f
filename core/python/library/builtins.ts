// The built-in functions that work on plain values.
import { failure } from '../errors.ts';
import { itemsOf, knownItems, truth } from '../guesses.ts';
import { Exit, type Machine } from '../machine.ts';
import { extend, merge } from '../operators.ts';
import { joined } from '../text.ts';
import {
  callAt,
  Dict,
  Instance,
  isConstant,
  List,
  siteOf,
  Unknown,
  type Call,
  type Value,
} from '../values.ts';
import { define } from './define.ts';

const LONGEST_RANGE = 1000;

export function addBuiltins(machine: Machine): void {
  const listOf = ({ args: [given], at }: Call, type?: List['type']) =>
    extend(machine, new List([], type), given ?? new List(), at);
  const changed = (call: Call, change: (items: Value[]) => Value[]) => {
    const list = listOf(call);
    return Object.assign(list, { items: change(list.items) });
  };
  const sortable = (items: Value[]) =>
    items.every((item) => typeof item === 'number') || items.every((item) => typeof item === 'string');
  const sorted = (items: Value[]) => items.toSorted((a, b) => (a! < b! ? -1 : Number(a !== b)));
  const extreme = (index: number) => (call: Call) => {
    const { items, doubt } = call.args.length > 1 ? new List([...call.args]) : listOf(call);
    return !doubt && call.keywords.size === 0 && sortable(items) ? sorted(items).at(index) : undefined;
  };
  const number =
    (pattern: RegExp) =>
    ({ args: [value = 0], at }: Call) => {
      if (!isConstant(value)) return undefined;
      if (value === null) return failure(machine, 'TypeError', at);
      return typeof value !== 'string' || pattern.test(value.trim())
        ? Number(value)
        : failure(machine, 'ValueError', at);
    };

  define(machine, '', {
    print: () => null,
    'exit quit'() {
      throw new Exit();
    },
    str: ({ args: [value = ''], at }) => {
      const method =
        value instanceof Instance && value.type.ownerOf('__str__')
          ? machine.attribute(value, '__str__', at)
          : undefined;
      return method
        ? machine.call(method, callAt(at))
        : value instanceof Unknown
          ? value
          : joined(machine, [value], '', at);
    },
    int(call) {
      const value = number(/^[-+]?\d{1,15}$/)(call);
      return typeof value === 'number' ? Math.trunc(value) : value;
    },
    float: number(/^[-+]?\d{1,15}(?:\.\d*)?$/),
    bool: ({ args: [value = false], at }) => (value instanceof Unknown ? value : truth(machine, value, at)),
    len({ args: [value] }) {
      if (typeof value === 'string') return value.length;
      return (value instanceof List || value instanceof Dict) && !value.doubt
        ? knownItems(value)!.length
        : undefined;
    },
    'list iter': listOf,
    tuple: (call) => listOf(call, 'tuple'),
    'set frozenset': (call) => listOf(call, 'set'),
    dict(call) {
      const dict = merge(
        machine,
        Object.assign(new Dict(), { at: call.at, doubt: call.doubt }),
        call.args[0] ?? new Dict(),
        call.at,
      );
      for (const [key, value] of call.keywords) dict.set(key, value, siteOf(call, -1, key));
      return dict;
    },
    range({ args, at }) {
      if (!args.every((arg) => typeof arg === 'number') || args[2] === 0) return undefined;
      const [start = 0, end = 0, step = 1] = args.length === 1 ? [0, args[0]] : args;
      const count = Math.max(0, Math.ceil((end - start) / step));
      const list = new List(
        Array.from({ length: Math.min(count, LONGEST_RANGE) }, (_, index) => start + index * step),
      );
      machine.run.spend(list.items.length);
      return Object.assign(list, { doubt: count > LONGEST_RANGE ? machine.unknown(at) : undefined });
    },
    enumerate(call) {
      const start = call.args[1] ?? call.keywords.get('start') ?? 0;
      return typeof start === 'number'
        ? changed(call, (items) => items.map((item, index) => new List([start + index, item], 'tuple')))
        : undefined;
    },
    zip({ args, at }) {
      const lists = args.slice(0, 20).map((arg) => listOf(callAt(at, arg)));
      if (lists.length === 0 || lists.some(({ doubt }) => doubt)) return undefined;
      const length = Math.min(...lists.map(({ items }) => items.length));
      return new List(
        Array.from(
          { length },
          (_, index) =>
            new List(
              lists.map(({ items }) => items[index]!),
              'tuple',
            ),
        ),
      );
    },
    reversed: (call) => changed(call, (items) => items.toReversed()),
    sorted: (call) =>
      call.keywords.size === 0 && sortable(listOf(call).items) ? changed(call, sorted) : undefined,
    min: extreme(0),
    max: extreme(-1),
    any: ({ args: [value = null], at }) =>
      itemsOf(machine, value, at).some((item) => truth(machine, item, at)),
    all: ({ args: [value = null], at }) =>
      itemsOf(machine, value, at).every((item) => truth(machine, item, at)),
    map: ({ args: [change = null, value = null], at }) =>
      changed(callAt(at, value), (items) => items.map((item) => machine.call(change, callAt(at, item)))),
    filter: ({ args: [test = null, value = null], at }) =>
      changed(callAt(at, value), (items) =>
        items.filter((item) =>
          truth(machine, test === null ? item : machine.call(test, callAt(at, item)), at),
        ),
      ),
    next({ args: [value, fallback] }) {
      if (!(value instanceof List)) return undefined;
      return value.items.length > 0 ? value.items.shift() : value.doubt ? undefined : fallback;
    },
  });
}
