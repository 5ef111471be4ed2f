// The state that a program has left logging in, as a set-up.
import { truth } from '../../python/guesses.ts';
import type { Node } from '../../python/syntax/nodes.ts';
import { Instance, type Value } from '../../python/values.ts';
import { EMPTY_SETUP, type LoggerSetup, type Setup } from '../setup.ts';
import { filterSetup } from './filter-setup.ts';
import { formatterSetup } from './formatter-setup.ts';
import { handlerSetup } from './handler-setup.ts';
import { Inventory } from './inventory.ts';
import { sortLoggers } from './logger-lists.ts';
import { levelOf, levelSetting } from './model/sinks.ts';
import type { World } from './model/world.ts';
import { Origins, type Origin } from './origins.ts';
import { overridden, siteOf, type Whole } from './whole.ts';

export interface Snapshot {
  readonly setup: Setup;
  readonly origins: Map<string, Origin>;
  readonly guessed: Set<string>;
  /** The parts that some logger leads to. */
  readonly used: Set<Value>;
}

/** The methods of a logger that a record's way leads through. */
const ROUTING =
  'handle callHandlers isEnabledFor getEffectiveLevel filter _log makeRecord log debug info warning error critical';

function loggerSetup(world: World, inventory: Inventory, logger: Instance): LoggerSetup {
  const { machine, root } = world;
  const { basic, nameOf } = inventory;
  const name = logger === root ? 'root' : world.nameOf(logger);
  const flag = (key: string) => truth(machine, world.get(logger, key), siteOf(logger, key));
  const level = logger === root && basic ? basic.before.level : logger.attributes.get('level');
  const handlers = inventory.handlersOf(logger).map(nameOf);
  const method = overridden(logger, ROUTING);
  if (method) {
    const text = `The loggers' own \`${method}\` is taken to act as that of \`Logger\` does.`;
    machine.run.note({
      id: 'logger-class',
      kind: 'part',
      at: logger.type.at ?? logger.sites.get(method),
      text,
    });
  }
  if (logger.sites.has('parent')) {
    const text = `The \`parent\` that is set on \`${name}\` is left out, and it is drawn where its name puts it.`;
    machine.run.note({ id: `parent.${name}`, kind: 'config', at: logger.sites.get('parent'), text });
  }
  return {
    name,
    level: levelSetting(level === undefined ? undefined : levelOf(world, level, siteOf(logger, 'level'))),
    propagate: flag('propagate'),
    handlers,
    filters: inventory.filtersOf(logger).map(nameOf),
    ...(flag('disabled') && { disabled: true }),
    ...(new Set(handlers).size < handlers.length && { keepsRepeats: true }),
  };
}

/** What holds for all loggers. */
function wholeSettings(world: World, origins: Origins): Partial<Setup> {
  const { applied, manager, levelNames, root } = world;
  const disable = levelOf(world, world.get(manager, 'disable'), root.at);
  const sites = new Map<string, Node>();
  if (disable) sites.set('disable', siteOf(manager, 'disable'));
  if (applied?.disablesExisting)
    sites.set('disableExisting', applied.dict.sites.get('disable_existing_loggers') ?? applied.at);
  const { lines } = origins.place('setup', undefined, sites);
  return {
    disableExisting: applied?.disablesExisting ?? false,
    ...(disable && { disable: levelSetting(disable) }),
    ...(levelNames.size > 0 && { levelNames: Object.fromEntries(levelNames) }),
    ...(world.addsFields && { addsFields: true }),
    ...(lines && { lines }),
  };
}

export function snapshotOf(world: World): Snapshot {
  const inventory = new Inventory(world);
  const origins = new Origins(world, inventory);
  const { names, nameOf, basic } = inventory;
  const whole: Whole = { world, nameOf, guessed: new Set() };
  const setup: Setup = {
    ...EMPTY_SETUP,
    handlers: inventory.handlers.map((handler) => ({
      ...handlerSetup(whole, handler, inventory.targetsOf(handler).map(nameOf)),
      formatter: names.get(inventory.formatterOf(handler) ?? null) ?? null,
      filters: inventory.filtersOf(handler).map(nameOf),
      ...origins.placePart('handler', handler),
    })),
    formatters: inventory.formatters.map((own) => ({
      ...formatterSetup(whole, own),
      ...origins.placePart('formatter', own),
    })),
    filters: inventory.filters.map((own) => ({
      ...filterSetup(whole, own),
      ...origins.placePart('filter', own),
    })),
    basicConfig: inventory.limited(basic?.calls ?? [], 'calls').map(({ call, at, sites }, index) => ({
      ...call,
      ...origins.place(`basicConfig ${index}`, at, sites),
    })),
    strays: inventory
      .limited(world.applied?.strays ?? [], 'unknown keys')
      .map(({ path, value, line }) => ({ path, value, line })),
    ...wholeSettings(world, origins),
  };
  const loggers = inventory.loggers.map((logger) => {
    const own = loggerSetup(world, inventory, logger);
    return { logger, own: { ...own, ...origins.placePart('logger', logger, own.name) } };
  });
  sortLoggers(world, loggers, setup);
  return { setup, origins: origins.all, guessed: whole.guessed, used: new Set(names.keys()) };
}
