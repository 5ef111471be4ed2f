import { useRef, useState, type PointerEvent } from 'react';
import { trackDrag } from '../../../controls/drag.ts';
import { moveColumn, useColumnOrder } from './saved-columns.ts';

/** A press that moves fewer pixels than this is a click. */
const LEAST_DRAG = 5;

/** Moves a column by its header. `drag` names the column that is held, and the one that it would be dropped before. */
export function useColumnDrag() {
  const [drag, setDrag] = useState<{ name: string; before: string }>();

  const pressedAt = useRef(0);
  /** Whether a release at this place ends a click, and not a drag. */
  const isClick = (x: number) => Math.abs(x - pressedAt.current) < LEAST_DRAG;

  const startDrag = (press: PointerEvent<HTMLElement>, name: string) => {
    pressedAt.current = press.clientX;
    if (press.button !== 0 || name === 'message') return;
    const header = press.currentTarget;
    const { shown } = useColumnOrder.getState();
    const middles = Array.from(header.parentElement!.children, (cell) => {
      const { left, width } = cell.getBoundingClientRect();
      return left + width / 2;
    });
    const targetAt = (x: number) => shown[middles.findIndex((middle) => x < middle)] ?? 'message';
    header.addEventListener('lostpointercapture', () => setDrag(undefined), { once: true });
    trackDrag(
      press,
      ({ clientX }) => setDrag(!isClick(clientX) ? { name, before: targetAt(clientX) } : undefined),
      ({ clientX }) => !isClick(clientX) && moveColumn(name, targetAt(clientX)),
    );
  };
  return { drag, startDrag, isClick };
}
