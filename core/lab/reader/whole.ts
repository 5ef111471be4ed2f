// What the parts of a set-up share as they are taken from the program.
import { dataOf } from '../../python/library/plain-data.ts';
import type { Node } from '../../python/syntax/nodes.ts';
import { Instance, Routine, type Value } from '../../python/values.ts';
import { jsonOf } from '../read-setup.ts';
import type { Json } from '../setup.ts';
import type { World } from './model/world.ts';

/** The ids of the assumptions that a trace repeats begin so. */
export const OWN_CLASS = /^(?:class|filter)\./;

/** What the making of one part needs from the making of the whole set-up. */
export interface Whole {
  readonly world: World;
  readonly nameOf: (part: Value) => string;
  /** Has `filename NAME` and `format NAME` for the handlers and formatters whose text is only a stand-in. */
  readonly guessed: Set<string>;
}

/** The first of the methods that the program has replaced. */
export function overridden(owner: Instance, methods: string): string | undefined {
  return methods
    .split(' ')
    .find(
      (name) =>
        (owner.attributes.has(name) ? owner : owner.type.ownerOf(name))?.attributes.get(name) instanceof
        Routine,
    );
}

export const jsonFrom = ({ machine }: World, value: Value): Json => jsonOf(dataOf(machine, value));
export const siteOf = (owner: Instance, name: string): Node => owner.sites.get(name) ?? owner.at;
