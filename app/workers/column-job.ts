import { readColumn } from '../../core/query/run/read-column.ts';
import { blockJob } from './block-job.ts';

/** A field of some of a block's records. With no indexes, of them all. */
export const columnJob = blockJob('read-column', (reader, indexes, field: string) =>
  readColumn(reader, field, indexes.length > 0 ? indexes : undefined),
);
