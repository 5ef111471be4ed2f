// Cuts the lists of levels and loggers to a size that can be sent with every result. A log may have a logger for each
// connection, or a measurement where the level should be.
import { LEVEL_SPELLINGS } from '../../formats/level-names.ts';
import type { FacetCount, Facets } from '../language/results.ts';
import type { Term } from '../language/syntax.ts';

export const MOST_LEVELS = 100;
export const MOST_LOGGERS = 2000;

/** What the query's `terms` name stays listed, so that it can be unticked, and so do the well-known levels. */
export function limitFacets(all: Facets, terms: readonly Term[]): Facets {
  if (all.levels.length <= MOST_LEVELS && all.loggers.length <= MOST_LOGGERS) return all;
  const namedLevels = new Set([
    ...LEVEL_SPELLINGS,
    ...terms.flatMap((term) => (term.kind === 'level' ? term.level.toUpperCase() : [])),
  ]);
  const namedLoggers = new Set(terms.flatMap((term) => (term.kind === 'logger' ? term.name : [])));
  const levels = shortlist(all.levels, MOST_LEVELS, (name) => namedLevels.has(name.toUpperCase()));
  const loggers = shortlist(all.loggers, MOST_LOGGERS, (name) => namedLoggers.has(name));
  const unlisted = {
    levels: all.levels.length - levels.length,
    loggers: all.loggers.length - loggers.length,
    branches: unlistedByBranch(all.loggers, loggers),
  };
  return { ...all, levels, loggers, unlisted };
}

/** The wanted entries, the longest name, by which the table sizes its column, and then the busiest. */
function shortlist<Entry extends FacetCount>(
  entries: Entry[],
  most: number,
  isWanted: (name: string) => boolean,
): Entry[] {
  if (entries.length <= most) return entries;
  const longest = entries.reduce((best, entry) => (entry.name.length > best.name.length ? entry : best));
  const kept = new Set([...entries.filter(({ name }) => isWanted(name)), longest].slice(0, most));
  for (const entry of entries.toSorted((a, b) => b.count - a.count)) {
    if (kept.size === most) break;
    kept.add(entry);
  }
  return [...kept];
}

function unlistedByBranch(all: readonly FacetCount[], listed: readonly FacetCount[]): FacetCount[] {
  const inTree = new Set<string>();
  for (const logger of listed)
    for (let name: string | undefined = logger.name; name !== undefined; name = parentOf(name))
      inTree.add(name);

  const kept = new Set(listed);
  const branches = new Map<string, FacetCount>();
  for (const logger of all) {
    if (kept.has(logger)) continue;
    let name: string | undefined = logger.name;
    while (name !== undefined && !inTree.has(name)) name = parentOf(name);
    if (name !== undefined) addTo(branches, name, logger);
  }
  return [...branches.values()];
}

export function parentOf(logger: string): string | undefined {
  const dot = logger.lastIndexOf('.');
  return dot < 0 ? undefined : logger.slice(0, dot);
}

/** Adds a logger's records to the total that goes by `name`. */
export function addTo(totals: Map<string, FacetCount>, name: string, { count, included }: FacetCount): void {
  const total = totals.get(name);
  if (total) {
    total.count += count;
    total.included ||= included;
  } else totals.set(name, { name, count, included });
}
