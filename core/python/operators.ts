// Arithmetic, joining and comparison.
import { failure } from './errors.ts';
import { decide, knownItems } from './guesses.ts';
import type { Machine } from './machine.ts';
import { asPath, joinedPath } from './paths.ts';
import type { Expr, Node } from './syntax/nodes.ts';
import { joined, LONGEST_TEXT, percent } from './text.ts';
import { Dict, Instance, isConstant, List, Path, Unknown, type Value } from './values.ts';

export const LONGEST_LIST = 10_000;

const ARITHMETIC = new Map<string, (a: number, b: number) => number>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
  ['//', (a, b) => Math.floor(a / b)],
  ['%', (a, b) => a - b * Math.floor(a / b)],
  ['**', (a, b) => a ** b],
  ['<<', (a, b) => a * 2 ** b],
  ['>>', (a, b) => Math.floor(a / 2 ** b)],
  ['|', (a, b) => (Math.abs(a) + Math.abs(b) < 2 ** 31 ? a | b : NaN)],
  ['&', (a, b) => (Math.abs(a) + Math.abs(b) < 2 ** 31 ? a & b : NaN)],
]);

const isNumeric = (value: Value) => typeof value === 'number' || typeof value === 'boolean';

export function operate(machine: Machine, operator: string, left: Value, right: Value, at: Node): Value {
  if (isNumeric(left) && isNumeric(right)) {
    const result = ARITHMETIC.get(operator)?.(Number(left), Number(right)) ?? NaN;
    return Math.abs(result) <= Number.MAX_SAFE_INTEGER ? result : machine.unknown(at);
  }
  const isText = (value: Value) =>
    typeof value === 'string' || (value instanceof Unknown && value.pattern !== undefined);
  if (
    operator === '+' &&
    [left, right].some(isText) &&
    [left, right].every((own) => isText(own) || own instanceof Unknown)
  )
    return joined(machine, [left, right], '', at);
  if (operator === '%' && typeof left === 'string') return percent(machine, left, right, at);
  if (operator === '/' && [left, right].some((own) => own instanceof Path || isText(own)))
    return asPath(joinedPath(machine, [left, right], at));
  if (
    operator === '*' &&
    typeof left === 'string' &&
    typeof right === 'number' &&
    left.length * right < LONGEST_TEXT
  )
    return joined(machine, [left.repeat(Math.max(0, right))], '', at);
  if ((operator === '+' || operator === '|') && (left instanceof List || right instanceof List))
    return extend(
      machine,
      extend(machine, new List([], left instanceof List ? left.type : 'list'), left, at),
      right,
      at,
    );
  if (operator === '|' && left instanceof Dict)
    return merge(machine, merge(machine, new Dict(), left, at), right, at);
  return machine.unknown(at, left, right);
}

export function extend(machine: Machine, list: List, more: Value, at: Node): List {
  const items = knownItems(more);
  if (!items || list.items.length + items.length > LONGEST_LIST) {
    list.doubt = more instanceof Unknown ? more : machine.unknown(at);
    return list;
  }
  machine.run.spend(items.length + (list.type === 'set' ? list.items.length : 0));
  for (const item of items) list.sites.set(item, (more instanceof List && more.sites.get(item)) || at);
  if (list.type === 'set') list.items = [...new Set([...list.items, ...items])];
  else list.items.push(...items);
  if (more instanceof List || more instanceof Dict) list.doubt ??= more.doubt;
  return list;
}

/** `more` is a dict, or pairs. */
export function merge(machine: Machine, dict: Dict, more: Value, at: Node): Dict {
  machine.run.spend(more instanceof Dict ? more.entries.size : (knownItems(more)?.length ?? 0));
  if (more instanceof Dict) return dict.update(more);
  if (!(more instanceof List) || more.doubt)
    dict.doubt = more instanceof Unknown ? more : machine.unknown(at);
  for (const pair of more instanceof List ? more.items : []) {
    if (pair instanceof List && pair.items.length === 2) dict.set(pair.items[0]!, pair.items[1]!, at);
    else dict.doubt = machine.unknown(at);
  }
  return dict;
}

