import type { ReactNode } from 'react';
import type { Highlight } from '../../app/protocol/records.ts';

interface Props {
  text: string;
  highlights: readonly Highlight[] | undefined;
  /** The part of `text` to draw. Highlights count from the start of the whole. */
  from?: number;
  to?: number;
}

export function Highlighted({ text, highlights = [], from = 0, to = text.length }: Props) {
  const pieces: ReactNode[] = [];
  let at = from;
  for (const [start, end] of highlights) {
    if (start >= to) break;
    if (end <= at) continue;
    const markAt = Math.max(start, at);
    pieces.push(text.slice(at, markAt));
    at = Math.min(end, to);
    pieces.push(<mark key={start}>{text.slice(markAt, at)}</mark>);
  }
  return [...pieces, text.slice(at, to)];
}
