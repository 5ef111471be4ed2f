// The Lab on a running program: its real loggers and handlers, and what has gone through them.
import './live.css';

import { Activity, FlaskConical } from 'lucide-react';
import { useCallback } from 'react';
import type { LivePicture } from '../../../../app/protocol/instrument.ts';
import { Placard } from '../../../controls/placard.tsx';
import { liveEngine, useLiveRevision } from '../../../engine/live-levels.ts';
import { useSession } from '../../../engine/session.ts';
import { useAnswer } from '../../../engine/use-answer.ts';
import { FindingList } from '../panels/findings.tsx';
import { useLive } from '../state/live-store.ts';
import { openSetup } from '../state/setup-history.ts';
import { LiveDiagram } from './live-diagram.tsx';
import { ProcessGroups } from './process-groups.tsx';
import { RecordWayPanel } from './record-way.tsx';

function copyToBench({ setup, notes }: LivePicture): void {
  // The bench has no use for the idle loggers of libraries.
  const loggers = setup.loggers.filter(
    ({ level, propagate, handlers, filters }) =>
      level !== null || !propagate || handlers.length + filters.length > 0,
  );
  openSetup(
    useSession.getState().workspace?.title ?? 'The running program',
    { ...setup, loggers },
    { notices: notes },
  );
  useLive.setState({ prefersBench: true });
}

export function LiveView() {
  const { pid, way } = useLive();
  const { value: picture, failure } = useAnswer(
    useCallback(() => liveEngine.livePicture(pid), [pid]),
    useLiveRevision(),
  );
  if (failure !== undefined || picture === null) {
    return (
      <Placard
        icon={Activity}
        title={failure === undefined ? 'No loggers yet' : 'The set-up cannot be drawn'}
      >
        {failure ??
          'The program has not imported logging. Its loggers and handlers will show here once it has.'}
      </Placard>
    );
  }
  if (!picture) return null;
  return (
    <div className="lab live-lab">
      <div className="lab-side">
        <div className="lab-notes">
          <ProcessGroups picture={picture} />
          <FindingList findings={picture.findings} notices={picture.notes} />
          <button
            type="button"
            className="button small outlined"
            title="Try changes and fixes on a copy, which leaves the program alone"
            onClick={() => copyToBench(picture)}
          >
            <FlaskConical />
            Copy to the bench
          </button>
        </div>
        <RecordWayPanel way={way} />
      </div>
      <div className="lab-main">
        <LiveDiagram picture={picture} way={way} />
      </div>
    </div>
  );
}
