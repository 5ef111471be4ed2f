// Collects the message shapes of all blocks, and maps each to its template.
import type { Shape } from './block-shapes.ts';
import { assignTemplates, type Template } from './templates.ts';

const MOST_SHAPES = 20_000;

/** Holds each of a log's shapes once, up to a limit, and knows their templates. */
export class Catalogue {
  readonly #shapes = new Map<string, Shape>();
  #templates: Map<string, Template> | undefined;

  /** Returns the catalogue's own object for each shape, or null where it has no room. */
  add(shapes: readonly (Shape | null)[]): (Shape | null)[] {
    return shapes.map((shape) => {
      if (!shape) return null;
      const known = this.#shapes.get(shape.text);
      if (!known && this.#shapes.size >= MOST_SHAPES) return null;
      if (!known || (shape.bands & ~known.bands) !== 0 || (shape.isPadded && !known.isPadded))
        this.#templates = undefined;
      const own = known ?? shape;
      own.bands |= shape.bands;
      own.isPadded ||= shape.isPadded;
      this.#shapes.set(own.text, own);
      return own;
    });
  }

  templateOf(shape: Shape): Template {
    // Sorted, since the order in which shapes came would otherwise show in the templates' expressions.
    this.#templates ??= assignTemplates(
      [...this.#shapes.values()].sort((a, b) => (a.text < b.text ? -1 : 1)),
    );
    return this.#templates.get(shape.text)!;
  }
}
