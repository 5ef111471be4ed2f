// What each kind of statement does.
import { setAttribute } from './attributes.ts';
import { runFor, runIf, runTry, runWhile, runWith } from './blocks.ts';
import { classOf, routineOf } from './definitions.ts';
import { isCaught, mayFail, typesOf } from './errors.ts';
import { boundsOf } from './expressions.ts';
import { knownItems } from './guesses.ts';
import { setItem, setSlice } from './items.ts';
import { Exit, Raised, type Jump, type Machine } from './machine.ts';
import { extend, merge, operate } from './operators.ts';
import type { Scope } from './scope.ts';
import { lastName, type Expr, type Node, type NodeOf, type Statement } from './syntax/nodes.ts';
import { Dict, Holder, Instance, List, Unknown, type Value } from './values.ts';

const STANDARD_MODULE =
  /^(?:logging|os|sys|time|datetime|pathlib|json|re|typing|functools|queue|threading|copy)\b/;

export function runStatement(machine: Machine, node: Statement, scope: Scope): Jump {
  const of = (expr: Expr) => machine.evaluate(expr, scope);
  switch (node.kind) {
    case 'expression':
      return void machine.bare.add(of(node.value));
    case 'assign': {
      if (!node.value) return undefined;
      const value = of(node.value);
      const [target] = node.targets as [Expr];
      // What a function made is known by the name that its caller gives it.
      if (value instanceof Holder && lastName(target) && (!value.naming || node.value.kind === 'call'))
        value.naming = { name: lastName(target), target, statement: node };
      for (const own of node.targets) machine.assign(own, value, scope, node.value);
      return undefined;
    }
    case 'update': {
      const [old, more] = [of(node.target), of(node.value)];
      if (old instanceof List && old.type !== 'tuple' && /[+|]/.test(node.operator))
        extend(machine, old, more, node.value);
      else if (old instanceof Dict && node.operator === '|') merge(machine, old, more, node.value);
      else machine.assign(node.target, operate(machine, node.operator, old, more, node), scope, node);
      return undefined;
    }
    case 'delete':
      for (const target of node.targets) assignTo(machine, target, undefined, scope, node);
      return undefined;
    case 'return':
      return { kind: 'return', value: node.value ? of(node.value) : null };
    case 'break':
    case 'continue':
      return { kind: node.kind };
    case 'raise':
      return raise(machine, node, scope);
    case 'import':
      return runImport(machine, node, scope);
    case 'global':
    case 'nonlocal':
      for (const name of node.names)
        scope.elsewhere.set(name, (node.kind === 'nonlocal' && scope.parent?.holderOf(name)) || scope.module);
      return undefined;
    case 'def':
      scope.set(node.name, routineOf(machine, node, scope));
      return undefined;
    case 'class':
      scope.set(node.name, classOf(machine, node, scope));
      return undefined;
    case 'if':
      return runIf(machine, node, scope);
    case 'for':
      return runFor(machine, node, scope);
    case 'while':
      return runWhile(machine, node, scope);
    case 'try':
      return runTry(machine, node, scope);
    case 'with':
      return runWith(machine, node, scope);
    case 'pass':
      return undefined;
  }
}

/** An undefined value deletes the target. */
export function assignTo(
  machine: Machine,
  target: Expr,
  value: Value | undefined,
  scope: Scope,
  site: Node,
): void {
  const of = (expr: Expr) => machine.evaluate(expr, scope);
  if (target.kind === 'name') {
    if (value === undefined) scope.holderOf(target.name)?.variables.delete(target.name);
    else scope.set(target.name, value);
  } else if (target.kind === 'attribute') {
    const owner = of(target.owner);
    if (value !== undefined) setAttribute(machine, owner, target.name, value, site);
    else if (owner instanceof Holder) owner.unset(target.name);
  } else if (target.kind === 'item') {
    const owner = of(target.owner);
    if (target.key.kind !== 'slice') setItem(machine, owner, of(target.key), value, site);
    else setSlice(machine, owner, boundsOf(machine, target.key, scope), value ?? new List(), site);
  } else if (target.kind === 'list') {
    const items = value instanceof List && value.doubt ? undefined : knownItems(value)?.slice();
    for (const [index, own] of target.items.entries()) {
      const count = (items?.length ?? 0) - (target.items.length - index - 1);
      const item = own.kind === 'star' && items ? new List(items.splice(0, count)) : items?.shift();
      const given = value === undefined || item !== undefined ? item : machine.unknown(own);
      assignTo(machine, own.kind === 'star' ? own.value : own, given, scope, site);
    }
  }
}

function raise(machine: Machine, node: NodeOf<'return' | 'raise'>, scope: Scope): undefined {
  const value = node.value && machine.evaluate(node.value, scope);
  const name = lastName(node.value?.kind === 'call' ? node.value.callee : node.value);
  if (name === 'SystemExit') throw new Exit();
  const bases =
    value instanceof Instance
      ? [...value.type.lineage.map((own) => own.name), value.type.foreign?.text ?? '']
      : [];
  const types = [...bases, ...typesOf(name)];
  if (isCaught(machine, types))
    throw new Raised(types, value instanceof Instance ? value : machine.unknown(node));
  machine.run.faults.push({ at: node, reason: undefined });
  return undefined;
}

function runImport(machine: Machine, node: NodeOf<'import'>, scope: Scope): undefined {
  for (const { name, path, bound } of node.imports) {
    if (!STANDARD_MODULE.test(path)) mayFail(machine, node, 'import');
    machine.observer.imported(path, node, name === '*');
    if (name !== '*') {
      const value = machine.imported(bound, node);
      // It is called what the program calls it.
      if (value instanceof Unknown) value.naming ??= { name, target: node, statement: node };
      scope.set(name, value);
      continue;
    }
    for (const known of machine.library.keys()) {
      const member = known.slice(path.length + 1);
      if (known.startsWith(`${path}.`) && /^[A-Za-z]\w*$/.test(member))
        scope.set(member, machine.imported(known, node));
    }
  }
  return undefined;
}
