import type { LivePicture, ProcessGroup } from '../../../../app/protocol/instrument.ts';
import { formatCount } from '../../../text/quantities.ts';
import { useLive } from '../state/live-store.ts';

const MOST_GROUPS = 12;

function titleOf({ pids, running }: ProcessGroup): string {
  const count = running || pids.length;
  const processes = `${formatCount(count)} ${count === 1 ? 'process' : 'processes'}`;
  return running > 0 ? processes : `${processes}, ended`;
}

/** Processes with one set-up are drawn and counted as one. This chooses among the set-ups. */
export function ProcessGroups({ picture: { groups, shown } }: { picture: LivePicture }) {
  return (
    <section aria-label="Processes">
      <h2 className="caption">{groups.length > 1 ? 'Processes, by set-up' : 'Processes'}</h2>
      <div className="live-groups">
        {groups.map((group, place) => {
          if (place >= MOST_GROUPS && place !== shown) return null;
          const pids = group.pids.slice(0, group.running || undefined).join(', ');
          return (
            <button
              key={group.pids[0]}
              type="button"
              aria-pressed={place === shown}
              title={`Python ${group.python}: ${pids}`}
              onClick={() => useLive.setState({ pid: group.pids[0], way: null })}
            >
              <strong data-running={group.running > 0}>{titleOf(group)}</strong>
              <span className="mono clip">{pids}</span>
            </button>
          );
        })}
      </div>
    </section>
  );
}
