// CodeMirror as a controlled text box. Whoever uses it adds the language, the keys and the frame.
import './editor.css';

import { history, historyKeymap, isolateHistory, standardKeymap } from '@codemirror/commands';
import { Annotation, Compartment, Prec, type Extension, type Transaction } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { useEffectEvent, useLayoutEffect, useRef } from 'react';
import { withinStylePolicy } from './style-policy.ts';

interface Props {
  /** The id of the element that takes the focus. */
  id: string;
  label: string;
  text: string;
  /** Called for the user's edits, and not when `text` changes. */
  onChange: (text: string) => void;
  /** Must be memoized: the editor is configured again whenever this changes. */
  extensions: Extension;
  /** The text is long, and is read from its top. A new `text` then changes only what differs, and shows that place. */
  isDocument?: boolean;
}

const fromOutside = Annotation.define<true>();
const given = new Compartment();

const BASICS = [
  history(),
  // The fuller `defaultKeymap` would take Alt with an arrow, which walks through the queries.
  Prec.low(keymap.of([...standardKeymap, ...historyKeymap])),
  withinStylePolicy,
];

export function findEditor(id: string): EditorView | null {
  const content = document.getElementById(id);
  return content && EditorView.findFromDOM(content);
}

/** Whether a change came from the `text` prop, and not from the user. */
export function isFromOutside(change: Transaction): boolean {
  return change.annotation(fromOutside) === true;
}

export function Editor({ id, label, text, onChange, extensions, isDocument = false }: Props) {
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const report = useEffectEvent(onChange);
  const create = useEffectEvent(
    () =>
      new EditorView({
        parent: parent.current!,
        doc: text,
        selection: { anchor: isDocument ? 0 : text.replaceAll('\r\n', '\n').length },
        extensions: [
          given.of(extensions),
          BASICS,
          EditorView.contentAttributes.of({ id, 'aria-label': label, tabindex: '0' }),
          EditorView.updateListener.of(({ docChanged, transactions, state }) => {
            if (docChanged && !transactions.some(isFromOutside)) report(state.doc.toString());
          }),
        ],
      }),
  );

  useLayoutEffect(() => {
    const created = (view.current = create());
    return () => created.destroy();
  }, []);
  useLayoutEffect(() => (isDocument ? showDifference : showText)(view.current!, text), [text, isDocument]);
  useLayoutEffect(() => {
    if (given.get(view.current!.state) !== extensions)
      view.current!.dispatch({ effects: given.reconfigure(extensions) });
  }, [extensions]);

  return <div ref={parent} className="editor" />;
}

function showText(view: EditorView, text: string): void {
  // The user's own edits come back here. Writing them again would move the caret and break off a composition.
  if (text === view.state.doc.toString()) return;
  const insert = view.state.toText(text);
  view.dispatch({
    changes: { from: 0, to: view.state.doc.length, insert },
    selection: { anchor: insert.length },
    annotations: [fromOutside.of(true), isolateHistory.of('full')],
    scrollIntoView: view.hasFocus,
  });
}

function showDifference(view: EditorView, text: string): void {
  const [before, after] = [view.state.doc.toString(), view.state.toText(text).toString()];
  if (before === after) return;
  const shortest = Math.min(before.length, after.length);
  let [from, kept] = [0, 0];
  while (from < shortest && before[from] === after[from]) from++;
  while (from + kept < shortest && before.at(-1 - kept) === after.at(-1 - kept)) kept++;
  view.dispatch({
    changes: { from, to: before.length - kept, insert: after.slice(from, after.length - kept) },
    effects: EditorView.scrollIntoView(from, { yMargin: 48 }),
    annotations: [fromOutside.of(true), isolateHistory.of('full')],
  });
}
