// The statements that have blocks: conditions, loops, `try` and `with`.
import { catches, isDeadEnd } from './errors.ts';
import { itemsOf, truth } from './guesses.ts';
import { Raised, type Jump, type Machine } from './machine.ts';
import type { Scope } from './scope.ts';
import type { NodeOf } from './syntax/nodes.ts';
import { giveUpOn } from './unfollowed.ts';
import { callAt, Instance, List, type Value } from './values.ts';

/** How many steps one loop is followed for, by whether it matters. */
const LOOP_STEPS = { matters: 100_000, other: 5000 };

export function runIf(machine: Machine, { branches }: NodeOf<'if'>, scope: Scope): Jump {
  for (const [index, { test, body }] of branches.entries()) {
    if (!test) return machine.execute(body, scope);
    const value = machine.evaluate(test, scope);
    if (isDeadEnd(machine, body)) continue;
    const next = branches[index + 1];
    const isOnlyWay = next !== undefined && !next.test && isDeadEnd(machine, next.body) && index === 0;
    if (isOnlyWay || truth(machine, value, test)) return machine.execute(body, scope);
  }
  return undefined;
}

/** `begin` readies the next round, and says whether there is one. */
function loop(
  machine: Machine,
  node: NodeOf<'for' | 'while'>,
  scope: Scope,
  begin: () => boolean | 'unknown',
): Jump {
  const limit = machine.run.steps + LOOP_STEPS[machine.observer.matters(node) ? 'matters' : 'other'];
  for (let next; (next = begin());) {
    if (next === 'unknown' || machine.run.steps > limit) {
      giveUpOn(machine, node, scope, 'The later rounds of this loop are taken to leave logging as it is.');
      return undefined;
    }
    const jump = machine.execute(node.body, scope);
    if (jump?.kind === 'break') return undefined;
    if (jump?.kind === 'return') return jump;
  }
  return machine.execute(node.otherwise, scope);
}

export function runFor(machine: Machine, node: NodeOf<'for'>, scope: Scope): Jump {
  const items = itemsOf(machine, machine.evaluate(node.value, scope), node.value);
  let index = 0;
  return loop(machine, node, scope, () => {
    if (index >= items.length) return false;
    machine.assign(node.target, items[index++]!, scope, node.value);
    return true;
  });
}

/** A loop whose end depends on what is not known, such as a program's main loop, is followed once. */
export function runWhile(machine: Machine, node: NodeOf<'while'>, scope: Scope): Jump {
  let atStart: number | undefined;
  return loop(machine, node, scope, () => {
    const before = machine.unknowns;
    if (!truth(machine, machine.evaluate(node.test, scope), node.test)) return false;
    const isOpen =
      atStart !== undefined && machine.unknowns > (node.test.kind === 'constant' ? atStart : before);
    atStart = machine.unknowns;
    return isOpen ? 'unknown' : true;
  });
}

export function runTry(machine: Machine, statement: NodeOf<'try'>, scope: Scope): Jump {
  const attempt = (): Jump => {
    const depth = machine.attempts.length;
    let jump;
    try {
      machine.attempts.push({ statement, scope: machine.scope });
      jump = machine.execute(statement.body, scope);
    } catch (error) {
      machine.attempts.length = depth;
      const handler = error instanceof Raised && statement.handlers.find((own) => catches(own, error.types));
      if (!handler) throw error;
      if (handler.name) scope.set(handler.name, error.value);
      return machine.execute(handler.body, scope);
    }
    machine.attempts.length = depth;
    return jump ?? machine.execute(statement.otherwise, scope);
  };
  let jump;
  try {
    jump = attempt();
  } catch (error) {
    if (error instanceof Raised) machine.execute(statement.last, scope);
    throw error;
  }
  return machine.execute(statement.last, scope) ?? jump;
}

export function runWith(machine: Machine, node: NodeOf<'with'>, scope: Scope): Jump {
  const callOn = (value: Value, name: string, ...args: Value[]) =>
    value instanceof Instance && value.type.ownerOf(name)
      ? machine.call(machine.attribute(value, name, node)!, callAt(node, ...args))
      : value;
  const managers = node.items.map(({ target, value: expr }) => {
    const manager = machine.evaluate(expr, scope);
    // A generator has run to its end already, and what it yielded is what it gives.
    const given = manager instanceof List ? (manager.items[0] ?? null) : callOn(manager, '__enter__');
    if (target) machine.assign(target, given, scope, expr);
    return manager;
  });
  const jump = machine.execute(node.body, scope);
  for (const manager of managers.reverse()) callOn(manager, '__exit__', null, null, null);
  return jump;
}
