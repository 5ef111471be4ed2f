// What one entry of a dictionary in `dictConfig`'s schema makes.
import { POSITIONAL } from '../../../logging/config/ini-config.ts';
import { knownItems } from '../../../python/guesses.ts';
import type { Node } from '../../../python/syntax/nodes.ts';
import { shown, textOf } from '../../../python/text.ts';
import { Class, Dict, Instance, Routine, Unknown, type Call, type Value } from '../../../python/values.ts';
import { classOf } from '../../read-setup.ts';
import type { ConfigParts } from './config-parts.ts';
import { setLevel } from './loggers.ts';
import { asFormatter, asHandler } from './roles.ts';

/** A dotted name may lead back into the module that is being read. */
export function resolved(parts: ConfigParts, given: string): Value {
  const { machine, surroundings } = parts.world;
  const path = classOf(given);
  const [name = '', module = ''] = path.split('.').reverse();
  const isHere =
    surroundings.path === undefined ||
    module === '__main__' ||
    module === surroundings.module.split('.').at(-1);
  const own = machine.globals.get(name);
  return isHere && !machine.library.has(path) && (own instanceof Class || own instanceof Routine)
    ? own
    : machine.imported(path, parts.at);
}

/** Calls an entry's class with its other keys. The observer does not hear of a foreign one, which gets a role at once. */
function construct(
  parts: ConfigParts,
  given: Value,
  entry: Dict,
  at: Node,
  isPassed: (key: string) => boolean,
): Value {
  const { machine } = parts.world;
  const factory = typeof given === 'string' ? resolved(parts, given.replace(/^ext:\/\//, '')) : given;
  const keys = [...entry.entries.keys()].map(shown).filter((key) => /^\w+$/.test(key) && isPassed(key));
  const initializer =
    factory instanceof Class ? factory.ownerOf('__init__')?.attributes.get('__init__') : factory;
  const takesFormat =
    initializer instanceof Routine && initializer.definition.parameters.some(({ name }) => name === 'format');
  const keyword = (key: string) =>
    key === 'format' &&
    factory instanceof Class &&
    !takesFormat &&
    !factory.lineage.includes(parts.world.classes.Handler)
      ? 'fmt'
      : key;
  const call: Call = {
    at,
    args: knownItems(entry.entries.get(POSITIONAL)) ?? [],
    keywords: new Map(keys.map((key) => [keyword(key), parts.converted(entry.entries.get(key)!)])),
    sites: new Map(keys.map((key) => [keyword(key), entry.sites.get(key) ?? at])),
  };
  if (!(factory instanceof Unknown)) return machine.call(factory, call);
  return Object.assign(new Unknown(factory.path ?? factory.text, at), { result: { callee: factory, call } });
}

export function makeFormatter(parts: ConfigParts, entry: Dict, at: Node): Value | undefined {
  const custom = entry.entries.get('()');
  const factory = custom ?? (entry.entries.get('class') || 'logging.Formatter');
  const made = construct(
    parts,
    factory,
    entry,
    at,
    (key) => custom !== undefined || /^(?:format|datefmt|style|validate|defaults)$/.test(key),
  );
  return asFormatter(parts.world, made, at);
}

export function makeFilter(parts: ConfigParts, entry: Dict, at: Node): Value {
  const custom = entry.entries.get('()');
  return construct(
    parts,
    custom ?? 'logging.Filter',
    entry,
    at,
    (key) => custom !== undefined || key === 'name',
  );
}

export function makeHandler(parts: ConfigParts, entry: Dict, name: string, at: Node): Value | undefined {
  const world = parts.world;
  const path = ['handlers', name];
  const value = (key: string) => parts.converted(entry.entries.get(key) ?? null);
  const factory = entry.entries.get('()') ?? entry.entries.get('class');
  if (!factory) parts.refuse([...path, 'class'], 'it is missing.', at);
  const isQueue = (
    factory instanceof Class ? (factory.lineage.find((own) => !own.at)?.name ?? '') : (textOf(factory) ?? '')
  ).endsWith('QueueHandler');
  const isOwn = (key: string) =>
    /^(?:class|level|formatter|filters)$/.test(key) ||
    (isQueue && /^(?:handlers|listener|respect_handler_level|queue)$/.test(key));
  const handler = asHandler(
    world,
    construct(parts, factory ?? 'Handler', entry, at, (key) => !isOwn(key)),
    at,
  );
  if (!handler) return undefined;
  handler.set('name', name);
  if (value('level') !== null) setLevel(world, handler, value('level'), entry.sites.get('level'), at);
  if (value('formatter')) {
    const site = entry.sites.get('formatter');
    handler.set(
      'formatter',
      parts.named('formatters', value('formatter'), [...path, 'formatter'], site) ?? null,
      site,
    );
  }
  parts.attachAll(handler, entry, 'filters', path);
  const target = handler.attributes.get('target');
  if (typeof target === 'string' && !world.parts.get(handler)!.foreign)
    handler.set(
      'target',
      parts.named('handlers', target, [...path, 'target'], at) ?? null,
      entry.sites.get('target'),
    );
  if (isQueue) {
    const { machine } = world;
    const holder = new Instance(world.classes.Filterer, at);
    parts.attachAll(holder, entry, 'handlers', path);
    handler.set('queue', machine.unknown(at));
    const call = {
      at,
      args: [world.get(handler, 'queue'), ...world.listOf(holder, 'handlers').items],
      keywords: new Map([['respect_handler_level', value('respect_handler_level')]]),
    };
    handler.set('listener', machine.call(machine.imported('logging.handlers.QueueListener', at), call));
  }
  return handler;
}
