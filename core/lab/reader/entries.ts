// What the module leaves for others to do: set-up functions that it never calls, and dictionaries that it never applies.
import type { Definition, Node } from '../../python/syntax/nodes.ts';
import {
  callAt,
  Class,
  Dict,
  Instance,
  Routine,
  Unknown,
  type Call,
  type Value,
} from '../../python/values.ts';
import { dictConfig } from './model/dict-config.ts';
import type { Outline } from './model/outline.ts';
import type { World } from './model/world.ts';

const MOST_ENTRIES = 30;

/** A function or method that could set logging up, with the module's own calls to it. */
export interface Entry {
  readonly definition: Definition;
  readonly calls: readonly Node[];
}

/** The likeliest to be called from outside is first. */
export function entriesOf(outline: Outline): Entry[] {
  const rank = ({ definition, calls }: Entry) => {
    const name = outline.nameOf(definition);
    const signs = [
      calls.length === 0,
      outline.installs(definition),
      /log/i.test(name) && /set|conf|init/i.test(name),
      /log|^main$|create_app|^setup$/i.test(name),
      !name.startsWith('_'),
    ];
    return signs.reduce((sum, sign) => 2 * sum + Number(sign), 0);
  };
  return outline.nodes
    .filter((node): node is Definition => node.kind === 'def' && outline.matters(node))
    .map((definition) => ({ definition, calls: outline.callsTo(definition) }))
    .toSorted((a, b) => rank(b) - rank(a));
}

/** Asks of each whether it is called. Returns what the calls give. */
export function callEntries(
  world: World,
  outline: Outline,
  entries: readonly Entry[],
  isFramework: boolean,
): Value[] {
  const { machine } = world;
  const results: Value[] = [];
  let isFirst = true;
  let count = 0;
  for (const { definition, calls } of entries) {
    machine.run.spend(1 + calls.length);
    // Whether a call that was not reached is made is another question's affair.
    if (machine.entered.has(definition) || calls.some((call) => !machine.run.reached.has(call))) continue;
    const index = count++;
    const parent = outline.parentOf(definition);
    const isConstructor = outline.nameOf(definition) !== definition.name;
    const name =
      parent?.kind === 'class' ? parent.name + (isConstructor ? '' : `.${definition.name}`) : definition.name;
    const owner = machine.globals.get(parent?.kind === 'class' ? parent.name : definition.name);
    const isNested = outline
      .around(definition)
      .slice(1)
      .some(({ kind }) => kind === 'def');
    if (isNested || owner === undefined || owner instanceof Unknown || index >= MOST_ENTRIES) {
      if (
        machine.run.reached.has(definition) ||
        machine.run.reached.has(
          outline.around(definition).find(({ kind }) => /^(?:assign|expression)$/.test(kind))!,
        )
      )
        machine.run.note({
          id: `call.${index < MOST_ENTRIES ? name : 'others'}`,
          kind: 'code',
          at: definition,
          text: `\`${name}\` changes logging, and is taken not to be called.`,
        });
      continue;
    }
    // Logging itself calls the methods of its parts.
    const isPart =
      owner instanceof Class &&
      [world.classes.Handler, world.classes.Formatter, world.classes.Filter].some((type) =>
        owner.lineage.includes(type),
      );
    if (isPart) continue;

    const isWanted = outline.installs(definition) ? !world.hasHandlers : world.last === undefined;
    const sentences: [string, string] = [
      `\`${name}()\` is taken to be called once, with its defaults.`,
      `\`${name}()\` is taken not to be called.`,
    ];
    const usual =
      isFirst &&
      isWanted &&
      (!isFramework || /^(?:on_starting|when_ready|post_fork|post_worker_init)$/.test(name));
    isFirst = false;
    if (!machine.run.askWhether({ id: `call.${name}`, kind: 'context', at: definition }, usual, sentences))
      continue;
    const call: Call = { ...callAt(definition), doubt: new Unknown('its caller', definition) };
    machine.follow(() => {
      if (!(owner instanceof Class) || isConstructor || parent?.kind !== 'class')
        return void results.push(machine.call(owner, call));
      const member = owner.attributes.get(definition.name);
      const made = [...machine.globals.variables.values()].find(
        (value) => value instanceof Instance && value.type === owner,
      );
      const needsSelf =
        !(member instanceof Routine) || member.binding === 'method' || member.binding === 'property';
      const self = needsSelf
        ? (made ?? machine.call(owner, owner.foreign ? callAt(definition) : call))
        : owner;
      const method = machine.attribute(self, definition.name, definition) ?? null;
      if (!(member instanceof Routine && member.binding === 'property'))
        results.push(machine.call(method, call));
    });
  }
  return results;
}

function looksLikeConfig(value: Value, name: string): value is Dict {
  if (!(value instanceof Dict)) return false;
  const has = (key: string) => value.entries.has(key);
  return name === 'LOGGING'
    ? ['version', 'handlers', 'loggers'].some(has)
    : has('version') && ['handlers', 'loggers', 'root'].some(has);
}

/** Applies the dictionary that the module holds for some other code to apply. `more` are values that no variable has. */
export function applyBareDictionary(world: World, more: readonly Value[]): void {
  const { machine } = world;
  const variables = [...machine.globals.variables];
  const members = variables.flatMap(([name, own]) =>
    own instanceof Class && own.at
      ? [...own.attributes].map(([key, value]) => [`${name}.${key}`, value] as const)
      : [],
  );
  const inner = variables.flatMap(([name, own]) =>
    own instanceof Dict
      ? [...own.entries].flatMap(([key, value]) =>
          typeof key === 'string' ? [[`${name}.${key}`, value] as const] : [],
        )
      : [],
  );
  const all = [
    ...more.map((value) => ['the dictionary', value] as const),
    ...inner,
    ...members,
    ...variables,
  ];
  const byValue = new Map(
    all.flatMap(([name, value]) => (looksLikeConfig(value, name) ? [[value, name] as const] : [])),
  );
  const found = new Map([...byValue].map(([dict, name]) => [name.replace(' ', '-'), dict]));
  if (found.size === 0) return;

  const names = [...found.keys()];
  const usual = found.has('LOGGING') ? 'LOGGING' : names.at(-1)!;
  const say = (name: string) =>
    name === 'none'
      ? 'No dictionary is taken to be passed to `dictConfig`.'
      : `\`${name}\` is taken to be passed to \`dictConfig\`, after the rest of the file has run.`;
  // A file that has nothing else is a config file, and that it is applied goes without saying.
  const isAlone = found.size === 1 && world.last === undefined;
  const chosen = found.get(
    isAlone
      ? usual
      : machine.run.ask({
          id: 'dictConfig',
          kind: 'context',
          at: found.get(usual)!.at,
          usual,
          options: [...names, 'none'],
          say,
        }),
  );
  if (chosen) dictConfig(world, chosen, chosen.at ?? world.root.at);
}
