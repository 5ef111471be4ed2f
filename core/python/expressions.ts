// The value of each kind of expression.
import { routineOf } from './definitions.ts';
import { failure } from './errors.ts';
import { itemsOf, knownItems, truth } from './guesses.ts';
import { itemOf, sliceOf } from './items.ts';
import type { Machine } from './machine.ts';
import { compare, extend, merge, operate } from './operators.ts';
import { Scope } from './scope.ts';
import type { Expr, Node, NodeOf } from './syntax/nodes.ts';
import { field, joined } from './text.ts';
import { Dict, List, Unknown, type Call, type Value } from './values.ts';

/** A comprehension over more than this is not worth its steps. */
const MOST_ROUNDS = 1000;

export function valueOf(machine: Machine, expr: Expr, scope: Scope): Value {
  const of = (inner: Expr) => machine.evaluate(inner, scope);
  switch (expr.kind) {
    case 'constant':
      return expr.value;
    case 'name':
      return variable(machine, expr, scope);
    case 'text':
      return joined(machine, expr.parts.map(of), '', expr);
    case 'field':
      return field(machine, of(expr.value), expr.isRepr, expr.spec ? of(expr.spec) : '', expr.value);
    case 'list': {
      const list = Object.assign(new List([], expr.type), { at: expr });
      for (const item of expr.items)
        extend(machine, list, item.kind === 'star' ? of(item.value) : new List([of(item)]), item);
      return list;
    }
    case 'dict': {
      const dict = Object.assign(new Dict(), { at: expr });
      for (const { key, value } of expr.entries) {
        if (key) dict.set(of(key), of(value), value);
        else merge(machine, dict, of(value), value);
      }
      return dict;
    }
    case 'comprehension':
      return comprehension(machine, expr, new Scope(scope), scope);
    case 'attribute': {
      const value = machine.attribute(of(expr.owner), expr.name, expr);
      return value === undefined ? failure(machine, 'AttributeError', expr) : value;
    }
    case 'item':
      return expr.key.kind === 'slice'
        ? sliceOf(machine, of(expr.owner), boundsOf(machine, expr.key, scope), expr)
        : itemOf(machine, of(expr.owner), of(expr.key), expr);
    case 'call':
      machine.run.reached.add(expr);
      return machine.call(of(expr.callee), callOf(machine, expr, scope));
    case 'unary': {
      const value = of(expr.value);
      return expr.operator === 'not'
        ? !truth(machine, value, expr.value)
        : operate(machine, expr.operator, 0, value, expr);
    }
    case 'binary':
      return operate(machine, expr.operator, of(expr.left), of(expr.right), expr);
    case 'logical':
      for (const operand of expr.operands.slice(0, -1)) {
        const value = of(operand);
        if (truth(machine, value, operand) === (expr.operator === 'or')) return value;
      }
      return of(expr.operands.at(-1)!);
    case 'compare': {
      let left = of(expr.operands[0]!);
      return expr.operators.every((operator, index) => {
        const sides: [Expr, Expr] = [expr.operands[index]!, expr.operands[index + 1]!];
        return compare(machine, operator, [left, (left = of(sides[1]))], sides);
      });
    }
    case 'conditional':
      return of(truth(machine, of(expr.test), expr.test) ? expr.yes : expr.no);
    case 'lambda':
      return routineOf(machine, expr.definition, scope);
    case 'named': {
      const value = of(expr.value);
      scope.set(expr.name, value);
      return value;
    }
    case 'yield': {
      const many =
        expr.value?.kind === 'star' ? of(expr.value.value) : new List([expr.value ? of(expr.value) : null]);
      extend(machine, (scope.yielded ??= new List()), many, expr);
      return null;
    }
    default:
      return machine.unknown(expr);
  }
}

export function boundsOf(machine: Machine, { bounds }: NodeOf<'slice'>, scope: Scope): Value[] {
  return bounds.map((bound) => (bound ? machine.evaluate(bound, scope) : null));
}

/** A name that nothing defines comes from an import that was not pasted, or from an `import *`. */
function variable(machine: Machine, expr: NodeOf<'name'>, scope: Scope): Value {
  const { name } = expr;
  const value = scope.get(name);
  if (value !== undefined) return value;
  if (machine.library.has(name)) return machine.imported(name, expr);
  const module = ['logging', 'logging.handlers', 'logging.config', 'pathlib'].find((own) =>
    machine.library.has(`${own}.${name}`),
  );
  // Django's `DEBUG` is no level, unless all of `logging` was imported.
  const isKnown = module !== undefined && !/^[A-Z]+$|^(?:config|root|log)$/.test(name);
  return machine.imported(isKnown ? `${module}.${name}` : name, expr);
}

function callOf(machine: Machine, expr: NodeOf<'call'>, scope: Scope): Call {
  const args: Value[] = [];
  const keywords = new Map<string, Value>();
  const sites = new Map<string | number, Node>();
  let doubt: Unknown | undefined;
  for (const { name, value: site } of expr.args) {
    const value = machine.evaluate(site, scope);
    if (name === '*') {
      const more = extend(machine, new List(), value, site);
      args.push(...more.items);
      doubt ??= more.doubt;
    } else if (name === '**') {
      const more = merge(machine, new Dict(), value, site);
      for (const [key, item] of more.entries) {
        if (typeof key !== 'string') continue;
        keywords.set(key, item);
        sites.set(key, more.sites.get(key) ?? site);
      }
      doubt ??= more.doubt;
    } else {
      sites.set(name ?? args.length, site);
      if (name === undefined) args.push(value);
      else keywords.set(name, value);
    }
  }
  return { at: expr, args, keywords, sites, doubt };
}

function comprehension(machine: Machine, expr: NodeOf<'comprehension'>, scope: Scope, outer: Scope): Value {
  const made = expr.key ? new Dict() : new List([], expr.isSet ? 'set' : 'list');
  let rounds = 0;
  const follow = (index: number): void => {
    const clause = expr.clauses[index];
    if (index > 20 || ++rounds > MOST_ROUNDS) made.doubt ??= machine.unknown(expr);
    else if (!clause) {
      const [key, item] = [expr.key && machine.evaluate(expr.key, scope), machine.evaluate(expr.item, scope)];
      if (made instanceof Dict) made.set(key!, item, expr.item);
      else extend(machine, made, new List([item]), expr.item);
    } else {
      const value = machine.evaluate(clause.value, index === 0 ? outer : scope);
      // What is made from an unknown is itself not known, and need not be asked about unless it is used.
      if (clause.target && !knownItems(value) && !machine.observer.matters(expr))
        made.doubt ??= machine.unknown(expr);
      else if (!clause.target) return truth(machine, value, clause.value) ? follow(index + 1) : undefined;
      else
        for (const item of itemsOf(machine, value, clause.value).slice(0, MOST_ROUNDS)) {
          machine.assign(clause.target, item, scope, clause.value);
          follow(index + 1);
        }
    }
  };
  follow(0);
  if (made.doubt && rounds > MOST_ROUNDS && machine.observer.matters(expr))
    machine.run.note({
      id: 'rest.comprehension',
      kind: 'code',
      at: expr,
      text: 'Only the start of this long comprehension is followed.',
    });
  return made;
}
