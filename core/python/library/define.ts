import type { Machine } from '../machine.ts';
import { Native } from '../values.ts';

/** Adds functions to a module of the library. A key may hold several names, with spaces between them. */
export function define(machine: Machine, module: string, functions: Record<string, Native['run']>): void {
  for (const [names, run] of Object.entries(functions))
    for (const name of names.split(' '))
      machine.library.set(module ? `${module}.${name}` : name, new Native(run));
}
