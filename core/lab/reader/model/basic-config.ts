// `logging.basicConfig`. Calls that a set-up's `BasicCall` can express are remembered as such.
import { BASIC_FORMAT } from '../../../logging/text/format-string.ts';
import { refuse } from '../../../python/errors.ts';
import { truth } from '../../../python/guesses.ts';
import { extend } from '../../../python/operators.ts';
import { idOf } from '../../../python/run.ts';
import type { Node } from '../../../python/syntax/nodes.ts';
import { shown, textOf } from '../../../python/text.ts';
import { Instance, List, type Call, type Value } from '../../../python/values.ts';
import { close } from './handlers.ts';
import { attach, setLevel } from './loggers.ts';
import { asHandler } from './roles.ts';
import { levelOf, levelSetting } from './sinks.ts';
import type { RootState, World } from './world.ts';

const KEYWORDS = 'filename filemode format datefmt style level stream handlers force encoding errors'.split(
  ' ',
);
const PLAIN_KEYWORDS = /^(?:level|format|filename|force)$/;
const FORMATS = new Map<Value, string>([
  ['{', '{levelname}:{name}:{message}'],
  ['$', '${levelname}:${name}:${message}'],
]);

export function rootState(world: World): RootState {
  const { root } = world;
  return {
    level: root.attributes.get('level'),
    site: root.sites.get('level'),
    handlers: [...world.listOf(root, 'handlers').items],
  };
}

export function isSameState(one: RootState, other: RootState): boolean {
  return (
    one.level === other.level &&
    one.handlers.length === other.handlers.length &&
    one.handlers.every((own, index) => own === other.handlers[index])
  );
}

/** Changes whenever the program changes the handler or its formatter. */
export function stateOf(world: World, handler: Instance): string {
  const formatter = world.get(handler, 'formatter');
  const places = (own: Value) =>
    own instanceof Instance ? [...own.sites].map(([name, site]) => [name, site.from]) : [];
  return JSON.stringify([
    places(handler),
    places(formatter),
    world.get(handler, 'name') === null,
    world.listOf(handler, 'filters').items.length,
  ]);
}

export function basicConfig(world: World, call: Call): null {
  const { machine, root } = world;
  const { keywords, at } = call;
  const given = (name: string) => keywords.get(name) ?? null;
  const sites = new Map([...(call.sites ?? [])].map(([key, site]) => [String(key), site]));
  if (call.args.length > 0)
    return refuse(machine, 'TypeError', at, '`basicConfig` takes its arguments by keyword only.');
  if (call.doubt) {
    const text = `\`${call.doubt.text}\` is taken to give \`basicConfig\` no more arguments.`;
    machine.run.note({ id: `options.${idOf(call.doubt.text)}`, kind: 'config', at, text });
  }

  const before = rootState(world);
  const force = truth(machine, given('force'), at);
  if (force)
    for (const handler of world.listOf(root, 'handlers').items.splice(0))
      if (handler instanceof Instance) close(world, handler, at);
  const listed = extend(machine, new List(), given('handlers') ?? new List(), sites.get('handlers') ?? at);
  const handlers = listed.items.flatMap((handler) => asHandler(world, handler, at) ?? []);
  const hasEffect = world.listOf(root, 'handlers').items.length === 0;
  for (const handler of handlers) world.partOf(handler, 'handler').isSpent = true;
  if (!hasEffect)
    world.notices.add(
      `Line ${world.lineOf(at)}: this \`basicConfig\` does nothing, since \`root\` has a handler already.`,
    );
  else {
    const refusal = refusalOf(call);
    if (refusal) return refuse(machine, 'ValueError', at, refusal);
    if (given('handlers') === null) handlers.push(ownHandler(world, call));
    const format = keywords.has('format') ? given('format') : (FORMATS.get(given('style')) ?? BASIC_FORMAT);
    const formatter = make(
      world,
      'logging.Formatter',
      call,
      { fmt: 'format', datefmt: 'datefmt', style: 'style' },
      format,
    );
    for (const handler of handlers) {
      if (world.get(handler, 'formatter') === null) handler.set('formatter', formatter);
      attach(world, root, 'handlers', handler, listed.sites.get(handler) ?? at);
    }
    world.listOf(root, 'handlers').doubt ??= listed.doubt;
    if (given('level') !== null) setLevel(world, root, given('level'), sites.get('level'), at);
  }
  world.last = at;
  remember(world, call, { before, force, sites, made: hasEffect ? handlers[0] : undefined, hasEffect });
  return null;
}

