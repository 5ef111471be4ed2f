import { useMemo, useState } from 'react';
import type { Result } from '../../../../app/protocol/records.ts';
import { ofKind } from '../../../../core/query/language/edit.ts';
import { loggerNodes, loggerTree, openDepth, type LoggerNode } from '../../../query/logger-tree.ts';
import { formatCount } from '../../../text/quantities.ts';
import { FacetList, type FacetEntry } from './facet-list.tsx';
import { FINDABLE_FROM, isFoundBy, NameFinder } from './name-finder.tsx';
import { Section } from './section.tsx';
import { resetOf } from './subset-sections.tsx';
import { termChoices } from './term-choices.ts';

const COMFORTABLE_ENTRIES = 12;
const MOST_ENTRIES = 300;

interface Props {
  result: Result;
  /** Loggers to list even if they have no record. */
  silent?: readonly string[];
  decorate?: (node: LoggerNode) => Partial<FacetEntry>;
}

export function LoggerSection({ result: { loggers: counted, query }, silent, decorate }: Props) {
  const [folds, setFolds] = useState<ReadonlyMap<string, boolean>>(new Map());
  const [search, setSearch] = useState('');
  const logged = useMemo(() => loggerTree(counted), [counted]);
  const names = new Set(counted.map(({ name }) => name));
  // They come last, and start folded.
  const others = (silent ?? []).filter((name) => !names.has(name));
  const loggers = [...counted, ...others.map((name) => ({ name, count: 0, included: false }))];
  const tree = others.length > 0 ? loggerTree(loggers) : logged;
  if (loggers.length === 0) return null;

  const depth = openDepth(logged, COMFORTABLE_ENTRIES);
  const isOpen = (node: LoggerNode) =>
    folds.get(node.name) ?? (node.depth < depth && (node.count > 0 || !silent));
  const nodes = search
    ? loggerNodes(tree, () => true)
        .filter(isFoundBy(search))
        .map((node) => ({ ...node, label: node.name, depth: 0, children: [] }))
    : loggerNodes(tree, isOpen);
  const { actions, stateOf } = termChoices(query, ofKind('logger'), (name) => ({
    kind: 'logger',
    name,
    descendants: true,
  }));
  const entries = nodes.slice(0, MOST_ENTRIES).map((node) => ({
    ...node,
    ...stateOf(node.name),
    muted: !node.included,
    open: node.children.length > 0 ? isOpen(node) : undefined,
    ...decorate?.(node),
  }));

  return (
    <Section title="Loggers" onReset={resetOf(query, 'logger')}>
      {loggers.length >= FINDABLE_FROM && (
        <NameFinder label="Find a logger" text={search} onChange={setSearch} />
      )}
      <FacetList
        label="Loggers"
        entries={entries}
        {...actions}
        onFold={(name, open) => setFolds(new Map(folds).set(name, open))}
      />
      {nodes.length === 0 && <p className="facet-note">No logger has that in its name.</p>}
      {nodes.length > MOST_ENTRIES && (
        <p className="facet-note">{formatCount(nodes.length - MOST_ENTRIES)} more. Find them by name.</p>
      )}
    </Section>
  );
}
