import './analysis.css';

import type { ReactNode } from 'react';
import { Problem } from '../controls/problem.tsx';

interface Props {
  headline: ReactNode;
  note?: ReactNode;
  /** Stands in place of the note. */
  failure?: string | null;
  /** Progress and buttons, at the right. */
  children?: ReactNode;
}

/** The line above the result of each analysis. */
export function SummaryBar({ headline, note, failure, children }: Props) {
  return (
    <div className="summary-bar">
      {headline && <strong>{headline}</strong>}
      {failure ? <Problem>{failure}</Problem> : <p className="faint clip">{note}</p>}
      {children}
    </div>
  );
}
