// Tells when a change to the page has reached the screen.
//
// A frame callback runs before the frame is even painted. So a dot is added beside the change, and Chromium's Element
// Timing reports when the frame with that dot was presented. Nothing runs in the page between changes.

type ElementTiming = PerformanceEntry & { element: Element; renderTime: number };

declare global {
  function whenShown(): Promise<number>;
}

/** Gives the page `whenShown()`, which resolves to that time in milliseconds since the epoch. */
export function installScreenClock(page) {
  return page.evaluate(() => {
    const waiting = new Map();
    const shown: Element[] = [];
    new PerformanceObserver((entries) => {
      for (const { element, renderTime } of entries.getEntries() as ElementTiming[]) {
        waiting.get(element)(Date.now() - (performance.now() - renderTime));
        waiting.delete(element);
        shown.push(element);
      }
    }).observe({ type: 'element' });

    const whenShown = () => {
      for (const dot of shown.splice(0)) dot.remove();
      const dot = document.body.appendChild(document.createElement('div'));
      dot.setAttribute('elementtiming', 'dot');
      dot.style.cssText = 'position: fixed; left: 50%; top: 50%; pointer-events: none';
      dot.textContent = '.';
      return new Promise((resolve) => waiting.set(dot, resolve));
    };
    Object.assign(globalThis, { whenShown });
  });
}
