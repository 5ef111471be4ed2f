// What becomes of the values that code may have changed, where that code is not followed.
import type { Machine } from './machine.ts';
import { idOf } from './run.ts';
import type { Scope } from './scope.ts';
import { nodesIn, type Expr, type Node } from './syntax/nodes.ts';
import { Dict, Holder, List, Unknown, type Value } from './values.ts';

const MOST_VALUES = 2000;

/** The values, and all that their lists and dicts hold. */
export function contentsOf(machine: Machine, values: Iterable<Value>): Set<Value> {
  const found = new Set(values);
  for (const value of found) {
    if (found.size > MOST_VALUES) break;
    const inner =
      value instanceof List ? value.items : value instanceof Dict ? [...value.entries.values()] : [];
    machine.run.spend(1 + (inner.length >> 3));
    for (const item of inner) if (typeof item === 'object') found.add(item);
  }
  return found;
}

export function putInDoubt(values: Iterable<Value>, doubt: Unknown): void {
  for (const value of values)
    if (value instanceof Dict || (value instanceof List && value.type !== 'tuple')) value.doubt ??= doubt;
}

/** Forgets whatever the code assigns or changes. If the code matters, the caveat is noted. */
export function giveUpOn(machine: Machine, code: Node, scope: Scope, caveat: string): void {
  const nodes = nodesIn([code]);
  machine.run.spend(nodes.length);
  const doubt = (expr: Expr) => {
    while (expr.kind === 'item' || expr.kind === 'attribute') expr = expr.owner;
    const value = expr.kind === 'name' ? scope.get(expr.name) : undefined;
    const held =
      value instanceof Holder && !(value instanceof Unknown) && expr.kind === 'name' && expr.name === 'self';
    if (value !== undefined)
      putInDoubt(contentsOf(machine, held ? value.attributes.values() : [value]), machine.unknown(code));
  };
  const forget = (target: Expr): void => {
    const owner =
      target.kind === 'attribute' && target.owner.kind === 'name' ? scope.get(target.owner.name) : undefined;
    if (target.kind === 'name') scope.set(target.name, machine.unknown(target));
    else if (target.kind === 'list') target.items.forEach(forget);
    else if (target.kind === 'attribute' && owner instanceof Holder)
      owner.set(target.name, machine.unknown(target));
    else doubt(target);
  };
  for (const node of nodes) {
    if (node.kind === 'global') for (const name of node.names) scope.elsewhere.set(name, scope.module);
    if (node.kind === 'assign' || node.kind === 'delete') node.targets.forEach(forget);
    if (node.kind === 'update' || node.kind === 'for') forget(node.target);
    if (
      node.kind === 'call' &&
      node.callee.kind === 'attribute' &&
      /^(?:append|add|extend|update|insert|pop|remove|clear|setdefault)$/.test(node.callee.name)
    )
      doubt(node.callee);
  }
  if (scope.yielded) scope.yielded.doubt = machine.unknown(code);
  if (machine.observer.matters(code))
    machine.run.note({
      id: `rest.${idOf(machine.source.quote(code))}`,
      kind: 'code',
      at: code,
      text: caveat,
    });
}
