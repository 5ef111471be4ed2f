// Between the interpreter's values and plain JavaScript data.
import { Expression, MAX_NESTING } from '../../logging/config/python/literal.ts';
import { isPlainObject } from '../../logging/text/python-text.ts';
import type { Machine } from '../machine.ts';
import type { Node } from '../syntax/nodes.ts';
import { shown, textOf } from '../text.ts';
import { Class, Dict, isConstant, List, Path, Unknown, type Value } from '../values.ts';

/** What is not data becomes an Expression, which has a name if it was imported. */
export function dataOf(machine: Machine, value: Value, depth = 0): unknown {
  machine.run.spend(typeof value === 'string' ? 1 + (value.length >> 5) : 1);
  if (isConstant(value)) return value;
  if (value instanceof Path) return value.text;
  const inner = (item: Value) => dataOf(machine, item, depth + 1);
  if (value instanceof List && depth < MAX_NESTING / 2) return value.items.map(inner);
  if (value instanceof Dict && depth < MAX_NESTING / 2)
    return Object.fromEntries(
      [...value.entries].map(([key, item]) => [textOf(key) ?? shown(key), inner(item)]),
    );
  if (value instanceof Class) return new Expression(value.name, value.name);
  return value instanceof Unknown
    ? new Expression(value.pattern ?? value.text, value.path)
    : new Expression('…');
}

/** `resolve` gives the value of an Expression. */
export function valueFrom(
  machine: Machine,
  data: unknown,
  resolve: (expression: Expression) => Value,
  at: Node,
): Value {
  machine.run.spend(1);
  const inner = (item: unknown) => valueFrom(machine, item, resolve, at);
  if (Array.isArray(data)) return new List(data.map(inner));
  if (isPlainObject(data)) return new Dict(Object.entries(data).map(([key, item]) => [key, inner(item)]));
  if (data instanceof Expression) return resolve(data);
  return isConstant(data as Value) ? (data as Value) : data === undefined ? null : machine.unknown(at);
}
