// The column `fields`. It has the message's pairs too, so that this one column reaches any field.
import type { FieldValue, RecordText } from '../../../core/formats/records/record-text.ts';
import { PAIR, valueOfEntry, type FieldColumn } from '../../../core/query/run/field-column.ts';

const typed = (pair: FieldValue) =>
  /^-?(0|[1-9]\d{0,14})(\.\d+)?$/.test(String(pair)) ? Number(pair) : pair;

export function fieldsOf({ pairs, extras }: RecordText): string {
  return JSON.stringify(
    Object.fromEntries([...Array.from(pairs, ([key, value]) => [key, typed(value)]), ...extras]),
  );
}

/** An entry's value, as `fields` has it. */
export function sqlValueOf(column: FieldColumn, code: number): FieldValue {
  if (column.forms[code] === PAIR) return column.numbers[code]!;
  const value = valueOfEntry(column, code);
  return column.forms[code]! & PAIR ? typed(value) : value;
}

/** As `fieldsOf`, but with only some keys. A value is undefined where the record lacks it. */
export function someFields(keys: readonly string[], values: readonly (FieldValue | undefined)[]): string {
  let members = '';
  for (let at = 0; at < keys.length; at++)
    if (values[at] !== undefined) members += `${members && ','}"${keys[at]}":${JSON.stringify(values[at])}`;
  return `{${members}}`;
}
