import './patterns.css';

import { LoaderCircle, SearchX } from 'lucide-react';
import { useState } from 'react';
import type { PatternReport } from '../../app/protocol/patterns.ts';
import { Placard } from '../controls/placard.tsx';
import { Problem } from '../controls/problem.tsx';
import { useSession } from '../engine/session.ts';
import { QueryBar } from '../query/query-bar.tsx';
import { TimeChart } from '../records/histogram/time-chart.tsx';
import { countOf, formatCount, formatShare } from '../text/quantities.ts';
import { focusPatterns, PatternTable } from './pattern-table.tsx';
import { usePatterns } from './use-patterns.ts';

const PAGE = 200;

export function PatternsView() {
  const summary = useSession((session) => session.summary);
  const [limit, setLimit] = useState(PAGE);
  const { report, failure, progress } = usePatterns(limit);

  return (
    <>
      <QueryBar onLeave={focusPatterns}>{null}</QueryBar>
      {summary?.histogram && <TimeChart histogram={summary.histogram} query={summary.query} />}
      <section className="patterns" aria-label="Patterns">
        {failure && <Problem>{failure}</Problem>}
        {report?.total === 0 && progress === null ? (
          <Placard icon={SearchX} title="No patterns">
            There are no records to group. Widen the query to see some.
          </Placard>
        ) : (
          <>
            <header>
              {report && <h2>{countOf(report.total, 'pattern')}</h2>}
              <span className="faint clip spacer">
                {report && summary?.histogram && comparisonOf(report)}
              </span>
              {progress !== null && (
                <span className="count patterns-progress">
                  <LoaderCircle /> Grouping, {formatShare(progress)}
                </span>
              )}
            </header>
            {report && (
              <div className="patterns-list">
                <PatternTable report={report} />
                <footer>
                  {report.total > report.patterns.length && (
                    <button type="button" className="button outlined" onClick={() => setLimit(limit + PAGE)}>
                      Show more of the other {formatCount(report.total - report.patterns.length)}
                    </button>
                  )}
                  {report.ungrouped > 0 && (
                    <p className="faint">
                      Too varied to group: {countOf(report.ungrouped, 'record')}. Narrow the query to see
                      their patterns.
                    </p>
                  )}
                </footer>
              </div>
            )}
          </>
        )}
      </section>
    </>
  );
}

function comparisonOf({ range, changed }: PatternReport): string {
  if (!range) return 'Drag across the chart to see what is new or far more frequent in a time range.';
  if (range.elsewhere === 0) return 'No records lie outside this time range to compare it with.';
  const subject = changed === 0 ? 'None is' : `${formatCount(changed)} ${changed === 1 ? 'is' : 'are'}`;
  return `${subject} new or far more frequent in this time range than in the other ${countOf(range.elsewhere, 'record')}.`;
}
