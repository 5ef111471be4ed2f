import { useLayoutEffect, useRef, useState } from 'react';
import { formatShortCount } from '../../../text/quantities.ts';
import { labelPlaceOf, pathOf, type Box, type Link } from './links.ts';

/** Lines between the cards of the parent element. The browser lays the cards out, and this measures them. */
export function Edges({ links, step, isMoving }: { links: Link[]; step: number; isMoving: boolean }) {
  const svg = useRef<SVGSVGElement>(null);
  const [boxes, setBoxes] = useState(new Map<string, Box>());
  useLayoutEffect(() => {
    const board = svg.current!.parentElement!;
    const cards = [...board.querySelectorAll<HTMLElement>('[data-node]')];
    const measure = () => {
      const { x, y } = board.getBoundingClientRect();
      const boxOf = ({ left, right, top, bottom }: Box) => ({
        left: left - x,
        right: right - x,
        top: top - y,
        bottom: bottom - y,
      });
      setBoxes(new Map(cards.map((card) => [card.dataset.node!, boxOf(card.getBoundingClientRect())])));
    };
    const observer = new ResizeObserver(measure);
    for (const element of [board, ...cards]) observer.observe(element);
    measure();
    // The loggers and the handlers scroll apart.
    board.addEventListener('scroll', measure, true);
    return () => {
      observer.disconnect();
      board.removeEventListener('scroll', measure, true);
    };
  }, [links]);

  // A handler that was added late has been offered fewer records than its logger's others. The most is shown.
  const labelled = new Map(
    links
      .filter(({ count = 0 }) => count > 0)
      .toSorted((one, other) => one.count! - other.count!)
      .map((link) => [link.kind === 'handler' ? link.from : `${link.from}>${link.to}`, link]),
  );

  return (
    <svg ref={svg} className="lab-edges" aria-hidden>
      {['plain', 'taken'].map((id) => (
        <marker
          key={id}
          id={`lab-${id}`}
          markerUnits="userSpaceOnUse"
          markerWidth={8}
          markerHeight={8}
          refX={6}
          refY={4}
          orient="auto"
        >
          <polygon points="0,0 7,4 0,8" />
        </marker>
      ))}
      {links
        .toSorted((one, other) => one.step - other.step)
        .map((link) => {
          const [from, to] = [boxes.get(link.from), boxes.get(link.to)];
          if (!from || !to) return null;
          const path = pathOf(link.kind, from, to);
          const isTaken = link.step >= 0;
          return (
            <g key={`${link.from}>${link.to}`}>
              <path
                d={path}
                data-taken={isTaken}
                data-faint={link.isFaint}
                data-flowing={link.isFlowing}
                markerEnd={link.isFaint && !isTaken ? undefined : `url(#lab-${isTaken ? 'taken' : 'plain'})`}
              />
              {isMoving && isTaken && link.step === step && (
                <circle key={step} r={5} style={{ offsetPath: `path('${path}')` }} />
              )}
            </g>
          );
        })}
      {[...labelled.values()].map(({ kind, from, to, count = 0 }) => {
        const [start, end] = [boxes.get(from), boxes.get(to)];
        const place = start && end && labelPlaceOf(kind, start, end);
        return (
          place && (
            <text key={`${from}>${to}`} textAnchor={kind === 'relay' ? 'end' : 'start'} {...place}>
              {formatShortCount(count)}
            </text>
          )
        );
      })}
    </svg>
  );
}
