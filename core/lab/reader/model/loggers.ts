// `logging.Logger`, and what it shares with handlers.
import { refuse } from '../../../python/errors.ts';
import { truth } from '../../../python/guesses.ts';
import type { Node } from '../../../python/syntax/nodes.ts';
import {
  argumentOf,
  Dict,
  Instance,
  List,
  Native,
  siteOf,
  Unknown,
  type Call,
  type Class,
  type Value,
} from '../../../python/values.ts';
import { asHandler } from './roles.ts';
import { levelOf, textFor } from './sinks.ts';
import type { World } from './world.ts';

export const LEVEL_METHODS = 'debug info warning warn error exception critical fatal log';

/** Adds methods to a class. Each gets the call without `self`. A key may hold several names. */
export function defineMethods(
  type: Class,
  methods: Record<string, (self: Instance, call: Call) => Value | undefined>,
): void {
  for (const [names, method] of Object.entries(methods)) {
    const native = new Native(({ args: [self, ...args], sites, ...call }) => {
      const moved = [...(sites ?? [])].map(
        ([key, site]) => [typeof key === 'number' ? key - 1 : key, site] as const,
      );
      const own = self instanceof Unknown ? self.role : self;
      return own instanceof Instance
        ? method(own, { ...call, args, sites: new Map(moved.filter(([key]) => key !== -1)) })
        : undefined;
    });
    for (const name of names.split(' ')) type.set(name, native);
  }
}

export function setLevel(
  world: World,
  owner: Instance,
  value: Value,
  site: Node | undefined,
  at: Node,
): void {
  const level = levelOf(world, value, site ?? at);
  if (level !== undefined) owner.set('level', level, site);
}

export function attach(
  world: World,
  owner: Instance,
  name: 'handlers' | 'filters',
  item: Value,
  site: Node | undefined,
): void {
  const list = world.listOf(owner, name);
  world.machine.run.spend(list.items.length >> 3);
  world.partOf(
    item,
    name === 'handlers' ? 'handler' : 'filter',
    item instanceof Instance ? item.at : site,
  ).isSpent = true;
  if (list.items.includes(item)) return;
  list.items.push(item);
  if (site) list.sites.set(item, site);
}

export function effectiveLevel(world: World, logger: Instance, at: Node): number {
  const levels = world.chainOf(logger).map((own) => levelOf(world, world.get(own, 'level'), at));
  return levels.find(Boolean) ?? 0;
}

/** Those that a record of the logger is offered to. */
export function handlersAbove(world: World, logger: Instance, at: Node): Value[] {
  const chain = world.chainOf(logger);
  const last = chain.findIndex((own) => !truth(world.machine, world.get(own, 'propagate'), at));
  return chain
    .slice(0, last < 0 ? undefined : last + 1)
    .flatMap((own) => world.listOf(own, 'handlers').items);
}

export function loggerNamed(world: World, name: Value, at: Node): Instance {
  if (name === null) return world.root;
  const { logger, module } = world.surroundings;
  // A function that takes a logger's name is likeliest to be called with the one that is asked about.
  const isParameter = name instanceof Unknown && name.at.kind === 'parameter';
  return world.logger(
    textFor(world, name, 'logger', at, isParameter ? (logger ?? module) : undefined).text,
    at,
  );
}

