import { z } from 'zod';
import { numericFields } from '../../../core/analysis/fields/numeric-fields.ts';
import { gridOf, seriesOf, SketchSum, type Sketches } from '../../../core/analysis/fields/series.ts';
import { defineCalls } from '../../feature-api/calls.ts';
import * as schema from '../../protocol/schemas.ts';
import type { ParameterSchemas } from '../../protocol/schemas.ts';
import type { Aggregation, Matches } from '../../search/matches.ts';
import type { FieldsApi } from './api.ts';
import { sketchBlock, tallyBlock } from './jobs.ts';

const SAMPLE_SIZE = { blocks: 8, perBlock: 500 };

const axis = z.object({ start: z.number(), bucketSize: z.number().min(1), length: z.int().min(0).max(1000) });
const PARAMETERS: ParameterSchemas<FieldsApi> = {
  numericFields: z.tuple([]),
  fieldSeries: z.tuple([schema.name.min(1), axis]),
};

export const calls = defineCalls<FieldsApi>(PARAMETERS, (context) => {
  let plot: { matches: Matches; key: string; sketches: Aggregation<Sketches>; sum: SketchSum } | undefined;
  const drop = () => {
    plot?.sketches.dispose();
    plot = undefined;
  };
  context.onLogClosed(drop);

  return {
    numericFields: async () => numericFields(await context.matches().sample(tallyBlock, SAMPLE_SIZE)),
    fieldSeries(field, timeAxis) {
      const matches = context.matches();
      const grid = gridOf(timeAxis);
      const key = JSON.stringify([field, grid]);
      if (plot?.matches !== matches || plot.key !== key) {
        drop();
        plot = {
          matches,
          key,
          sketches: matches.aggregate(sketchBlock, [field, grid], { field }),
          sum: new SketchSum(),
        };
      }
      const { parts, progress } = plot.sketches.read();
      return {
        ...seriesOf([plot.sum.of(parts.map(({ part }) => part))], timeAxis),
        progress,
      };
    },
  };
});
