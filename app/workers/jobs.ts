// The work that is done away from the engine's main thread. Arguments and results are plain data.
import type { Wrapping } from '../../core/formats/envelopes/wrapping.ts';
import { parserFor } from '../../core/formats/parsers/parser-for.ts';
import type { Query } from '../../core/query/language/syntax.ts';
import { evaluate } from '../../core/query/run/evaluate.ts';
import type { FieldColumn } from '../../core/query/run/field-column.ts';
import type { ResolvedTerms } from '../../core/query/run/resolve.ts';
import type { FileLocation } from '../../core/sources/file-location.ts';
import { chunkToBytes } from '../../core/store/chunk-bytes.ts';
import { indexInPlace } from '../../core/store/in-place-scan.ts';
import type { Chunk } from '../../core/store/index-chunk.ts';
import { indexWithChecksum, stillHolds, type ChunkChecksum } from '../../core/store/indexed-chunk.ts';
import type { Packed } from '../../core/store/packing.ts';
import { runBlockJob } from './block-job.ts';
import { spanReaderOf, blockReaderOf, type FileText, type Records } from './records.ts';

export const jobs = {
  index({ location, formats }: FileText, chunk: Chunk): Uint8Array {
    return chunkToBytes(indexWithChecksum(spanReaderOf(location), chunk, formats.map(parserFor)));
  },

  indexInPlace({ location, formats }: FileText, chunk: Chunk, wrapping: Wrapping): Packed[] | undefined {
    return indexInPlace(spanReaderOf(location), chunk, formats.map(parserFor), wrapping);
  },

  /** Whether the records that the cache has for a chunk are still right. */
  check(location: FileLocation, checksum: ChunkChecksum, size: number): boolean {
    return stillHolds(spanReaderOf(location), checksum, size);
  },

  /** The mask is null if no record matches. `made` has the fields that were read into columns on the way. */
  search(
    records: Records,
    query: Query,
    resolved: ResolvedTerms,
    among?: Uint8Array,
  ): { mask: Uint8Array | null; made: [string, FieldColumn][] } {
    const reader = blockReaderOf(records);
    const mask = evaluate(query, resolved, reader, among);
    const made = [...reader.fieldColumns].filter(([name]) => !records.fieldColumns?.has(name));
    return { mask: mask.includes(1) ? mask : null, made };
  },

  block: runBlockJob,
};

export type Jobs = typeof jobs;

export interface WorkerSettings {
  /** Whether the worker leaves the processor to the window and the engine's main thread when they want it. */
  readonly givesWay: boolean;
  /** Whether the worker was started before there was a job for it. */
  readonly isEarly: boolean;
}

export interface JobRequest {
  readonly name: keyof Jobs;
  readonly parameters: unknown[];
}

export type JobAnswer =
  { result: unknown } | { error: { name: string; message: string; code: string | undefined } };
