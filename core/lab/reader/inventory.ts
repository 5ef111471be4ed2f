// The loggers and parts that belong in a set-up, out of all that the program has made.
import { idOf } from '../../python/run.ts';
import { Holder, Instance, type Value } from '../../python/values.ts';
import type { PartKind } from '../part-names.ts';
import { relayOf } from './handler-setup.ts';
import { isSameState, rootState, stateOf } from './model/basic-config.ts';
import { asFormatter, asHandler } from './model/roles.ts';
import type { BasicCalls, World } from './model/world.ts';
import { namesOf } from './naming.ts';

/** As many as a set-up can hold of each. */
const MOST_PARTS = 500;

/** The latest `basicConfig` calls stay calls, unless what they did has been built on. */
function keptCalls(world: World): BasicCalls | undefined {
  const { basic } = world;
  if (!basic || !isSameState(basic.after, rootState(world))) return undefined;
  const elsewhere = [...world.loggers.values()].flatMap((logger) => world.listOf(logger, 'handlers').items);
  const isClosed = (handler: Instance) =>
    world.parts.get(handler)?.closedAt !== undefined && basic.after.handlers.includes(handler);
  const isChanged = ([handler, state]: [Instance, string]) =>
    stateOf(world, handler) !== state || elsewhere.includes(handler) || isClosed(handler);
  return [...basic.made].some(isChanged) || world.classes.Formatter.sites.size > 0 ? undefined : basic;
}

export class Inventory {
  readonly basic: BasicCalls | undefined;
  readonly loggers: Instance[];
  readonly handlers: Instance[];
  readonly formatters: Instance[];
  readonly filters: Value[];
  readonly names: Map<Value, string>;
  readonly #world: World;

  constructor(world: World) {
    this.#world = world;
    const calls = (this.basic = keptCalls(world))?.calls ?? [];
    for (const part of world.parts.values())
      if (calls.some(({ at }) => at === part.closedAt)) part.closedAt = undefined;
    this.loggers = this.limited([world.root, ...world.loggers.values()], 'loggers');
    this.handlers = this.#gathered('handler', this.loggers.flatMap(this.handlersOf), this.targetsOf);
    this.formatters = this.#gathered(
      'formatter',
      this.handlers.flatMap((handler) => this.formatterOf(handler) ?? []),
    );
    this.filters = this.#gathered('filter', [...this.loggers, ...this.handlers].flatMap(this.filtersOf));
    this.names = new Map([
      ...namesOf(
        world,
        this.handlers,
        'handler',
        calls.map((_, index) => `basicConfig ${index + 1}`),
      ),
      ...namesOf(world, this.formatters, 'formatter', []),
      ...namesOf(world, this.filters, 'filter', []),
    ]);
  }

  readonly nameOf = (value: Value): string => this.names.get(value) ?? '';

  readonly handlersOf = (logger: Instance): Instance[] => {
    const world = this.#world;
    const items = this.#itemsOf(
      logger,
      'handlers',
      logger === world.root ? this.basic?.before.handlers : undefined,
    );
    return items.flatMap((own) => asHandler(world, own, logger.sites.get('handlers') ?? logger.at) ?? []);
  };

  readonly filtersOf = (owner: Instance): Value[] => this.#itemsOf(owner, 'filters');

  readonly targetsOf = (handler: Instance): Instance[] =>
    relayOf(this.#world, handler).targets.flatMap((own) => asHandler(this.#world, own, handler.at) ?? []);

  formatterOf(handler: Instance): Instance | undefined {
    const world = this.#world;
    return asFormatter(world, world.get(handler, 'formatter'), handler.sites.get('formatter') ?? handler.at);
  }

  limited<Item>(items: readonly Item[], what: string): Item[] {
    const { machine, last, root } = this.#world;
    if (items.length > MOST_PARTS)
      machine.run.faults.push({
        at: last ?? root.at,
        reason: `it has more than ${MOST_PARTS} ${what}, which is the Lab's limit.`,
      });
    return items.slice(0, MOST_PARTS);
  }

  #itemsOf(owner: Instance, what: 'handlers' | 'filters', instead?: readonly Value[]): Value[] {
    const { run } = this.#world.machine;
    const { items, doubt } = this.#world.listOf(owner, what);
    const text = `\`${doubt?.text}\` is taken to add no ${what}, and to take none away.`;
    if (doubt) run.note({ id: `${what}.${idOf(doubt.text)}`, kind: 'config', at: doubt.at, text });
    run.spend(items.length);
    return this.limited(instead ?? items, what);
  }

  /** Those in use, and those that were made for nothing, in the order that they were made. */
  #gathered<Item extends Value>(
    kind: PartKind,
    inUse: Item[],
    more: (item: Item) => Item[] = () => [],
  ): Item[] {
    const { parts, applied } = this.#world;
    const spare = [...parts].flatMap(([value, part]) => {
      const isSpare =
        applied?.parts.has(value) || (!part.isSpent && value instanceof Holder && value.naming !== undefined);
      return part.kind === kind && isSpare && !part.framework ? [value as Item] : [];
    });
    const found = new Set([...inUse, ...spare]);
    for (const item of found) for (const other of more(item)) found.add(other);
    const order = new Map([...parts.keys()].map((value, index) => [value, index]));
    const placeOf = (item: Item) => order.get(item) ?? order.size;
    return this.limited(
      [...found].toSorted((a, b) => placeOf(a) - placeOf(b)),
      `${kind}s`,
    );
  }
}
