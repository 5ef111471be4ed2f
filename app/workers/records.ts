// How a worker is told of records, and reads them.
import type { FormatSpec } from '../../core/formats/format-spec.ts';
import { layoutFor } from '../../core/formats/layout.ts';
import { Subject } from '../../core/query/subject.ts';
import type { FileNames } from '../../core/query/traits.ts';
import { readSpan, type FileLocation } from '../../core/sources/file-location.ts';
import type { Columns } from '../../core/store/columns.ts';

export interface FileText {
  readonly location: FileLocation;
  readonly formats: readonly FormatSpec[];
}

export interface Records extends FileText {
  readonly names: FileNames;
  readonly columns: Columns;
}

// One buffer serves every job of ordinary size, so a long scan leaves nothing for the garbage collector.
const scratch = Buffer.allocUnsafeSlow(3 << 20);

export const readerOf = (location: FileLocation) => (start: number, end: number) =>
  readSpan(location, start, end, scratch);

export function subjectOf({ columns, names, formats, location }: Records): Subject {
  return new Subject(columns, names, formats.map(layoutFor), readerOf(location));
}
