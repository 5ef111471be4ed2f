// The Lab shows an instrumented command's own set-up, or the one on its bench.
import { Activity, FlaskConical } from 'lucide-react';
import { useIsInstrumented } from '../../engine/instrument.ts';
import { LabActions } from './lab-actions.tsx';
import { LabView } from './lab-view.tsx';
import { LiveView } from './live/live-view.tsx';
import { useLive } from './state/live-store.ts';

function useShowsLive(): boolean {
  const prefersBench = useLive((live) => live.prefersBench);
  return useIsInstrumented() && !prefersBench;
}

export function ModeView() {
  return useShowsLive() ? <LiveView /> : <LabView />;
}

export function ModeActions() {
  const isInstrumented = useIsInstrumented();
  const showsLive = useShowsLive();
  const modes = [
    { name: 'Live', icon: Activity, title: 'The running program', prefersBench: false },
    { name: 'Bench', icon: FlaskConical, title: 'Lessons, and set-ups to try out', prefersBench: true },
  ];
  return (
    <>
      {!showsLive && <LabActions />}
      {isInstrumented &&
        modes.map(({ name, icon: Icon, title, prefersBench }) => (
          <button
            key={name}
            type="button"
            className="button"
            title={title}
            aria-label={name}
            aria-pressed={prefersBench !== showsLive}
            onClick={() => useLive.setState({ prefersBench })}
          >
            <Icon />
            <span className="where-room">{name}</span>
          </button>
        ))}
    </>
  );
}
