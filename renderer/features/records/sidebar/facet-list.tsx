import { ChevronRight, Minus } from 'lucide-react';
import { useId, useState, type MouseEvent, type ReactNode } from 'react';
import type { LevelBand } from '../../../../core/formats/level-names.ts';
import { copyText } from '../../../controls/clipboard.ts';
import { showContextMenu, type ContextItem } from '../../../controls/context-menu.tsx';
import { dispatchKey, listKeys } from '../../../controls/keys.ts';
import { TickBox } from '../../../controls/tick-box.tsx';
import { formatCount, formatShortCount } from '../../../text/quantities.ts';

export interface FacetEntry {
  name: string;
  label?: string;
  /** A note that stands after the label, in small print. */
  note?: string;
  /** The number of records, or null where that is not known. */
  count: number | null;
  /** The count is scaled up from a sample. */
  estimated?: boolean;
  ticked: boolean;
  /** Whether the query lets none of the entry's records through. */
  muted: boolean;
  excluded?: boolean;
  band?: LevelBand;
  /** For the entries of a tree. `open` is undefined for a leaf. */
  depth?: number;
  open?: boolean;
  /** Drawn before the count. `remark` says in words what it shows, and `actions` adds to the menu what it does. */
  control?: ReactNode;
  remark?: string;
  actions?: readonly ContextItem[];
}

export interface FacetActions {
  /** Shows only this entry's records or, if it is the only one chosen already, all records again. */
  onOnly: (name: string) => void;
  onToggle: (name: string) => void;
  onExclude: (name: string) => void;
  /** Folds or unfolds an entry. Giving this makes the list a tree. */
  onFold?: (name: string, open: boolean) => void;
}

interface Props extends FacetActions {
  label: string;
  entries: readonly FacetEntry[];
}

/** Counted entries whose clicks and keys edit the query. The list is one stop for Tab. */
export function FacetList({ label, entries, ...actions }: Props) {
  const { onOnly, onToggle, onExclude, onFold } = actions;
  const id = useId();
  const [activeName, setActiveName] = useState<string>();
  const active = Math.max(
    0,
    entries.findIndex(({ name }) => name === activeName),
  );
  const current = entries[active];
  if (!current) return null;

  const activate = (index: number) => {
    setActiveName(entries[index]?.name);
    document.getElementById(`${id}-${index}`)?.scrollIntoView({ block: 'nearest' });
  };
  const parent = entries.findLastIndex(
    ({ depth = 0 }, index) => index < active && depth < (current.depth ?? 0),
  );
  const keys = {
    ...listKeys(active, entries.length, activate),
    Enter: () => onOnly(current.name),
    Space: () => onToggle(current.name),
    '-': () => onExclude(current.name),
    ArrowRight: () =>
      current.open ? activate(active + 1) : current.open === false && onFold?.(current.name, true),
    ArrowLeft: () => (current.open ? onFold?.(current.name, false) : parent >= 0 && activate(parent)),
  };
  const showMenu = (event: MouseEvent, { name, ticked, excluded, actions: own = [] }: FacetEntry) => {
    const isOnly = ticked && entries.filter((entry) => entry.ticked).length === 1;
    const shown = name || '(empty)';
    showContextMenu(
      event,
      [
        { name: isOnly ? 'Show all' : `Show only ${shown}`, keys: ['Enter'], run: () => onOnly(name) },
        { name: `${ticked ? 'Untick' : 'Tick'} ${shown}`, keys: ['Space'], run: () => onToggle(name) },
        {
          name: `${excluded ? 'Stop excluding' : 'Exclude'} ${shown}`,
          keys: ['-'],
          run: () => onExclude(name),
        },
      ],
      own,
      [{ name: 'Copy', run: () => copyText(name, shown) }],
    );
  };

  return (
    <ul
      className="facet-list"
      role={onFold ? 'tree' : 'listbox'}
      aria-label={label}
      aria-multiselectable
      aria-activedescendant={`${id}-${active}`}
      tabIndex={0}
      onKeyDown={(event) => dispatchKey(event, keys)}
    >
      {entries.map((entry, index) => (
        <Entry
          key={entry.name}
          id={`${id}-${index}`}
          entry={entry}
          active={index === active}
          onPress={() => setActiveName(entry.name)}
          onMenu={(event) => showMenu(event, entry)}
          {...actions}
        />
      ))}
    </ul>
  );
}

interface EntryProps extends FacetActions {
  id: string;
  entry: FacetEntry;
  active: boolean;
  onPress: () => void;
  onMenu: (event: MouseEvent) => void;
}

function Entry({ id, entry, active, onPress, onMenu, onOnly, onToggle, onExclude, onFold }: EntryProps) {
  const {
    name,
    label = name,
    note,
    count,
    estimated,
    ticked,
    muted,
    excluded,
    band,
    depth = 0,
    open,
    control,
    remark,
  } = entry;
  const onClick = (event: MouseEvent) => {
    if (event.altKey) onExclude(name);
    else if (event.ctrlKey || event.metaKey || event.shiftKey) onToggle(name);
    else onOnly(name);
  };
  const instead = (action: () => void) => (event: MouseEvent) => {
    event.stopPropagation();
    action();
  };
  const about = estimated ? '~' : '';
  const description = `${name}${count === null ? '' : `, ${about}${formatCount(count)}`}${excluded ? ', excluded' : ''}${remark ? `, ${remark}` : ''}`;

  return (
    <li
      id={id}
      className="facet"
      role={onFold ? 'treeitem' : 'option'}
      aria-label={description}
      aria-selected={ticked}
      aria-level={onFold && depth + 1}
      aria-expanded={open}
      title={description}
      data-active={active}
      data-muted={muted || count === 0}
      data-excluded={excluded}
      onPointerDown={onPress}
      onClick={onClick}
      onContextMenu={onMenu}
    >
      <TickBox ticked={ticked} onToggle={() => onToggle(name)} />
      {onFold && (
        <span
          className="facet-fold"
          style={{ marginLeft: depth * 12 - 4 }}
          onClick={open === undefined ? undefined : instead(() => onFold(name, !open))}
        >
          {open !== undefined && <ChevronRight />}
        </span>
      )}
      {band && <span className="swatch" data-band={band} />}
      <span className="clip facet-name">{label || '(empty)'}</span>
      <span className="count spacer">{note}</span>
      <span
        className="facet-exclude"
        title={excluded ? 'Stop excluding' : 'Exclude'}
        onClick={instead(() => onExclude(name))}
      >
        <Minus />
      </span>
      {control}
      {count !== null && <span className="count">{about + formatShortCount(count)}</span>}
    </li>
  );
}
