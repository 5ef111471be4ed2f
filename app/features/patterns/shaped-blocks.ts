// Gets the shapes of each block's matching records: from memory if they are known, and otherwise from a worker.
import type { BlockShapes } from '../../../core/analysis/patterns/block-shapes.ts';
import type { Catalogue } from '../../../core/analysis/patterns/catalogue.ts';
import { KeptShapes } from '../../../core/analysis/patterns/kept-shapes.ts';
import type { Aggregation, Matches, OpenLog } from '../../search/matches.ts';
import { shapeBlock } from './jobs.ts';

/** Its shapes are the catalogue's own objects. */
export type ShapedBlock = Pick<BlockShapes, 'shapes' | 'firsts' | 'numbers'>;

const keptByLog = new WeakMap<OpenLog, KeptShapes>();

export function shapeBlocks(matches: Matches, catalogue: Catalogue): Aggregation<ShapedBlock> {
  const kept = keptByLog.get(matches.log) ?? new KeptShapes();
  keptByLog.set(matches.log, kept);
  let previous: Promise<unknown> = Promise.resolve();
  return matches.aggregate(shapeBlock, [], {
    obtain(block, indexes, run) {
      // Answers are passed on in the order of their blocks, so a catalogue that fills up always holds the same shapes.
      const found = Promise.all([kept.of(block, indexes, run), previous]).then(([shapes]) => shapes);
      previous = found;
      return found;
    },
    keep: ({ shapes, firsts, numbers }) => ({ shapes: catalogue.add(shapes), firsts, numbers }),
  });
}
