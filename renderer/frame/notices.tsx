import { CircleAlert, Info, TriangleAlert } from 'lucide-react';
import type { Notice } from '../../app/protocol/workspace.ts';
import { Flyout } from '../controls/flyout.tsx';
import { useSession } from '../engine/session.ts';

const ICONS = { error: CircleAlert, warning: TriangleAlert, info: Info };
const GRAVEST_FIRST = ['error', 'warning', 'info'] as const;

/** The gravest notice, in the status bar, with all of them behind it. */
export function Notices() {
  const ofEngine = useSession((session) => session.welcome?.notices) ?? [];
  const ofWorkspace = useSession((session) => session.workspace?.notices) ?? [];
  const newestFirst = [...ofEngine, ...ofWorkspace].toReversed();
  const notices = GRAVEST_FIRST.flatMap((wanted) =>
    newestFirst.filter(({ severity }) => severity === wanted),
  );
  const [gravest] = notices;
  if (!gravest) return null;

  const trigger = (
    <button
      type="button"
      className="status-item notice-status"
      aria-live="polite"
      data-severity={gravest.severity}
    >
      <NoticeIcon notice={gravest} />
      <span className="clip">{gravest.text}</span>
      {notices.length > 1 && <span>+{notices.length - 1}</span>}
    </button>
  );
  return (
    <Flyout label="Notices" trigger={trigger}>
      {notices.map((notice) => (
        <p key={`${notice.id} ${notice.text}`} className="notice" data-severity={notice.severity}>
          <NoticeIcon notice={notice} />
          {notice.text}
        </p>
      ))}
    </Flyout>
  );
}

function NoticeIcon({ notice }: { notice: Notice }) {
  const Icon = ICONS[notice.severity];
  return <Icon role="img" aria-label={notice.severity} />;
}
