// Where in the source each part of a set-up is written.
import type { Node } from '../../python/syntax/nodes.ts';
import { Holder, Instance, Unknown, type Value } from '../../python/values.ts';
import type { PartKind } from '../part-names.ts';
import type { Placed } from '../setup.ts';
import { Inventory } from './inventory.ts';
import type { World } from './model/world.ts';

/** Where a part of the set-up is written, for whoever is to edit it. */
export interface Origin {
  /** The call that makes it, or its entry in a dictionary. */
  readonly at: Node | undefined;
  readonly isEntry: boolean;
  readonly naming: Holder['naming'];
  /** By setting, as in `Placed.lines`. */
  readonly sites: Map<string, Node>;
}

export class Origins {
  /** By kind and name, as in `handler console` and `basicConfig 0`. */
  readonly all = new Map<string, Origin>();
  readonly #world: World;
  readonly #inventory: Inventory;

  constructor(world: World, inventory: Inventory) {
    this.#world = world;
    this.#inventory = inventory;
  }

  /** Notes an origin, and gives its lines. */
  place(key: string, at: Node | undefined, sites: Map<string, Node>, value?: Value): Placed {
    const world = this.#world;
    const part = value === undefined ? undefined : world.parts.get(value);
    const naming = value instanceof Holder ? value.naming : undefined;
    this.all.set(key, { at, sites, isEntry: part?.entry !== undefined, naming });
    const written = [...sites].filter(([name, site]) => site.to > 0 && !name.startsWith('_'));
    const lines = Object.fromEntries(written.map(([name, site]) => [name, world.lineOf(site)]));
    const line = at && at.to > 0 && !part?.framework ? world.lineOf(at) : Object.values(lines)[0];
    return {
      ...(line !== undefined && { line }),
      ...(written.length > 0 && { lines }),
      ...(part?.framework && { framework: part.framework }),
    };
  }

  placePart(kind: PartKind | 'logger', value: Value, name = this.#inventory.nameOf(value)): Placed {
    const sites = value instanceof Instance ? this.#sitesOf(kind, value) : new Map<string, Node>();
    return this.place(`${kind} ${name}`, this.#world.parts.get(value)?.at, sites, value);
  }

  #sitesOf(kind: PartKind | 'logger', owner: Instance): Map<string, Node> {
    const { basic, names } = this.#inventory;
    const sites = new Map([...owner.sites].map(([key, site]) => [key.replace(/^__/, ''), site]));
    const style = owner.attributes.get('_style');
    if (style instanceof Instance && style.sites.has('_fmt')) sites.set('format', style.sites.get('_fmt')!);
    for (const section of kind === 'logger' || kind === 'handler' ? (['handlers', 'filters'] as const) : []) {
      const list = this.#world.listOf(owner, section);
      if (list.at) sites.set(section, list.at);
      for (const item of list.items) {
        const [own, site] = [item instanceof Unknown ? (item.role ?? item) : item, list.sites.get(item)];
        if (site && names.has(own)) sites.set(`${section}.${names.get(own)}`, site);
      }
    }
    if (owner !== this.#world.root || !basic) return sites;
    if (basic.before.site) sites.set('level', basic.before.site);
    else sites.delete('level');
    return sites;
  }
}
