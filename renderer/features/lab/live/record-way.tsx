import { X } from 'lucide-react';
import type { RecordWay } from '../../../../app/protocol/instrument.ts';
import { IconButton } from '../../../controls/icon-button.tsx';
import { StepList } from '../panels/step-list.tsx';
import { useLive } from '../state/live-store.ts';
import { Sentence } from '../wording/sentence.tsx';

/** The steps that one record took, as its process saw them at the time. */
export function RecordWayPanel({ way }: { way: RecordWay | null }) {
  return (
    <section className="lab-journey" aria-label="The way of the record">
      <div className="lab-row">
        <h2 className="caption spacer">A record's way</h2>
        {way && (
          <IconButton small icon={X} label="Clear the way" onClick={() => useLive.setState({ way: null })} />
        )}
      </div>
      <div className="lab-steps" tabIndex={0} role="group" aria-label="Steps">
        {way ? (
          <>
            <p className="lab-gate lab-origin live-record">
              <span className="level-name" data-band={way.level.toLowerCase()}>
                {way.level}
              </span>
              <span className="clip" title={way.message}>
                {way.message}
              </span>
            </p>
            <p className="lab-summary" role="status">
              <Sentence>{way.trace.summary}</Sentence>
            </p>
            <StepList steps={way.trace.steps} />
          </>
        ) : (
          <p className="faint">Select a row in Records, and choose Show its way.</p>
        )}
      </div>
    </section>
  );
}
