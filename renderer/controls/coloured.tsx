import './coloured.css';

import type { ComponentProps, ReactNode } from 'react';
import type { ColourRun } from '../../app/protocol/records.ts';
import { Highlighted } from './highlighted.tsx';

type Props = ComponentProps<typeof Highlighted> & { colours: readonly ColourRun[] };

/** Text in the colours that a log gave it, with the search's highlights on top. */
export function Coloured({ text, colours, highlights, from = 0, to = text.length }: Props) {
  const part = (start: number, end: number) => (
    <Highlighted key={`part ${start}`} text={text} highlights={highlights} from={start} to={end} />
  );
  const pieces: ReactNode[] = [];
  let at = from;
  for (const run of colours) {
    if (run.start >= to) break;
    if (run.end <= at) continue;
    const start = Math.max(run.start, at);
    if (start > at) pieces.push(part(at, start));
    at = Math.min(run.end, to);
    pieces.push(
      <span
        key={start}
        className="coloured"
        data-hue={run.background ?? run.colour ?? (run.dim ? 'grey' : undefined)}
        data-filled={run.background && true}
        data-bold={run.bold}
        data-italic={run.italic}
        data-underline={run.underline}
      >
        {part(start, at)}
      </span>,
    );
  }
  return [...pieces, part(at, to)];
}
