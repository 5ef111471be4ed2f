// Exceptions. One that nothing catches does not end the reading, since it may come only of what was assumed.
import { Raised, type Machine } from './machine.ts';
import { idOf } from './run.ts';
import { lastName, type Branch, type Node, type Statement } from './syntax/nodes.ts';
import type { Unknown } from './values.ts';

const PARENTS = new Map([
  ['KeyError', ['LookupError']],
  ['IndexError', ['LookupError']],
  ['FileNotFoundError', ['OSError', 'IOError']],
  ['ModuleNotFoundError', ['ImportError']],
]);
const ANY_ERROR = ['Exception', 'BaseException', ''];

export function typesOf(name: string): string[] {
  return [name, ...(PARENTS.get(name) ?? []), ...ANY_ERROR];
}

/** A bare `except` has the empty name. */
function namesIn({ test }: Branch): string[] {
  return test?.kind === 'list' ? test.items.map(lastName) : [lastName(test)];
}

export function catches(handler: Branch, types: readonly string[]): boolean {
  return namesIn(handler).some((name) => types.includes(name));
}

export function isCaught({ attempts }: Machine, types: readonly string[]): boolean {
  return attempts.some(({ statement }) => statement.handlers.some((handler) => catches(handler, types)));
}

/**
 * For an operation that fails on the values that it was given. It raises only if the program is ready for that, since
 * the values may lack what unread code would have added. Otherwise the result is not known.
 */
export function failure(machine: Machine, type: string, at: Node): Unknown {
  const types = typesOf(type);
  const isExpected = machine.attempts.some(({ statement, scope }) =>
    statement.handlers.some((handler) =>
      catches(handler, scope === machine.scope ? types : types.slice(0, -ANY_ERROR.length)),
    ),
  );
  if (isExpected) throw new Raised(types, machine.unknown(at));
  return machine.unknown(at);
}

/** For a call that Python is sure to refuse. */
export function refuse(machine: Machine, type: string, at: Node, reason: string): null {
  if (isCaught(machine, typesOf(type))) throw new Raised(typesOf(type), machine.unknown(at));
  machine.run.faults.push({ at, reason });
  return null;
}

const FAILURES = {
  import: typesOf('ModuleNotFoundError'),
  file: [...typesOf('FileNotFoundError'), 'PermissionError', 'EnvironmentError', 'error'],
};

/** For a step that depends on the outside world. The nearest `try` that would catch its failure may be told of one. */
export function mayFail(machine: Machine, at: Node, kind?: keyof typeof FAILURES): void {
  const fits = (handler: Branch) => kind === undefined || catches(handler, FAILURES[kind]);
  const attempt = machine.attempts.findLast(({ statement }) => statement.handlers.some(fits));
  if (!attempt || machine.decider) return;
  const { statement, scope } = attempt;
  const { body } = statement;
  const handlers = statement.handlers.filter(fits);
  // A `try` around the whole program is there to report errors, and is no alternative set-up.
  const handler =
    handlers.find((own) => machine.observer.matters(own)) ??
    (scope === machine.scope ? handlers[0] : undefined);
  if (!handler) return;
  const id = `try.${idOf(machine.source.quote(body[0]!))}`;
  const sentences: [string, string] = [
    'The `try` block is taken to succeed.',
    `\`${machine.source.quote(at)}\` is taken to fail.`,
  ];
  if (!machine.run.askWhether({ id, kind: 'context', at: statement }, true, sentences))
    throw new Raised(namesIn(handler), machine.unknown(at));
}

const REPORTS =
  /^(?:print|write|print_help|print_usage|echo|debug|info|warn|warning|error|critical|exception)$/;

/** Whether all that a block does is to end the program with a message. There is no set-up to tell of if it runs. */
export function isDeadEnd(machine: Machine, block: readonly Statement[]): boolean {
  const callOf = (statement: Statement) =>
    statement.kind === 'expression' && statement.value.kind === 'call' ? statement.value : undefined;
  const last = block.at(-1)!;
  if (last.kind !== 'raise' && !/^(?:_?exit|quit)$/.test(lastName(callOf(last)?.callee))) return false;
  if (block.some((statement) => machine.observer.matters(statement))) return false;
  if (last.kind === 'raise') {
    const type = lastName(last.value?.kind === 'call' ? last.value.callee : last.value);
    const isHere = machine.attempts.at(-1)?.scope === machine.scope;
    if (machine.decider || isCaught(machine, isHere ? typesOf(type) : [type])) return false;
  }
  return block
    .slice(0, -1)
    .every((statement) => statement.kind === 'assign' || REPORTS.test(lastName(callOf(statement)?.callee)));
}
