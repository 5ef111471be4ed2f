import { Bookmark, ClipboardPaste, Code, Redo2, Share, Undo2 } from 'lucide-react';
import { useState } from 'react';
import { Flyout } from '../../controls/flyout.tsx';
import { IconButton } from '../../controls/icon-button.tsx';
import { toggleCode, useCodePlace } from './code/code-view.ts';
import { useLab } from './state/lab-store.ts';
import { redo, undo } from './state/setup-history.ts';
import { ExportDialog } from './transfer/export-dialog.tsx';
import { ReadDialog } from './transfer/read-dialog.tsx';
import { SavedSetups } from './transfer/saved-setups.tsx';

export function LabActions() {
  const canUndo = useLab((lab) => lab.past.length > 0);
  const canRedo = useLab((lab) => lab.future.length > 0);
  const [open, setOpen] = useState<'read' | 'export' | 'saved' | null>(null);
  const showsCode = useCodePlace() !== null;
  const close = () => setOpen(null);
  return (
    <>
      <IconButton icon={Undo2} label="Undo" keys="Mod+Z" disabled={!canUndo} onClick={undo} />
      <IconButton icon={Redo2} label="Redo" keys="Mod+Shift+Z" disabled={!canRedo} onClick={redo} />
      <button
        type="button"
        className="button"
        title="The set-up as Python"
        aria-label="Code"
        aria-pressed={showsCode}
        onClick={toggleCode}
      >
        <Code />
        <span className="where-room">Code</span>
      </button>
      <button
        type="button"
        className="button"
        title="Paste or open your own logging code or config"
        onClick={() => setOpen('read')}
      >
        <ClipboardPaste />
        <span className="where-room">Your config</span>
      </button>
      <Flyout
        label="Saved set-ups"
        open={open === 'saved'}
        onOpenChange={(isOpen) => setOpen(isOpen ? 'saved' : null)}
        trigger={
          <button type="button" className="button" title="Saved set-ups">
            <Bookmark />
            <span className="where-room">Saved</span>
          </button>
        }
      >
        <SavedSetups onOpen={close} />
      </Flyout>
      <button type="button" className="button" title="Export this set-up" onClick={() => setOpen('export')}>
        <Share />
        <span className="where-room">Export</span>
      </button>
      {open === 'read' && <ReadDialog onClose={close} />}
      {open === 'export' && <ExportDialog onClose={close} />}
    </>
  );
}
