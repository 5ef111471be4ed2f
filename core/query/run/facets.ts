// The counts beside levels, loggers and sources.
import type { Store } from '../../store/store.ts';
import type { FacetCount, Facets } from '../language/results.ts';
import { limitFacets } from './facet-limits.ts';
import type { Selection } from './selection.ts';

export const byName = (a: FacetCount, b: FacetCount): number => (a.name < b.name ? -1 : 1);

export function countFacets(store: Store, selection: Selection): Facets {
  const facets = limitFacets(countAllFacets(store, selection), selection.kindTerms);
  return {
    ...facets,
    levels: facets.levels.toSorted((a, b) => (a.levelno ?? -1) - (b.levelno ?? -1) || byName(a, b)),
    loggers: facets.loggers.toSorted(byName),
  };
}

/** Every level and logger, however many, in the order in which they were met. */
export function countAllFacets(store: Store, selection: Selection): Facets {
  // Record counts by `KindRuling.number`, with holes for the kinds that are gone.
  const byKind: (number | undefined)[] = [];
  const sources = new Map<string, FacetCount>();
  for (const file of store.files) {
    const allowsFile = selection.allowsFile(file);
    const source = entryOf(sources, { name: file.source.family.name, count: 0, included: false });
    source.included ||= allowsFile;
    for (const block of file.blocks) {
      const { found, kindMatches } = selection.of(block);
      for (let kind = 0; kind < kindMatches.length; kind++) {
        const { number, level, logger } = kindMatches[kind]!;
        if (level && logger) source.count += found[kind]!;
        byKind[number] = (byKind[number] ?? 0) + (allowsFile ? found[kind]! : 0);
      }
    }
  }

  const levels = new Map<string, Facets['levels'][number]>();
  const loggers = new Map<string, FacetCount>();
  for (const allows of selection.kindMatches) {
    const { kind, number } = allows;
    const count = byKind[number];
    if (count === undefined) continue;
    if (kind.level) {
      const { name, number: levelno } = kind.level;
      entryOf(levels, { name, levelno, count: 0, included: allows.level }).count += allows.logger ? count : 0;
    }
    if (kind.logger !== null) {
      entryOf(loggers, { name: kind.logger, count: 0, included: allows.logger }).count += allows.level
        ? count
        : 0;
    }
  }
  return { levels: [...levels.values()], loggers: [...loggers.values()], sources: [...sources.values()] };
}

function entryOf<Entry extends FacetCount>(entries: Map<string, Entry>, fresh: Entry): Entry {
  if (!entries.has(fresh.name)) entries.set(fresh.name, fresh);
  return entries.get(fresh.name)!;
}
