// How a worker is told of records, and reads them.
import type { EnvelopeNames } from '../../core/formats/envelopes/catalogue.ts';
import type { FormatSpec } from '../../core/formats/format-spec.ts';
import { parserFor } from '../../core/formats/parsers/parser-for.ts';
import { textScratch } from '../../core/kernel/kernel.ts';
import { BlockReader } from '../../core/query/run/block-reader.ts';
import type { FieldColumn } from '../../core/query/run/field-column.ts';
import type { FileNames } from '../../core/query/run/indexed-terms.ts';
import { readSpan, type FileLocation } from '../../core/sources/file-location.ts';
import type { Columns } from '../../core/store/columns.ts';
import type { Read } from '../../core/store/index-chunk.ts';
import type { Packed } from '../../core/store/packing.ts';
import { Piece } from '../../core/store/piece.ts';

export interface FileText {
  readonly location: FileLocation;
  readonly formats: readonly FormatSpec[];
}

export interface Records extends FileText {
  /** Present if the text has been unwrapped. */
  readonly envelopes: EnvelopeNames | undefined;
  readonly names: FileNames;
  readonly columns: Columns | Packed;
  /** Fields of these records that have been read already. */
  readonly fieldColumns?: ReadonlyMap<string, FieldColumn>;
}

export const spanReaderOf = (location: FileLocation) => (start: number, end: number) =>
  readSpan(location, start, end, textScratch());

export function blockReaderOf(
  { columns, names, formats, location, envelopes, fieldColumns = new Map() }: Records,
  read: Read = spanReaderOf(location),
): BlockReader {
  const reader = new BlockReader(
    'lengths' in columns ? new Piece(columns) : columns,
    names,
    formats.map(parserFor),
    read,
    envelopes,
  );
  for (const [name, column] of fieldColumns) reader.fieldColumns.set(name, column);
  return reader;
}

/** A block reader with memory of its own, for when several readers are in use at once. */
export function separateReaderOf(records: Records): BlockReader {
  return blockReaderOf(records, (start, end) => readSpan(records.location, start, end));
}
