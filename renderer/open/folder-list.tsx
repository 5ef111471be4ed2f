import { useVirtualizer } from '@tanstack/react-virtual';
import { FileText, Folder } from 'lucide-react';
import { useState, type MouseEvent, type RefObject } from 'react';
import { dispatchKey, listKeys } from '../controls/keys.ts';
import { TickBox } from '../controls/tick-box.tsx';
import { formatBytes, formatCount } from '../text/quantities.ts';
import { formatAge } from '../text/times.ts';
import type { Entry, Picker } from './use-picker.ts';

const ENTRY_HEIGHT = 28;

export function FolderList({ ref, picker }: { ref: RefObject<HTMLDivElement | null>; picker: Picker }) {
  const { entries, listing, ticked } = picker;
  const [activePath, setActivePath] = useState<string>();
  const [now] = useState(Date.now);
  const active = Math.max(
    0,
    entries.findIndex(({ path }) => path === activePath),
  );
  const current = entries[active];
  const virtualizer = useVirtualizer({
    count: entries.length,
    getScrollElement: () => ref.current,
    estimateSize: () => ENTRY_HEIGHT,
    overscan: 6,
  });

  const enter = (path: string) => {
    picker.enter(path);
    virtualizer.scrollToOffset(0);
  };
  const activate = (entry: Entry) => (entry.folder ? enter(entry.path) : picker.openPaths([entry.path]));
  const click = (event: MouseEvent, entry: Entry, index: number) => {
    // The second click of a double click may land on an entry of the folder that the first one entered.
    if (event.detail > 1) return;
    setActivePath(entry.path);
    if (event.shiftKey) {
      const range = entries.slice(Math.min(active, index), Math.max(active, index) + 1);
      picker.tick(range.map(({ path }) => path));
    } else if (!entry.folder || event.ctrlKey || event.metaKey) picker.toggle(entry);
    else enter(entry.path);
  };
  const keys = {
    ...listKeys(active, entries.length, (index) => {
      setActivePath(entries[index]?.path);
      virtualizer.scrollToIndex(index);
    }),
    Space: () => current && picker.toggle(current),
    Enter: () => (ticked.length > 0 ? picker.submit() : current && activate(current)),
    'Mod+Enter': () => picker.submit(),
    Backspace: () => listing?.parent && enter(listing.parent),
  };
  const items = virtualizer.getVirtualItems();

  return (
    <>
      <div
        ref={ref}
        className="picker-entries"
        role="listbox"
        aria-label="Folder contents"
        aria-multiselectable
        aria-activedescendant={items.some(({ index }) => index === active) ? `entry-${active}` : undefined}
        tabIndex={0}
        onKeyDown={(event) => dispatchKey(event, keys)}
      >
        <div style={{ height: virtualizer.getTotalSize(), paddingTop: items[0]?.start }}>
          {items.map(({ index }) => {
            const entry = entries[index]!;
            return (
              <div
                key={entry.path}
                id={`entry-${index}`}
                className="picker-entry"
                style={{ height: ENTRY_HEIGHT }}
                role="option"
                aria-label={entry.name}
                aria-selected={ticked.includes(entry.path)}
                data-active={index === active}
                onClick={(event) => click(event, entry, index)}
                onDoubleClick={() => entry.path === activePath && !entry.folder && activate(entry)}
              >
                <TickBox ticked={ticked.includes(entry.path)} onToggle={() => picker.toggle(entry)} />
                {entry.folder ? <Folder /> : <FileText />}
                <span className="clip">{entry.name}</span>
                <span className="count">{entry.folder ? '' : formatBytes(entry.bytes)}</span>
                <span className="count">{formatAge(entry.modified, now)}</span>
              </div>
            );
          })}
        </div>
      </div>
      {entries.length === 0 && <p className="picker-empty">{emptyReason(picker)}</p>}
      {listing && listing.omitted > 0 && (
        <p className="picker-omitted">
          {formatCount(listing.omitted)} more are not listed. Type a name or a glob to open them.
        </p>
      )}
    </>
  );
}

function emptyReason({ failure, listing }: Picker): string {
  if (failure) return failure;
  if (!listing) return 'Reading the folder…';
  return listing.entries.length === 0 ? 'This folder is empty.' : 'Nothing in this folder has such a name.';
}
