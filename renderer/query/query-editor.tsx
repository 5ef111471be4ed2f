// The text of the query box, with its colours, suggestions and faults.
import { EditorView } from '@codemirror/view';
import { CircleAlert } from 'lucide-react';
import { useLayoutEffect, useMemo, useRef, useState } from 'react';
import type { QueryProblem } from '../../app/protocol/api.ts';
import { Editor, findEditor } from '../controls/editor/editor.tsx';
import { isListOpen } from '../controls/editor/suggestion-list.ts';
import { leaveKeys, QUERY_EXTENSIONS } from './query-extensions.ts';
import { EDITOR_ID } from './query-field.ts';
import { squiggleUnder } from './query-marks.ts';
import { typeQuery, useQuery } from './query-store.ts';

const FAULT_ID = 'query-fault';
const INVALID = EditorView.contentAttributes.of({ 'aria-invalid': 'true', 'aria-describedby': FAULT_ID });

export function QueryEditor({ text, onLeave }: { text: string; onLeave: () => void }) {
  const fault = useQuery((query) => query.fault);
  const [isSuggesting, setSuggesting] = useState(false);
  const extensions = useMemo(
    () => [
      QUERY_EXTENSIONS,
      leaveKeys(onLeave),
      EditorView.updateListener.of(({ state }) => setSuggesting(isListOpen(state))),
      fault ? [squiggleUnder(fault), INVALID] : [],
    ],
    [onLeave, fault],
  );

  return (
    <>
      <Editor id={EDITOR_ID} label="Filter" text={text} onChange={typeQuery} extensions={extensions} />
      {fault && !isSuggesting && <FaultMessage fault={fault} />}
    </>
  );
}

/** Hangs beneath the fault's column, and follows it as the text scrolls. */
function FaultMessage({ fault }: { fault: QueryProblem }) {
  const message = useRef<HTMLParagraphElement>(null);
  useLayoutEffect(() => {
    const view = findEditor(EDITOR_ID)!;
    const { style, parentElement: box } = message.current!;
    const place = () => {
      const column = view.coordsAtPos(Math.min(fault.start, view.state.doc.length));
      if (column) style.setProperty('--column', `${column.left - box!.getBoundingClientRect().left}px`);
    };
    place();
    view.scrollDOM.addEventListener('scroll', place);
    return () => view.scrollDOM.removeEventListener('scroll', place);
  }, [fault]);

  return (
    <p ref={message} id={FAULT_ID} className="floating query-fault" role="alert">
      <CircleAlert />
      <span>
        Column {fault.start + 1}: {fault.reason}
      </span>
    </p>
  );
}
