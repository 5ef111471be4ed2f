import './query-box.css';

import { ListFilter, X } from 'lucide-react';
import { useEffect, useLayoutEffect, useState } from 'react';
import { IconButton } from '../controls/icon-button.tsx';
import { reportFailure } from '../engine/toasts.ts';
import type { QueryEditor } from './query-editor.tsx';
import { EDITOR_ID, focusQuery, HINT } from './query-field.ts';
import { textOf } from './query-history.ts';
import { setQuery, typeQuery, useQuery } from './query-store.ts';
import { SyntaxHelp } from './syntax-help.tsx';

/** The editor is a third of the page's code, so the first rows go before it. */
const EDITOR_DELAY = 250;

let Editor: typeof QueryEditor | undefined;

/** `onLeave` moves the focus to the results. */
export function QueryBox({ onLeave }: { onLeave: () => void }) {
  const text = useQuery((query) => textOf(query.history)).replace(/[\r\n]/g, ' ');
  const [arrival, setArrival] = useState<{ hadFocus: boolean }>();
  useEffect(() => {
    if (Editor) return;
    const load = async () => {
      Editor = (await import('./query-editor.tsx')).QueryEditor;
      setArrival({ hadFocus: document.activeElement?.id === EDITOR_ID });
    };
    const timer = setTimeout(() => void load().catch(reportFailure), EDITOR_DELAY);
    return () => clearTimeout(timer);
  }, []);
  useLayoutEffect(() => {
    if (arrival?.hadFocus) focusQuery();
  }, [arrival]);

  return (
    <div className="query-box mono">
      <ListFilter />
      {Editor ? (
        <Editor text={text} onLeave={onLeave} />
      ) : (
        <input
          id={EDITOR_ID}
          aria-label="Filter"
          placeholder={HINT}
          spellCheck={false}
          value={text}
          onChange={(event) => typeQuery(event.target.value)}
        />
      )}
      {text && <IconButton small icon={X} label="Clear the query" onClick={() => setQuery('')} />}
      <SyntaxHelp />
    </div>
  );
}
