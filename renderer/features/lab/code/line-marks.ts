// Tints lines of the code: those that a finding, an assumption or a fault is about, and those that the diagram changed.
import { StateField, type Extension, type Text } from '@codemirror/state';
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view';
import { isFromOutside } from '../../../controls/editor/editor.tsx';

export interface LineMark {
  line: number;
  kind: 'assumption' | 'finding' | 'fault' | 'changed';
}

function tints(marks: readonly LineMark[], text: Text): DecorationSet {
  return Decoration.set(
    marks.map(({ line, kind }) =>
      Decoration.line({ class: `lab-${kind}-line` }).range(
        text.line(Math.max(1, Math.min(line, text.lines))).from,
      ),
    ),
    true,
  );
}

/** The tints keep to their lines while the user types, until the code has been read again. */
export function markLines(marks: readonly LineMark[]): Extension {
  return StateField.define({
    create: ({ doc }) => tints(marks, doc),
    update: (before, edit) => (isFromOutside(edit) ? tints(marks, edit.newDoc) : before.map(edit.changes)),
    provide: (field) => EditorView.decorations.from(field),
  });
}

export const markChanges: Extension = StateField.define({
  create: () => Decoration.none,
  update(before, edit) {
    if (!edit.docChanged) return before;
    if (!isFromOutside(edit)) return Decoration.none;
    const { startState, newDoc } = edit;
    const known = new Set(startState.doc.iterLines());
    const marks = Array.from(newDoc.iterLines()).flatMap((text, place) =>
      known.has(text) ? [] : { line: place + 1, kind: 'changed' as const },
    );
    // When most lines are new, it is another set-up and no change to this one.
    return marks.length > newDoc.lines / 3 && marks.length > 3 ? Decoration.none : tints(marks, newDoc);
  },
  provide: (field) => EditorView.decorations.from(field),
});
