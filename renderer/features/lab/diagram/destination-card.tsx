import { Ban, CircleHelp, FileText, Forward, Globe, SquareTerminal } from 'lucide-react';
import { useEffect, useRef } from 'react';
import type { Destination, HandlerView, Json } from '../../../../app/features/lab/api.ts';
import { countOf, formatBytes } from '../../../text/quantities.ts';
import { Verdict } from '../wording/verdict.tsx';
import { nodeOf } from './links.ts';

export const DESTINATION_ICONS = {
  stream: SquareTerminal,
  file: FileText,
  null: Ban,
  relay: Forward,
  remote: Globe,
  unknown: CircleHelp,
};

interface Props {
  handler: HandlerView;
  destination: Destination | undefined;
  maxBytes: Json | undefined;
  /** What the chosen record has written here, once for each time. */
  written: (string | undefined)[];
}

export function DestinationCard({ handler, destination, maxBytes, written }: Props) {
  const { lines = [], count = 0, files = [] } = destination ?? {};
  const Icon = DESTINATION_ICONS[handler.kind];
  const list = useRef<HTMLOListElement>(null);
  const first = count - lines.length;
  const own = lines.findLastIndex((line) => written.includes(line));
  useEffect(() => {
    const { current } = list;
    const line = current?.children[own] ?? current?.lastElementChild;
    if (current && line instanceof HTMLElement)
      current.scrollTop = line.offsetTop + line.offsetHeight - current.clientHeight;
  }, [count, own]);
  const full = Number(maxBytes);

  return (
    <div
      className="lab-card"
      role="group"
      aria-label={`Destination of ${handler.name}`}
      data-node={nodeOf('destination', handler.name)}
      data-state={written.length > 0 ? 'passed' : 'idle'}
    >
      <div className="lab-card-title">
        <Icon />
        <span className="clip spacer" title={handler.destination}>
          {handler.destination}
        </span>
        {written.length > 0 && (
          <span className="lab-arrived">
            <Verdict passed />
            <span>arrived </span>
            {written.length > 1 && `×${written.length}`}
          </span>
        )}
        <span className="count">{countOf(count, 'line')}</span>
      </div>
      {lines.length > 0 && (
        <ol ref={list} className="lab-lines" tabIndex={0} aria-label={`Lines of ${handler.name}`}>
          {lines.map((line, index) => (
            <li key={first + index} data-own={index <= own && index > own - written.length}>
              {line}
            </li>
          ))}
        </ol>
      )}
      {files.length > 0 && (
        <ul className="lab-files" aria-label={`Files of ${handler.name}`}>
          {files.map(({ name, bytes }) => (
            <li key={name}>
              <code className="spacer">{name}</code>
              {full > 0 && <progress aria-label={`Size of ${name}`} value={Math.min(bytes / full, 1)} />}
              <span className="count">{formatBytes(bytes)}</span>
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}
