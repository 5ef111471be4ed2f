import { valueFrom } from '../../../python/library/plain-data.ts';
import { contentsOf } from '../../../python/unfollowed.ts';
import { Dict } from '../../../python/values.ts';
import type { World } from '../model/world.ts';

/** A framework's own dictionary, as one that the program may change. */
export function suppliedBy(world: World, framework: string, data: object): Dict {
  const { machine } = world;
  const dict = valueFrom(machine, data, () => null, world.root.at) as Dict;
  for (const own of contentsOf(machine, [dict])) if (own instanceof Dict) world.supplied.set(own, framework);
  return dict;
}

/** Puts it in the library, made when it is first asked for. */
export function supply(world: World, path: string, framework: string, data: object): void {
  let dict: Dict | undefined;
  world.machine.library.set(path, () => (dict ??= suppliedBy(world, framework, data)));
}
