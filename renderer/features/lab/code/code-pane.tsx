// The set-up as Python. An edit here changes the diagram, and an edit there changes this.
import './code.css';

import { EditorView } from '@codemirror/view';
import { Copy, X } from 'lucide-react';
import { useEffect, useMemo } from 'react';
import { copyText } from '../../../controls/clipboard.ts';
import { Editor, findEditor } from '../../../controls/editor/editor.tsx';
import { IconButton } from '../../../controls/icon-button.tsx';
import { Problem } from '../../../controls/problem.tsx';
import { useLab } from '../state/lab-store.ts';
import { typeCode } from '../state/setup-history.ts';
import { Sentence } from '../wording/sentence.tsx';
import { lineOf, toggleCode, useCodeView } from './code-view.ts';
import { LineLink } from './line-link.tsx';
import { markChanges, markLines, type LineMark } from './line-marks.ts';
import { PYTHON_EDITING } from './python-editing.ts';

const EDITOR_ID = 'lab-python';

export function CodePane() {
  const text = useLab(({ ownCode, writtenCode }) => ownCode?.text ?? writtenCode?.code ?? '');
  const fault = useLab((lab) => lab.ownCode?.fault);
  const isFromFile = useLab((lab) => lab.ownCode?.context.path !== undefined);
  const marks = useMarks();
  const extensions = useMemo(() => [PYTHON_EDITING, markChanges, markLines(marks)], [marks]);
  const sought = useCodeView((view) => view.sought);
  useEffect(() => {
    if (!sought) return;
    selectLine(sought.line);
    useCodeView.setState({ sought: null });
  }, [sought]);

  return (
    <section className="lab-python" aria-label="Code">
      <div className="lab-row">
        <h2 className="caption">Python</h2>
        <span className="faint clip spacer">
          {isFromFile ? 'A copy: your file is not changed' : 'Read, and never run'}
        </span>
        <IconButton small icon={Copy} label="Copy the code" onClick={() => copyText(text, 'the code')} />
        <IconButton small icon={X} label="Hide the code" onClick={toggleCode} />
      </div>
      <Editor
        id={EDITOR_ID}
        label="Python"
        text={text}
        onChange={typeCode}
        extensions={extensions}
        isDocument
      />
      {fault && (
        <div className="lab-code-fault">
          <Problem>
            <Sentence>{fault.text}</Sentence>
          </Problem>
          <p className="lab-row faint">
            <span className="spacer">The picture is of the last code that worked.</span>
            <LineLink line={fault.line} />
          </p>
        </div>
      )}
    </section>
  );
}

function useMarks(): LineMark[] {
  const findings = useLab((lab) => lab.picture?.findings);
  const writtenCode = useLab((lab) => lab.writtenCode);
  const assumptions = useLab((lab) => lab.ownCode?.assumptions);
  const fault = useLab((lab) => lab.ownCode?.fault);
  return useMemo(() => {
    const marksAt = (kind: LineMark['kind'], lines: (number | null | undefined)[] = []) =>
      lines.flatMap((line) => (typeof line === 'number' ? { line, kind } : []));
    // The other lines are those of the last code that could be read.
    if (fault) return marksAt('fault', [fault.line]);
    return [
      ...marksAt(
        'assumption',
        assumptions?.map(({ line }) => line),
      ),
      ...marksAt(
        'finding',
        findings?.map((finding) => lineOf(finding, writtenCode)),
      ),
    ];
  }, [findings, writtenCode, assumptions, fault]);
}

function selectLine(number: number): void {
  const view = findEditor(EDITOR_ID);
  if (!view) return;
  const { from, to, text } = view.state.doc.line(Math.min(number, view.state.doc.lines));
  view.focus();
  view.dispatch({
    selection: { anchor: to, head: from + text.search(/\S|$/) },
    effects: EditorView.scrollIntoView(from, { y: 'center' }),
  });
}
