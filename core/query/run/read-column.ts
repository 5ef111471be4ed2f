// Reads a field of a block's records into a column.
import { finderIn } from '../../kernel/finder.ts';
import { isDerivedField, type BlockReader } from './block-reader.ts';
import { ColumnBuilder } from './column-builder.ts';
import type { FieldColumn } from './field-column.ts';
import { nextIn } from './masks.ts';
import { quickReaderFor } from './quick-values.ts';
import { recordAt } from './text-search.ts';
import { narrowByText } from './text-terms.ts';

/** With `indexes`, only those records are read, and the others seem to lack the field. */
export function readColumn(reader: BlockReader, name: string, indexes?: Uint16Array): FieldColumn {
  const { count } = reader.columns;
  const column = new ColumnBuilder(count);
  const addValue = generalReader(reader, name, column);
  if (indexes) indexes.forEach((index) => addValue(index));
  else if (!addFromHits(reader, name, column, addValue)) {
    const mask = new Uint8Array(count).fill(1);
    narrowByText(reader.requiredText(name), reader, mask);
    for (let index = nextIn(mask, 0); index >= 0; index = nextIn(mask, index + 1)) addValue(index);
  }
  return column.finish();
}

function generalReader(reader: BlockReader, name: string, column: ColumnBuilder): (index: number) => void {
  const { kinds, kindNumbers } = reader.columns;
  const read = reader.fieldReader(name);
  const isDerived = isDerivedField(name);
  if (isDerived) column.isAmongFields = false;
  return (index) => {
    const parser = reader.parsers[kinds[kindNumbers[index]!]!.parser];
    if (!isDerived && (reader.isEnveloped || parser?.structure)) {
      const text = reader.textOf(index);
      const value = text.field(name);
      const extra = text.extras.find(([own]) => own === name);
      column.isAmongFields &&= value === (extra ? extra[1] : text.pairs.get(name));
      if (value !== undefined) column.add(index, value, !extra);
      return;
    }
    const value = read(index);
    const field = parser?.fields.get(name);
    if (field) column.isAmongFields &&= value !== undefined && parser!.extras.includes(field);
    if (value !== undefined) column.add(index, value, !field && !isDerived);
  };
}

/** Visits only the places where the kernel finds the field's name. Returns false if it cannot be done that way. */
function addFromHits(
  reader: BlockReader,
  name: string,
  column: ColumnBuilder,
  addValue: (index: number) => void,
): boolean {
  const required = reader.requiredText(name);
  if (!/^[\w.=-]+$/.test(required) || reader.hasEscapes) return false;
  const { bytes, parsers, columns } = reader;
  const find = finderIn(bytes, Buffer.from(required), false);
  if (!find) return false;
  const { offsets, kinds, kindNumbers } = columns;
  const byParser = parsers.map((parser) => quickReaderFor(parser, name, bytes, column));
  // A structured record's traceback is taken out of its fields.
  const byKind = kinds.map(({ parser, traceback }) => (traceback ? undefined : byParser[parser]));
  const origin = offsets[0]!;
  for (let hit = find(0), index = 0; hit < bytes.length; index++) {
    index = recordAt(offsets, origin + hit, index);
    const end = offsets[index + 1]! - origin;
    const next = find(hit + 1);
    if (!byKind[kindNumbers[index]!]?.(index, offsets[index]! - origin, end, hit, next >= end))
      addValue(index);
    hit = next >= end ? next : find(end);
  }
  return true;
}
