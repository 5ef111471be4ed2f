import {
  countBlock,
  gridWithin,
  type BlockCounts,
  type TrendGrid,
} from '../../../core/analysis/patterns/block-counts.ts';
import { Catalogue } from '../../../core/analysis/patterns/catalogue.ts';
import { changeOf, type Split } from '../../../core/analysis/patterns/change.ts';
import { expressionOf } from '../../../core/analysis/patterns/expression.ts';
import type { Template } from '../../../core/analysis/patterns/templates.ts';
import { LEVEL_BANDS } from '../../../core/formats/level-names.ts';
import type { BlockSelection } from '../../../core/query/run/selection.ts';
import type { RecordId } from '../../protocol/records.ts';
import {
  recordId,
  type Aggregation,
  type MatchedBlock,
  type Matches,
  type OpenLog,
} from '../../search/matches.ts';
import type { PatternReport } from './api.ts';
import { Examples } from './examples.ts';
import { shapeBlocks, type ShapedBlock } from './shaped-blocks.ts';

const MOST_BUCKETS = 48;

interface Part extends ShapedBlock {
  counted?: { key: string; range: BlockSelection | undefined; counts: BlockCounts };
}

interface Sum extends Split {
  readonly example: RecordId;
  readonly trend: number[];
  bands: number;
}

/** The patterns of the matching records, worked out in the background. */
export class PatternFinder {
  readonly matches: Matches;
  readonly #catalogue = new Catalogue();
  readonly #shapes: Aggregation<Part>;
  readonly #examples: Examples;

  constructor(matches: Matches) {
    this.matches = matches;
    this.#shapes = shapeBlocks(matches, this.#catalogue);
    this.#examples = new Examples(matches.log);
  }

  finish(): Promise<void> {
    return this.#shapes.finish();
  }

  /** `range` is `matches` narrowed by time. Its records are counted, and compared with the others. */
  report(limit: number, range?: Matches): PatternReport {
    const { parts, progress } = this.#shapes.read();
    const grid = gridOf(this.matches.log.span());
    const { bucketSize, firstBucket, buckets } = grid;
    const sums = new Map<Template, Sum>();
    const all = { inside: 0, outside: 0 };
    let [ungrouped, first, last] = [0, buckets, -1];
    for (const { block, part } of parts) {
      const counts = countsOf(block, part, grid, range?.selectionOf(block));
      first = Math.min(first, Math.max(0, Math.floor(counts.earliest / bucketSize) - firstBucket));
      last = Math.max(last, Math.min(buckets - 1, Math.floor(counts.latest / bucketSize) - firstBucket));
      part.shapes.forEach((shape, number) => {
        all.inside += counts.inside[number]!;
        all.outside += counts.outside[number]!;
        if (!shape) {
          ungrouped += counts.inside[number]!;
          return;
        }
        const template = this.#catalogue.templateOf(shape);
        let sum = sums.get(template);
        if (!sum) {
          const trend = Array.from({ length: buckets }, () => 0);
          const example = recordId(block, part.firsts[number]!);
          sums.set(template, (sum = { inside: 0, outside: 0, bands: 0, example, trend }));
        }
        sum.inside += counts.inside[number]!;
        sum.outside += counts.outside[number]!;
        sum.bands |= shape.bands;
        for (let at = 0; at < counts.buckets; at++)
          sum.trend[counts.firstBucket - firstBucket + at]! += counts.trends[number * counts.buckets + at]!;
      });
    }

    const found = [...sums]
      .filter(([, sum]) => sum.inside > 0)
      .map(([template, sum]) => ({ template, sum, change: changeOf(sum, all) }))
      .sort(
        (a, b) =>
          Number(b.change !== null) - Number(a.change !== null) ||
          b.sum.inside - a.sum.inside ||
          (a.template.text < b.template.text ? -1 : 1),
      );
    const shown = found.slice(0, limit);
    const examples = this.#examples.of(shown.map(({ sum }) => sum.example));
    return {
      patterns: shown.map(({ template, sum, change }) => ({
        pattern: template.text,
        count: sum.inside,
        expression: expressionOf(template),
        example: examples.get(sum.example)!,
        band: LEVEL_BANDS[31 - Math.clz32(sum.bands & -sum.bands)]!,
        trend: sum.trend,
        elsewhere: sum.outside,
        change,
      })),
      total: found.length,
      changed: found.filter(({ change }) => change !== null).length,
      records: all.inside,
      ungrouped,
      range: range ? { first, last, elsewhere: all.outside } : null,
      progress,
    };
  }

  /** The pattern of each record that has one. */
  byRecord(): Map<RecordId, string> {
    const patterns = new Map<RecordId, string>();
    for (const { block, part } of this.#shapes.read().parts) {
      part.numbers.forEach((number, index) => {
        const shape = part.shapes[number - 1];
        if (shape) patterns.set(recordId(block, index), this.#catalogue.templateOf(shape).text);
      });
    }
    return patterns;
  }

  dispose(): void {
    this.#shapes.dispose();
  }
}

/** The size is a power of two, so it seldom changes while a log grows. */
function gridOf({ earliest, latest }: ReturnType<OpenLog['span']>): TrendGrid {
  if (earliest > latest) return { bucketSize: 1, firstBucket: 0, buckets: 0 };
  const bucketSize = 2 ** Math.ceil(Math.log2(Math.max(1, (latest - earliest) / MOST_BUCKETS)));
  const firstBucket = Math.floor(earliest / bucketSize);
  return { bucketSize, firstBucket, buckets: Math.floor(latest / bucketSize) - firstBucket + 1 };
}

function countsOf(block: MatchedBlock, part: Part, grid: TrendGrid, range?: BlockSelection): BlockCounts {
  const own = gridWithin(block, grid);
  const key = JSON.stringify(own);
  if (part.counted?.key !== key || part.counted.range !== range) {
    const counts = countBlock(block, part.numbers, part.shapes.length, own, range);
    part.counted = { key, range, counts };
  }
  return part.counted.counts;
}
