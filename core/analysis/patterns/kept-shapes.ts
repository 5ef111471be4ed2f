// Remembers the shapes of a log's records, so that another query over them reads no text.
import type { Block } from '../../store/block.ts';
import { sumUpShapes, type BlockShapes } from './block-shapes.ts';
import type { RecordShapes } from './record-shapes.ts';

/** How many characters of different shapes are kept. */
const MOST_CHARACTERS = 4_000_000;

export class KeptShapes {
  /** By a block's packed columns, which it drops as soon as it changes. So nothing here can be out of date. */
  readonly #byContent = new WeakMap<object, { records: RecordShapes; count: number }>();
  /** One copy of each shape, for all blocks to share. */
  readonly #texts = new Map<string, string>();
  #characters = 0;

  /** The shapes of some of a block's records. `read` is called if any of them is not known. */
  async of(
    block: Pick<Block, 'packed' | 'kinds' | 'kindNumbers'>,
    indexes: Uint16Array,
    read: () => Promise<BlockShapes | undefined>,
  ): Promise<BlockShapes | undefined> {
    const content = block.packed;
    if (!content) return read();
    const known = this.#byContent.get(content)?.records;
    if (known && hasAll(known, indexes)) return sumUpShapes(known, block, indexes);

    const found = await read();
    // The widest query's answer is the likeliest to serve the next one.
    if (found && !found.isMerged && indexes.length > (this.#byContent.get(content)?.count ?? 0)) {
      const texts = found.shapes.map((shape) => this.#shared(shape!.text));
      const { numbers, padded } = found;
      if (texts.every((text) => text !== undefined))
        this.#byContent.set(content, { records: { texts, numbers, padded }, count: indexes.length });
    }
    return found;
  }

  /** Undefined if there is no room for the text. */
  #shared(text: string): string | undefined {
    if (!this.#texts.has(text) && this.#characters + text.length <= MOST_CHARACTERS) {
      this.#texts.set(text, text);
      this.#characters += text.length;
    }
    return this.#texts.get(text);
  }
}

function hasAll({ numbers }: RecordShapes, indexes: Uint16Array): boolean {
  for (let at = 0; at < indexes.length; at++) if (!numbers[indexes[at]!]) return false;
  return true;
}
