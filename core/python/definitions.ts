// `def`, `lambda` and `class`.
import type { Machine } from './machine.ts';
import { Scope } from './scope.ts';
import { lastName, type Definition, type Expr, type NodeOf } from './syntax/nodes.ts';
import { callAt, Class, isConstant, Native, Routine, Unknown, type Value } from './values.ts';

const MOST_ANCESTORS = 50;
/** Bases that add nothing which could be mistaken for a missing attribute. */
const EMPTY_BASE = /^(?:abc|typing)\./;

export function routineOf(machine: Machine, definition: Definition, scope: Scope): Value {
  const defaults = definition.parameters.flatMap(({ name, value }) =>
    value ? [[name, machine.evaluate(value, scope)] as const] : [],
  );
  return decorated(machine, new Routine(definition, scope, new Map(defaults)), definition.decorators, scope);
}

function decorated(
  machine: Machine,
  plain: Routine | Class,
  decorators: readonly Expr[],
  scope: Scope,
): Value {
  let value: Value = plain;
  for (const expr of decorators.toReversed()) {
    const name = lastName(expr.kind === 'call' ? expr.callee : expr);
    if (value instanceof Routine && /^(?:staticmethod|classmethod|(?:cached_)?property)$/.test(name)) {
      value.binding = name.replace('cached_', '') as Routine['binding'];
      if (name.startsWith('cached')) value.cache = [];
    } else if (value instanceof Routine && /^(?:lru_)?cache$/.test(name)) value.cache = [];
    else if (name === 'setter' && expr.kind === 'attribute') {
      const property = machine.evaluate(expr.owner, scope);
      if (property instanceof Routine) property.set('fset', value);
      value = property;
    } else if (!/^(?:wraps|dataclass)$/.test(name)) {
      const decorator = machine.evaluate(expr, scope);
      if (!(decorator instanceof Unknown)) value = machine.call(decorator, callAt(expr, value));
      else if (value instanceof Routine) value.decorator = decorator;
    }
  }
  return value;
}

export function classOf(machine: Machine, node: NodeOf<'class'>, scope: Scope): Value {
  const given = (keyword?: string) =>
    node.bases.filter(({ name }) => name === keyword).map(({ value }) => machine.evaluate(value, scope));
  const bases = given();
  const type = new Class(
    node.name,
    bases
      .filter((base) => base instanceof Class)
      .filter(({ lineage }) => lineage.length < MOST_ANCESTORS)
      .slice(0, 8),
  );
  const [metaclass] = given('metaclass');
  const foreign = bases.find(
    (base) => base instanceof Unknown && !EMPTY_BASE.test(base.path ?? '') && base.text !== 'object',
  );
  type.at = node;
  if (metaclass instanceof Class) type.metaclass = metaclass;
  if (
    metaclass instanceof Unknown &&
    !EMPTY_BASE.test(metaclass.path ?? '') &&
    machine.observer.matters(node)
  ) {
    const text = `\`${metaclass.text}\` is taken to make a new \`${node.name}\` for each call, as a plain class does.`;
    machine.run.note({ id: `metaclass.${node.name}`, kind: 'code', at: node, text });
  }
  // A subclass of `dict` or `str` has more than is known of it too.
  if (foreign instanceof Unknown) type.foreign = foreign;
  else if (bases.some((base) => base instanceof Native)) type.foreign = machine.unknown(node.bases[0]!);

  const body = new Scope(scope);
  body.type = type;
  machine.execute(node.body, body);
  const isEnum = foreign instanceof Unknown && foreign.text.endsWith('Enum');
  for (const [name, value] of body.variables) {
    const site = node.body.findLast((own) => own.kind === 'assign' && lastName(own.targets[0]) === name);
    machine.run.spend(node.body.length >> 4);
    if (!isEnum || !isConstant(value)) type.set(name, value, site);
    else {
      const member = new Unknown(`${node.name}.${name}`, site ?? node);
      member.set('name', name);
      member.set('value', value);
      type.set(name, member);
    }
  }
  return decorated(machine, type, node.decorators, scope);
}
