// Where a value that is not known has to be given one: in a condition, a loop, or where a default stands ready.
import { repr } from '../logging/text/python-text.ts';
import type { Machine } from './machine.ts';
import { ANY, idOf } from './run.ts';
import type { Node } from './syntax/nodes.ts';
import { textOf } from './text.ts';
import { callAt, Dict, Instance, isConstant, List, Unknown, type Value } from './values.ts';

/** What is more often off than on. */
const SELDOM =
  /debug|verbos|quiet|silent|test|disable|frozen|json|atty|trace|dry|\bno_|hasattr|\.(?:starts|ends)with\(/i;

export function truth(machine: Machine, value: Value, at: Node): boolean {
  if (isConstant(value)) return Boolean(value);
  if (value instanceof Unknown) {
    if (value.role || /^sys\.std(?:out|err)$/.test(value.path ?? '')) return true;
    if (machine.decider) return machine.decider(value);
    machine.run.hint(value.origin.input, 'true');
    return decide(machine, value.text, value.path ? at : value.at, !SELDOM.test(value.text));
  }
  if (value instanceof List || value instanceof Dict) {
    const size = value instanceof List ? value.items.length : value.entries.size;
    return size > 0 || (value.doubt !== undefined && truth(machine, machine.unknown(at), at));
  }
  if (!(value instanceof Instance)) return true;
  const method = ['__bool__', '__len__'].find((name) => value.type.ownerOf(name));
  return !method || truth(machine, machine.call(machine.attribute(value, method, at)!, callAt(at)), at);
}

/** The same words get the same answer, wherever they stand. */
export function decide(machine: Machine, text: string, at: Node, usual: boolean): boolean {
  machine.unknowns++;
  const say = (word: string) => `\`${text}\` is taken to be ${word}.`;
  return machine.run.askWhether({ id: `if.${idOf(text)}`, kind: 'condition', at }, usual, [
    say('true'),
    say('false'),
  ]);
}

/** What a loop goes through. For a List it is the array itself, which may change meanwhile as in Python. */
export function itemsOf(machine: Machine, value: Value, at: Node): Value[] {
  const known = knownItems(value);
  machine.run.spend(known?.length ?? 0);
  if (known && !((value instanceof List || value instanceof Dict) && value.doubt)) return known;
  const text = machine.source.quote(at);
  const more = known?.length ? 'more than is written' : 'anything';
  const hasMore = machine.decider
    ? machine.decider(machine.unknown(at))
    : machine.run.askWhether({ id: `for.${idOf(text)}`, kind: 'condition', at }, false, [
        `\`${text}\` is taken to hold one item that is not known.`,
        `\`${text}\` is taken not to hold ${more}.`,
      ]);
  const item = Object.assign(new Unknown(`an item of ${text}`, at), { pattern: '<item>' });
  machine.unknowns++;
  return [...(known ?? []), ...(hasMore ? [item] : [])];
}

export function knownItems(value: Value | undefined): Value[] | undefined {
  if (value instanceof List) return value.items;
  if (value instanceof Dict) return [...value.entries.keys()];
  return typeof value === 'string' && value.length < 1000 ? Array.from(value) : undefined;
}

/** For a setting that comes from outside, and has a default in the source. `subject` begins a sentence. */
export function settingOr(machine: Machine, fallback: Value, id: string, subject: string, at: Node): Value {
  if (fallback instanceof Unknown) return fallback;
  const written =
    at.kind === 'parameter' && at.value?.kind === 'attribute' ? machine.source.quote(at.value) : undefined;
  const known = isConstant(fallback) ? repr(fallback) : textOf(fallback) && repr(textOf(fallback));
  const shown = known ? `, ${written ?? known}` : '';
  const isFlag = typeof fallback === 'boolean';
  const answer = machine.run.ask({
    id,
    kind: 'value',
    at,
    usual: isFlag ? String(fallback) : 'default',
    options: isFlag ? ['true', 'false'] : ['default'],
    ...(!isFlag && { trials: [ANY] }),
    say: (own) =>
      own === 'default' || (isFlag && own === String(fallback))
        ? `${subject} is taken to have its default${shown}.`
        : `${subject} is taken to be ${own === ANY ? 'given' : repr(valueIn(own))}.`,
  });
  if (answer === ANY) return Object.assign(new Unknown(subject.replaceAll('`', ''), at), { input: id });
  const value = answer === 'default' ? fallback : valueIn(answer);
  // A level that the source gives by number may be chosen by name.
  const level =
    typeof fallback === 'number' &&
    typeof value === 'string' &&
    machine.library.get(`logging.${value.toUpperCase()}`);
  return typeof level === 'number' ? level : value;
}

function valueIn(answer: string): Value {
  if (/^(?:true|false|none)$/i.test(answer)) return /^n/i.test(answer) ? null : /^t/i.test(answer);
  return /^-?\d{1,15}$/.test(answer) ? Number(answer) : answer;
}
