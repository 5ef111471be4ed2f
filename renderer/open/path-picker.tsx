import './path-picker.css';

import { ArrowUp, ChevronRight, House } from 'lucide-react';
import { useLayoutEffect, useRef } from 'react';
import type { OpenRequest } from '../../app/protocol/workspace.ts';
import { Dialog } from '../controls/dialog.tsx';
import { IconButton } from '../controls/icon-button.tsx';
import { dispatchKey } from '../controls/keys.ts';
import { Problem } from '../controls/problem.tsx';
import { countOf } from '../text/quantities.ts';
import { FolderList } from './folder-list.tsx';
import { hidePicker, useOpening } from './opening.ts';
import { ReadingFields } from './reading-fields.tsx';
import { usePicker, type Picker } from './use-picker.ts';

/** Chooses paths on the engine's machine, which need not be the browser's. */
export function PathPicker({ start }: { start: OpenRequest }) {
  const picker = usePicker(start);
  const { refusal, busy, isAdding } = useOpening();
  const verb = isAdding ? 'Add' : 'Open';
  const list = useRef<HTMLDivElement>(null);
  const box = useRef<HTMLInputElement>(null);
  // The first folder arrives a moment after the dialog. Whatever is typed or pasted next takes its place.
  const showsFirstFolder = useRef(true);
  useLayoutEffect(() => {
    if (!picker.listing || !showsFirstFolder.current) return;
    showsFirstFolder.current = false;
    if (!picker.isTyped) box.current?.setSelectionRange(0, picker.path.length);
  });
  const labels = {
    ticked: `${verb} ${countOf(picker.ticked.length, 'item')}`,
    typed: verb,
    folder: `${verb} this folder`,
  };

  return (
    <Dialog title={`${verb} logs`} className="picker" onClose={hidePicker}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          picker.submit();
        }}
      >
        <input
          ref={box}
          className="text-box mono"
          aria-label="Path"
          placeholder={`A log, a folder, ${isAdding ? '' : 'a logging config, '}or a glob such as /var/log/shop/*.log`}
          spellCheck={false}
          autoComplete="off"
          data-first-focus={start.paths.length === 0 || undefined}
          value={picker.path}
          onChange={(event) => picker.type(event.target.value)}
          onKeyDown={(event) => dispatchKey(event, { ArrowDown: () => list.current?.focus() })}
        />
        <div className="picker-folder">
          <Crumbs picker={picker} />
          <FolderList ref={list} picker={picker} />
        </div>
        {!isAdding && (
          <ReadingFields
            reading={picker.reading}
            unfolded={start.paths.length > 0}
            onChange={picker.setReading}
          />
        )}
        {refusal && <Problem>{refusal}</Problem>}
        <div className="picker-actions">
          <span className="faint clip spacer">Rotated backups are found and read with their log.</span>
          <button type="button" className="button outlined" onClick={hidePicker}>
            Cancel
          </button>
          <button type="submit" className="button primary" disabled={busy}>
            {busy ? 'Opening…' : labels[picker.target]}
          </button>
        </div>
      </form>
    </Dialog>
  );
}

function Crumbs({ picker }: { picker: Picker }) {
  const { parent, crumbs = [] } = picker.listing ?? {};
  return (
    <nav className="picker-crumbs" aria-label="Folders above">
      <IconButton
        small
        icon={ArrowUp}
        label="Parent folder"
        disabled={!parent}
        onClick={() => parent && picker.enter(parent)}
      />
      <IconButton small icon={House} label="Home folder" onClick={() => picker.enter('~')} />
      <ol>
        {crumbs.map(({ name, path }, index) => (
          <li key={path}>
            {index > 0 && <ChevronRight />}
            <button type="button" className="clip" onClick={() => picker.enter(path)}>
              {name}
            </button>
          </li>
        ))}
      </ol>
    </nav>
  );
}
