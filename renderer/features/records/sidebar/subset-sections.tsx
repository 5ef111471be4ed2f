// The sidebar's sections for sources and levels. As in the other lists, no tick at all means all.
import { useState } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { FacetCount, Result } from '../../../../app/protocol/records.ts';
import { bandOf } from '../../../../core/formats/level-names.ts';
import {
  chooseLevels,
  chooseSources,
  levelTerm,
  ofKind,
  replaceKind,
  speaksOf,
} from '../../../../core/query/language/edit.ts';
import { useSession } from '../../../engine/session.ts';
import { editQuery } from '../../../query/query-store.ts';
import { countOf, formatCount } from '../../../text/quantities.ts';
import { FacetList, type FacetActions, type FacetEntry } from './facet-list.tsx';
import { FINDABLE_FROM, isFoundBy, NameFinder } from './name-finder.tsx';
import { Section } from './section.tsx';
import { termChoices } from './term-choices.ts';

/** A longer list would push the levels and loggers out of sight, and be slow to draw. */
const MOST_OF_MANY_SOURCES = 10;

export function SourceSection({ result: { sources, query } }: { result: Result }) {
  const [search, setSearch] = useState('');
  const isLong = sources.length >= FINDABLE_FROM;
  const found = isLong ? sources.filter(isFoundBy(search)) : sources;
  const listed = isLong ? shortlist(found) : found;
  const fileCounts = useSession(
    useShallow(({ workspace }) =>
      listed.map((source) => workspace?.sources.find(({ name }) => name === source.name)?.files.length ?? 0),
    ),
  );
  const names = sources.map(({ name }) => name);
  const entries = listed.map((source, index) => {
    const files = fileCounts[index]!;
    return { ...entryOf(source, sources), note: files > 1 ? countOf(files, 'file') : undefined };
  });
  return (
    <Section title="Sources" onReset={resetOf(query, 'file')}>
      {isLong && <NameFinder label="Find a source" text={search} onChange={setSearch} />}
      <FacetList
        label="Sources"
        entries={entries}
        {...subsetActions(sources, (text, chosen) => chooseSources(text, names, chosen))}
      />
      {isLong && found.length === 0 && <p className="facet-note">No source has that in its name.</p>}
      {found.length > listed.length && (
        <p className="facet-note">{formatCount(found.length - listed.length)} more. Find them by name.</p>
      )}
    </Section>
  );
}

/** The sources to list: the first few, and then a few whose tick differs from that of most. */
function shortlist(sources: readonly FacetCount[]): FacetCount[] {
  const areMostIncluded = 2 * sources.filter(({ included }) => included).length > sources.length;
  const exceptions = sources
    .slice(MOST_OF_MANY_SOURCES)
    .filter(({ included }) => included !== areMostIncluded);
  return [...sources.slice(0, MOST_OF_MANY_SOURCES), ...exceptions.slice(0, MOST_OF_MANY_SOURCES)];
}

export function LevelSection({ result: { levels, unlisted, query } }: { result: Result }) {
  if (levels.length === 0) return null;
  // The shortest query for some of a cut list's levels could let the unlisted ones through, so there each tick is a term.
  const byTerm = unlisted?.levels
    ? termChoices(query, ofKind('level'), (name) => levelTerm(name))
    : undefined;
  const entries = levels.map((level) => ({
    ...entryOf(level, levels),
    ...byTerm?.stateOf(level.name),
    band: bandOf(level.levelno),
  }));
  return (
    <Section title="Levels" onReset={resetOf(query, 'level')}>
      {!!unlisted?.levels && (
        <p className="facet-note">
          The busiest of {formatCount(levels.length + unlisted.levels)} levels. Type any other in the filter
          box.
        </p>
      )}
      <FacetList
        label="Levels"
        entries={entries.toReversed()}
        {...(byTerm?.actions ?? subsetActions(levels, (text, chosen) => chooseLevels(text, levels, chosen)))}
      />
    </Section>
  );
}

export function resetOf(query: string, kind: 'file' | 'level' | 'logger') {
  return speaksOf(query, kind) && (() => editQuery((text) => replaceKind(text, kind)));
}

const isNarrowed = (all: readonly FacetCount[]) => all.some(({ included }) => !included);

function entryOf({ name, count, included }: FacetCount, all: readonly FacetCount[]): FacetEntry {
  return { name, count, ticked: included && isNarrowed(all), muted: !included };
}

function subsetActions(
  all: readonly FacetCount[],
  choose: (text: string, chosen: ReadonlySet<string>) => string,
): FacetActions {
  const included = all.filter((entry) => entry.included).map(({ name }) => name);
  const ticked = isNarrowed(all) ? included : [];
  const apply = (names: readonly string[]) => editQuery((text) => choose(text, new Set(names)));
  const without = (name: string) => included.filter((other) => other !== name);
  return {
    onOnly: (name) => apply(included.length === 1 && included[0] === name ? [] : [name]),
    onToggle: (name) => apply(ticked.includes(name) ? without(name) : [...ticked, name]),
    onExclude: (name) => included.includes(name) && apply(without(name)),
  };
}
