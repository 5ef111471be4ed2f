// Sources and levels: short lists that start with everything ticked.
import { useShallow } from 'zustand/react/shallow';
import type { FacetCount, Result } from '../../../app/protocol/records.ts';
import { bandOf } from '../../../core/formats/level-names.ts';
import { chooseLevels, chooseSources, replaceKind, speaksOf } from '../../../core/query/edit.ts';
import { useSession } from '../../engine/session.ts';
import { editQuery } from '../../query/query-store.ts';
import { countOf } from '../../text/quantities.ts';
import { FacetList, type FacetActions, type FacetEntry } from './facet-list.tsx';
import { Section } from './section.tsx';

export function SourceSection({ result: { sources, query } }: { result: Result }) {
  const fileCounts = useSession(
    useShallow(({ workspace }) =>
      sources.map((source) => workspace?.sources.find(({ name }) => name === source.name)?.files.length ?? 0),
    ),
  );
  const names = sources.map(({ name }) => name);
  const entries = sources.map((source, index) => {
    const files = fileCounts[index]!;
    return { ...entryOf(source), note: files > 1 ? countOf(files, 'file') : undefined };
  });
  return (
    <Section title="Sources" onReset={resetOf(query, 'file')}>
      <FacetList
        label="Sources"
        entries={entries}
        {...subsetActions(sources, (text, chosen) => chooseSources(text, names, chosen))}
      />
    </Section>
  );
}

export function LevelSection({ result: { levels, query } }: { result: Result }) {
  if (levels.length === 0) return null;
  const entries = levels.map((level) => ({ ...entryOf(level), band: bandOf(level.levelno) }));
  return (
    <Section title="Levels" onReset={resetOf(query, 'level')}>
      <FacetList
        label="Levels"
        entries={entries.toReversed()}
        {...subsetActions(levels, (text, chosen) => chooseLevels(text, levels, chosen))}
      />
    </Section>
  );
}

export function resetOf(query: string, kind: 'file' | 'level' | 'logger') {
  return speaksOf(query, kind) && (() => editQuery((text) => replaceKind(text, kind)));
}

function entryOf({ name, count, included }: FacetCount): FacetEntry {
  return { name, count, ticked: included, muted: !included };
}

function subsetActions(
  all: readonly FacetCount[],
  choose: (text: string, chosen: ReadonlySet<string>) => string,
): FacetActions {
  const chosen = all.filter(({ included }) => included).map(({ name }) => name);
  const apply = (names: readonly string[]) => editQuery((text) => choose(text, new Set(names)));
  return {
    onOnly: (name) => apply(chosen.length === 1 && chosen[0] === name ? [] : [name]),
    onToggle: (name) =>
      apply(chosen.includes(name) ? chosen.filter((other) => other !== name) : [...chosen, name]),
  };
}