function refusalOf({ keywords }: Call): string | undefined {
  const stranger = [...keywords.keys()].find((name) => !KEYWORDS.includes(name));
  if (stranger) return `\`basicConfig\` has no argument \`${stranger}\`. It takes ${KEYWORDS.join(', ')}.`;
  const outputs =
    ['filename', 'stream'].filter((name) => keywords.has(name)).length +
    Number((keywords.get('handlers') ?? null) !== null);
  return outputs > 1 ? '`basicConfig` takes only one of `filename`, `stream` and `handlers`.' : undefined;
}

/** `names` has the keywords of `basicConfig` to pass on, by those of the class. */
function make(
  world: World,
  className: string,
  call: Call,
  names: Record<string, string>,
  format?: Value,
): Instance {
  const { machine } = world;
  const passed = Object.entries(names).filter(([, own]) => call.keywords.has(own));
  const keywords = new Map<string, Value>(passed.map(([name, own]) => [name, call.keywords.get(own)!]));
  const sites = new Map(passed.map(([name, own]) => [name, call.sites?.get(own) ?? call.at]));
  if (format !== undefined) keywords.set('fmt', format);
  const made = machine.call(machine.imported(className, call.at), {
    at: call.at,
    args: [],
    keywords,
    sites,
  }) as Instance;
  Object.assign(world.parts.get(made)!, { name: 'basicConfig', isSpent: true });
  return made;
}

function ownHandler(world: World, call: Call): Instance {
  const filename = call.keywords.get('filename') ?? null;
  return filename === null || filename === ''
    ? make(world, 'logging.StreamHandler', call, { stream: 'stream' })
    : make(world, 'logging.FileHandler', call, {
        filename: 'filename',
        mode: 'filemode',
        encoding: 'encoding',
        errors: 'errors',
      });
}

interface Outcome {
  readonly before: RootState;
  readonly force: boolean;
  readonly sites: Map<string, Node>;
  readonly hasEffect: boolean;
  readonly made: Instance | undefined;
}

function remember(
  world: World,
  { keywords, at }: Call,
  { before, force, sites, hasEffect, made }: Outcome,
): void {
  const [level = null, format = null, filename = null] = ['level', 'format', 'filename'].map((name) =>
    keywords.get(name),
  );
  const isPlain =
    [...keywords.keys()].every((name) => PLAIN_KEYWORDS.test(name)) &&
    (!keywords.has('format') || (typeof format === 'string' && format !== '')) &&
    (filename === null || Boolean(textOf(filename))) &&
    (hasEffect ||
      level === null ||
      typeof level === 'number' ||
      /^(?:DEBUG|INFO|WARNING|ERROR|CRITICAL)$/.test(shown(level)));
  if (hasEffect && !isPlain) world.basic = undefined;
  if (!isPlain) return;
  if (!world.basic || !isSameState(world.basic.after, before))
    world.basic = { before, after: before, calls: [], made: new Map() };
  const number =
    level === null
      ? undefined
      : hasEffect
        ? Number(world.get(world.root, 'level'))
        : levelOf(world, level, at);
  const call = {
    level: levelSetting(number),
    format: format as string | null,
    filename: filename === null ? null : textOf(filename)!,
    force,
  };
  world.basic.calls.push({ call, at, sites });
  world.basic.after = rootState(world);
  if (made) world.basic.made.set(made, stateOf(world, made));
}