export function addLoggers(world: World): void {
  const { machine, classes, manager } = world;
  const changing =
    (change: (self: Instance, given: Value, call: Call) => void) => (self: Instance, call: Call) => {
      const given = call.args[0] ?? [...call.keywords.values()][0] ?? call.doubt ?? null;
      change(self, given, call);
      world.last = call.at;
      return null;
    };
  const first = (call: Call) => [...(call.sites?.values() ?? [])][0] ?? call.at;
  const without = (list: List, item: Value) =>
    list.items.filter((own) => own !== item && !(item instanceof Unknown && own === item.role));

  defineMethods(classes.Filterer, {
    setLevel: changing((self, level, call) => setLevel(world, self, level, first(call), call.at)),
    addFilter: changing((self, filter, call) => attach(world, self, 'filters', filter, first(call))),
    removeFilter: changing((self, filter) => {
      const list = world.listOf(self, 'filters');
      list.items.splice(0, Infinity, ...without(list, filter));
    }),
  });
  classes.Filterer.computed.set('filters', (self) => world.listOf(self, 'filters'));
  classes.Logger.computed.set('handlers', (self) => world.listOf(self, 'handlers'));
  classes.Logger.computed.set('parent', (self) => world.parentOf(self) ?? null);
  // Imported modules have made loggers too.
  manager.type.computed.set('loggerDict', (_, at) => {
    machine.run.spend(world.loggers.size);
    return Object.assign(new Dict(world.loggers), { doubt: machine.unknown(at) });
  });

  for (const [name, value] of Object.entries({
    level: 0,
    propagate: true,
    disabled: false,
    manager,
    root: world.root,
  }))
    classes.Logger.set(name, value);
  defineMethods(classes.Logger, {
    __init__(self, call) {
      const level = argumentOf(call, 1, 'level');
      if (level !== undefined) setLevel(world, self, level, siteOf(call, 1, 'level'), call.at);
      if (!world.parts.has(self)) standApart(world, self, call);
      return null;
    },
    addHandler: changing((self, given, call) => {
      const handler = asHandler(world, given, first(call));
      if (handler) attach(world, self, 'handlers', handler, first(call));
    }),
    removeHandler: changing((self, handler, { at }) => {
      const list = world.listOf(self, 'handlers');
      const rest = without(list, handler);
      if (rest.length === list.items.length) return;
      const copies = machine.run.askWhether({ id: 'python.copies-handlers', kind: 'context', at }, false, [
        '`removeHandler` is taken to make a new list, as in the latest Pythons, so a loop over the old one meets every handler.',
        '`removeHandler` is taken to change the list in place, as up to Python 3.13.0, so a loop over it skips every other handler.',
      ]);
      if (copies)
        self.attributes.set(
          'handlers',
          Object.assign(new List(rest), { sites: list.sites, doubt: list.doubt }),
        );
      else list.items.splice(0, Infinity, ...rest);
    }),
    hasHandlers: (self, { at }) => handlersAbove(world, self, at).length > 0,
    getEffectiveLevel: (self, { at }) => effectiveLevel(world, self, at),
    isEnabledFor: (self, { args: [level], at }) =>
      typeof level === 'number'
        ? !world.get(self, 'disabled') &&
          level > Number(world.get(manager, 'disable')) &&
          level >= effectiveLevel(world, self, at)
        : undefined,
    getChild(self, { args: [suffix = null], at }) {
      const name = textFor(world, suffix, 'logger', at).text;
      return world.logger(self === world.root ? name : `${world.nameOf(self)}.${name}`, at);
    },
    [`${LEVEL_METHODS} _log handle`]: () => null,
    setFormatter: (_, { at }) =>
      refuse(machine, 'AttributeError', at, 'a logger has no `setFormatter`. Call it on a handler.'),
  });
  defineMethods(manager.type, {
    getLogger: (_, { args: [name = null], at }) => loggerNamed(world, name, at),
  });
}

/** A logger that was made without `getLogger` has no parent. It is drawn in the tree, with what amounts to that. */
function standApart(world: World, logger: Instance, call: Call): void {
  const given = argumentOf(call, 0, 'name') ?? null;
  const { logger: asked, module } = world.surroundings;
  const name = textFor(world, given, 'logger', call.at, asked ?? module).text || module;
  logger.set('name', name);
  logger.set('propagate', false);
  if (!world.get(logger, 'level')) logger.set('level', 1);
  world.loggers.set(name === 'root' ? module : name, logger);
  world.partOf(logger, 'logger', logger.at);
  const text = `Records of \`${name}\` are taken to be logged on the object that is made here, which \`getLogger\` does not give.`;
  world.machine.run.note({ id: `apart.${name}`, kind: 'part', at: logger.at, text });
}
