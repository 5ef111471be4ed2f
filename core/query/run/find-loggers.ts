// Searches all of a log's loggers by name, for when a result cannot list them all.
import type { Store } from '../../store/store.ts';
import type { FacetCount, FoundLoggers } from '../language/results.ts';
import { addTo, parentOf } from './facet-limits.ts';
import { byName, countAllFacets } from './facets.ts';
import type { Selection } from './selection.ts';

export function findLoggers(store: Store, selection: Selection, text: string, limit: number): FoundLoggers {
  const wanted = text.toLowerCase();
  const found = new Map<string, FacetCount>();
  for (const logger of countAllFacets(store, selection).loggers) {
    for (
      let name: string | undefined = logger.name;
      name?.toLowerCase().includes(wanted);
      name = parentOf(name)
    )
      addTo(found, name, logger);
  }
  // With the shortest first, a name typed in full is never cut off by the names that contain it.
  const loggers = [...found.values()]
    .toSorted((a, b) => a.name.length - b.name.length || byName(a, b))
    .slice(0, limit);
  return { loggers, more: found.size - loggers.length };
}
