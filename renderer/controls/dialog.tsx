import { X } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { returnFocus } from './focus.ts';
import { IconButton } from './icon-button.tsx';

interface Props {
  title: string;
  className: string;
  onClose: () => void;
  children: ReactNode;
}

/** A modal dialog, open for as long as it is drawn. Focus starts on its `data-first-focus` element. */
export function Dialog({ title, className, onClose, children }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => {
    const opener = document.activeElement;
    dialog.current?.showModal();
    dialog.current?.querySelector<HTMLElement>('[data-first-focus]')?.focus();
    // The browser gives the focus back when a dialog is closed, but not when it ceases to be drawn.
    return () => void returnFocus(opener);
  }, []);

  return (
    <dialog ref={dialog} className={`floating dialog ${className}`} aria-label={title} onClose={onClose}>
      <div className="dialog-title">
        <h2>{title}</h2>
        <IconButton icon={X} label="Close" onClick={() => dialog.current?.close()} />
      </div>
      {children}
    </dialog>
  );
}
