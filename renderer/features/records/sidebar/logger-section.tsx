import { useMemo, useState } from 'react';
import type { FacetCount, FoundLoggers, Result } from '../../../../app/protocol/records.ts';
import { ofKind } from '../../../../core/query/language/edit.ts';
import { loggerNodes, loggerTree, openDepth, type LoggerNode } from '../../../query/logger-tree.ts';
import { formatCount } from '../../../text/quantities.ts';
import { FacetList, type FacetEntry } from './facet-list.tsx';
import { FINDABLE_FROM, isFoundBy, NameFinder } from './name-finder.tsx';
import { Section } from './section.tsx';
import { resetOf } from './subset-sections.tsx';
import { termChoices } from './term-choices.ts';
import { useFoundLoggers } from './use-found-loggers.ts';

const COMFORTABLE_ENTRIES = 12;
const MOST_ENTRIES = 300;

interface Props {
  result: Result;
  /** Loggers to list even if they have no record. */
  silent?: readonly string[];
  decorate?: (node: LoggerNode) => Partial<FacetEntry>;
}

export function LoggerSection({ result, silent, decorate }: Props) {
  const { loggers: counted, unlisted, query } = result;
  const [folds, setFolds] = useState<ReadonlyMap<string, boolean>>(new Map());
  const [search, setSearch] = useState('');
  const answer = useFoundLoggers(search, MOST_ENTRIES, result);
  const logged = useMemo(() => loggerTree([...counted, ...(unlisted?.branches ?? [])]), [counted, unlisted]);
  // They come last, and start folded. Where the list is cut, a logger that it lacks may well have records.
  const others = unlisted?.loggers ? [] : missingFrom(counted, silent);
  const loggers = [...counted, ...others];
  const tree = others.length > 0 ? loggerTree(loggers) : logged;
  if (loggers.length === 0) return null;

  const depth = openDepth(logged, COMFORTABLE_ENTRIES);
  const isOpen = (node: LoggerNode) =>
    folds.get(node.name) ?? (node.depth < depth && (node.count > 0 || !silent));
  const found = () =>
    answer?.value ? withSilent(answer.value, answer.stale ? [] : silent) : loggerNodes(tree, () => true);
  const nodes = search
    ? found()
        .filter(isFoundBy(search))
        .map((node) => ({ ...node, label: node.name, depth: 0, children: [] }))
    : loggerNodes(tree, isOpen);
  const more = Math.max(0, nodes.length - MOST_ENTRIES) + (answer?.value?.more ?? 0);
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
      {!search && !!unlisted?.loggers && (
        <p className="facet-note">
          The busiest of {formatCount(counted.length + unlisted.loggers)} loggers. Find any other by name.
        </p>
      )}
      <FacetList
        label="Loggers"
        entries={entries}
        {...actions}
        onFold={(name, open) => setFolds(new Map(folds).set(name, open))}
      />
      {answer?.failure && <p className="facet-note">{answer.failure}</p>}
      {nodes.length === 0 && !answer?.stale && !answer?.failure && (
        <p className="facet-note">No logger has that in its name.</p>
      )}
      {more > 0 && (
        <p className="facet-note">
          {formatCount(more + (search ? 0 : (unlisted?.loggers ?? 0)))} more. Find them by name.
        </p>
      )}
    </Section>
  );
}

function missingFrom(counted: readonly FacetCount[], silent: readonly string[] = []): FacetCount[] {
  const names = new Set(counted.map(({ name }) => name));
  return silent.filter((name) => !names.has(name)).map((name) => ({ name, count: 0, included: false }));
}

/** Only a whole answer shows which loggers have no record. */
function withSilent({ loggers, more }: FoundLoggers, silent: Props['silent']): FacetCount[] {
  return more > 0 ? loggers : [...loggers, ...missingFrom(loggers, silent)];
}
