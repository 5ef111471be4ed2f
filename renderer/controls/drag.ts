import type { PointerEvent as PointerDown } from 'react';

/** Follows the pointer from a press of the main button until its release, wherever it goes. */
export function trackDrag(
  press: PointerDown<HTMLElement>,
  onMove: (event: PointerEvent) => void,
  onRelease?: (event: PointerEvent) => void,
): void {
  const element: HTMLElement = press.currentTarget;
  const drag = new AbortController();
  const { signal } = drag;
  element.setPointerCapture(press.pointerId);
  element.addEventListener('pointermove', onMove, { signal });
  element.addEventListener('pointerup', (event) => onRelease?.(event), { signal });
  element.addEventListener('lostpointercapture', () => drag.abort(), { signal });
}
