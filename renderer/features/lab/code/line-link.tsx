import { showLine } from './code-view.ts';

export function LineLink({ line }: { line: number | null | undefined }) {
  if (typeof line !== 'number') return null;
  return (
    <button
      type="button"
      className="lab-line-link"
      title="Show it in the code"
      onClick={() => showLine(line)}
    >
      Line {line}
    </button>
  );
}