/** Undefined where it is not known. */
export function equals(machine: Machine, left: Value, right: Value, depth = 0): boolean | undefined {
  machine.run.spend(typeof left === 'string' ? 1 + (left.length >> 8) : 1);
  if (left === right || (isNumeric(left) && isNumeric(right)))
    return left === right || Number(left) === Number(right);
  if (left instanceof Unknown || right instanceof Unknown || depth > 20) return undefined;
  if (left instanceof Path && right instanceof Path) return left.text === right.text;
  if (left instanceof Instance && left.type.ownerOf('__eq__')) return undefined;
  const areLists = left instanceof List && right instanceof List && left.type === right.type;
  if (!areLists && !(left instanceof Dict && right instanceof Dict)) return false;
  const [one, other] = [left, right].map((own) =>
    own instanceof List ? own.items : [...own.entries].flat(),
  ) as [Value[], Value[]];
  if (left.doubt ?? right.doubt) return undefined;
  if (one.length !== other.length) return false;
  const results = one.map((item, index) => equals(machine, item, other[index]!, depth + 1));
  // Dicts and sets may hold the same in another order.
  if (results.includes(false)) return areLists && left.type !== 'set' ? false : undefined;
  return results.includes(undefined) ? undefined : true;
}

function knownResult(
  machine: Machine,
  operator: string,
  left: Value,
  right: Value,
  at: Node,
): boolean | undefined {
  if (operator === '==') return equals(machine, left, right);
  if (operator === 'is') {
    const isOpen = (value: Value, other: Value) =>
      value instanceof Unknown && !(isConstant(other) && (value.role ?? value.pattern));
    return left === right || (isOpen(left, right) || isOpen(right, left) ? undefined : false);
  }
  if (operator === 'in') {
    if (typeof right === 'string') machine.run.spend(right.length >> 8);
    if (typeof right === 'string') return typeof left === 'string' ? right.includes(left) : undefined;
    if (right instanceof Unknown && right.path === 'os.environ' && typeof left === 'string')
      return (
        machine.call(machine.imported('os.getenv', at), { at, args: [left], keywords: new Map() }) !== null
      );
    if (!(right instanceof List || right instanceof Dict)) return undefined;
    const results = knownItems(right)!.map((item) => equals(machine, left, item));
    return results.includes(true) || (results.includes(undefined) || right.doubt ? undefined : false);
  }
  if (left instanceof List && right instanceof List) {
    const index = left.items.findIndex((item, place) => item !== right.items[place]);
    const [one, other] = [left.items[index], right.items[index]];
    return isConstant(one) && isConstant(other) ? knownResult(machine, operator, one, other, at) : undefined;
  }
  if (!isConstant(left) || !isConstant(right)) return undefined;
  if (left === null || right === null || isNumeric(left) !== isNumeric(right))
    return void failure(machine, 'TypeError', at);
  return operator.startsWith('<')
    ? operator === '<'
      ? left < right
      : left <= right
    : operator === '>'
      ? left > right
      : left >= right;
}

const OPPOSITES = new Map([
  ['!=', '=='],
  ['not in', 'in'],
  ['is not', 'is'],
]);

export function compare(
  machine: Machine,
  given: string,
  [left, right]: [Value, Value],
  [one, other]: [Expr, Expr],
): boolean {
  const operator = OPPOSITES.get(given) ?? given;
  let result = knownResult(machine, operator, left, right, one);
  if (result === undefined && machine.decider) result = machine.decider({ operator, left, right });
  if (result === undefined) {
    const sought = (operator === 'in' && typeof right !== 'string'
      ? knownItems(right)?.slice(0, 8)
      : undefined) ?? [left, right];
    for (const own of [left, right])
      if (own instanceof Unknown)
        machine.run.hint(
          own.origin.input,
          ...sought.flatMap((item) => (isConstant(item) && item !== null ? String(item) : [])),
        );
    const text = `${machine.source.quote(one)} ${operator} ${machine.source.quote(other)}`;
    // The first process, and a Python that is new enough, are the usual case.
    const usual = /rank\S* (?:== 0|in |<)|^sys\.version_info\S* >/i.test(text);
    result = decide(machine, text, one, usual);
  }
  return result !== OPPOSITES.has(given);
}
