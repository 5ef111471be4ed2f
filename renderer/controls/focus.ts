/** A ref for the main part of a view. It takes the focus as it appears, unless the user has put that elsewhere. */
export function firstFocus(element: HTMLElement | null): void {
  if (document.activeElement === document.body) element?.focus({ preventScroll: true });
}

/** Gives a focus that has been lost back to the element that had it, and says whether that could be done. */
export function returnFocus(element: Element | null): boolean {
  if (!(element instanceof HTMLElement) || element === document.body) return false;
  firstFocus(element);
  return document.activeElement === element;
}
