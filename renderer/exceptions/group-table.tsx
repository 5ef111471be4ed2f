import { useEffect, useRef, type KeyboardEvent } from 'react';
import type { ExceptionGroup } from '../../app/protocol/exceptions.ts';
import { useZone } from '../engine/session.ts';
import { formatCount } from '../text/quantities.ts';
import { formatInstant, timeParts } from '../text/times.ts';

const STEPS: Record<string, number> = {
  ArrowDown: 1,
  j: 1,
  ArrowUp: -1,
  k: -1,
  PageDown: 10,
  PageUp: -10,
  End: Infinity,
  Home: -Infinity,
};

export const GROUP_TABLE_ID = 'exception-groups';

interface Props {
  groups: readonly ExceptionGroup[];
  selected: ExceptionGroup;
  onSelect: (id: string) => void;
  onShow: (id: string) => void;
}

export function GroupTable({ groups, selected, onSelect, onShow }: Props) {
  const row = useRef<HTMLTableRowElement>(null);
  useEffect(() => {
    row.current?.scrollIntoView({ block: 'nearest' });
  }, [selected.id]);

  const onKeyDown = (event: KeyboardEvent) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === 'Enter') return onShow(selected.id);
    const step = STEPS[event.key];
    if (step === undefined) return;
    event.preventDefault();
    onSelect(groups[Math.max(0, Math.min(groups.length - 1, groups.indexOf(selected) + step))]!.id);
  };

  return (
    <div className="exception-groups">
      <table
        id={GROUP_TABLE_ID}
        role="grid"
        aria-label="Exception groups"
        aria-activedescendant={`group-${selected.id}`}
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        <thead>
          <tr>
            {['Exception', 'Count', 'Trend', 'First', 'Last'].map((name) => (
              <th key={name} className="caption" data-column={name}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {groups.map((group) => (
            <tr
              key={group.id}
              id={`group-${group.id}`}
              ref={group === selected ? row : undefined}
              aria-selected={group === selected}
              onClick={() => onSelect(group.id)}
              onDoubleClick={() => onShow(group.id)}
            >
              <td>
                <p className="clip">
                  {group.isNew && <span className="new-mark">New</span>} <strong>{group.type}</strong>{' '}
                  <span className="faint">{group.place}</span>
                </p>
                <p className="clip mono exception-message">{group.message}</p>
              </td>
              <td data-column="Count">{formatCount(group.count)}</td>
              <td>
                <Sparkline counts={group.trend} />
              </td>
              <TimeCell time={group.first} />
              <TimeCell time={group.last} />
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function TimeCell({ time }: { time: number | null }) {
  const zone = useZone();
  if (time === null) return <td className="faint">No time</td>;
  const { day, clock } = timeParts(time, zone);
  return (
    <td title={formatInstant(time, zone)}>
      <span className="faint">{day}</span> {clock}
    </td>
  );
}

function Sparkline({ counts }: { counts: readonly number[] }) {
  const most = Math.max(...counts);
  const bars = counts.map((count, at) =>
    count > 0 ? `M${4 * at} 24v${-2 - (22 * count) / most}h3V24z` : '',
  );
  return (
    <svg
      className="exception-trend"
      viewBox={`0 0 ${4 * counts.length} 24`}
      role="img"
      aria-label={`At most ${formatCount(most)} in one step`}
    >
      <path d={bars.join('')} />
    </svg>
  );
}
