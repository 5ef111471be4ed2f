// Works out what a filter's code does, by trying it on a record whose level, logger and message are left open.
import { knownItems, truth } from '../../python/guesses.ts';
import type { Comparison, Decider } from '../../python/machine.ts';
import type { Node } from '../../python/syntax/nodes.ts';
import { textOf } from '../../python/text.ts';
import { callAt, Class, Instance, List, Native, Routine, Unknown, type Value } from '../../python/values.ts';
import type { RecordQuestion, RecordTest } from '../setup.ts';
import type { World } from './model/world.ts';

type Field = Pick<RecordQuestion, 'field' | 'lower'>;

const MOST_TRIES = 100;
const DEEPEST = 24;
/** A filter that remembers, such as one that drops repeats, cannot be judged by one record. */
const HAS_STATE =
  /\b(?:self|cls)\.\w+(?:\[.*\])? *[-+]?=(?!=)|\.(?:add|append|pop|setdefault)\(|\b(?:global|nonlocal)\b/;
/** Whether a comparison with the result of `find` holds when the text is found. */
const FOUND: Record<string, boolean> = { '== -1': false, '< 0': false, '> -1': true, '>= 0': true };
const MIRRORED: Record<string, string> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=' };

export interface FilterCode {
  /** Undefined if it is not understood. */
  readonly test: RecordTest | undefined;
  /** An attribute that it changes, which every record has. */
  readonly changes: string | undefined;
}

/** One try. `decide` gets undefined for a condition that is about something else than those fields. */
function answerOf(
  world: World,
  method: Value,
  at: Node,
  decide: (question?: RecordQuestion) => boolean,
): { passes: boolean; changes: string | undefined } {
  const { machine } = world;
  const fields = new Map<Value, Field>();
  const searches = new Map<Value, Field & { value: string }>();
  const ask = (field: Field, operator: string, value: Value): boolean =>
    typeof value === (field.field === 'levelno' ? 'number' : 'string') && textOf(value)!.length < 1000
      ? decide({ ...field, operator, value } as RecordQuestion)
      : decide();
  const open = (field: Field): Unknown => {
    const value = new Unknown(field.field, at);
    const edge = (operator: string) =>
      new Native(({ args: [given = null] }) =>
        (given instanceof List ? given.items : [given]).some((own) => ask(field, operator, own)),
      );
    fields.set(value, field);
    value.set('startswith', edge('starts'));
    value.set('endswith', edge('ends'));
    value.set('lower', new Native(() => open({ ...field, lower: true })));
    value.set(
      'find',
      new Native(({ args }) => {
        const place = machine.unknown(at);
        if (typeof args[0] === 'string' && args.length === 1)
          searches.set(place, { ...field, value: args[0] });
        return place;
      }),
    );
    return value;
  };
  const compared = ({ operator, left, right }: Comparison): boolean => {
    const [one, other, search] = [fields.get(left), fields.get(right), searches.get(left)];
    if (search) {
      const { value, ...field } = search;
      const sense = FOUND[`${operator} ${typeof right === 'number' ? right : ''}`];
      return sense === undefined ? decide() : ask(field, 'contains', value) === sense;
    }
    if (operator === 'in') {
      if (other) return ask(other, 'contains', left);
      const items =
        typeof right === 'string' || (right instanceof List && right.doubt) ? undefined : knownItems(right);
      return one && items ? items.some((item) => ask(one, '==', item)) : decide();
    }
    if (operator === 'is' && (one ?? other) && (left === null || right === null)) return false;
    const sign = operator === 'is' ? '==' : operator;
    return one ? ask(one, sign, right) : other ? ask(other, MIRRORED[sign] ?? sign, left) : decide();
  };

  const record = new Instance(new Class('LogRecord'), at);
  record.foreign = new Unknown('record', at);
  const message = open({ field: 'message' });
  for (const field of ['levelno', 'levelname', 'name'] as const) record.set(field, open({ field }));
  record.set('msg', message);
  record.set('getMessage', new Native(() => message));
  const decider: Decider = (condition) =>
    condition instanceof Unknown ? fields.has(condition) || decide() : compared(condition);
  machine.decider = decider;
  try {
    const passes = truth(machine, machine.call(method, callAt(at, record)), at);
    return {
      passes,
      changes: ['levelno', 'levelname', 'name', 'msg'].find((name) => record.sites.has(name)),
    };
  } finally {
    machine.decider = undefined;
  }
}

/** `method` is the filter's `filter`, or the filter itself if it is a function. */
export function filterCodeOf(world: World, method: Value, at: Node): FilterCode {
  let routine = method;
  while (routine instanceof Native && routine.inner) routine = routine.inner;
  const { source } = world.machine;
  if (
    routine instanceof Unknown ||
    (routine instanceof Routine &&
      HAS_STATE.test(source.code.slice(routine.definition.from, routine.definition.to)))
  )
    return { test: undefined, changes: undefined };

  let tries = 0;
  let changes: string | undefined;
  /** What follows once the first questions have had these answers. */
  const after = (answers: boolean[]): RecordTest | undefined => {
    if (++tries > MOST_TRIES || answers.length > DEEPEST) return undefined;
    const asked: (RecordQuestion | undefined)[] = [];
    const outcome = answerOf(world, method, at, (question) => answers[asked.push(question) - 1] ?? false);
    changes ??= outcome.changes;
    if (asked.length <= answers.length) return outcome.passes;
    const question = asked[answers.length];
    const yes = after([...answers, true]);
    const no = yes === undefined ? undefined : after([...answers, false]);
    if (yes === undefined || no === undefined) return undefined;
    return JSON.stringify(yes) === JSON.stringify(no) ? yes : question && { ...question, yes, no };
  };
  return { test: after([]), changes };
}
