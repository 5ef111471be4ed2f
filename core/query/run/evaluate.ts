// Decides which records of a block match a query.
import { isInGroup } from '../../analysis/exceptions/group-names.ts';
import type { FieldValue } from '../../formats/records/record-text.ts';
import { compare, compilePattern, termsOf, type Query, type Term } from '../language/syntax.ts';
import { isDerivedField, type BlockReader } from './block-reader.ts';
import { DECIMAL, numberIn, PAIR, valueOfEntry, type FieldColumn } from './field-column.ts';
import { fileMatches, kindMatches } from './indexed-terms.ts';
import { holdsShare, keep, keepAny, subtract } from './masks.ts';
import { readColumn } from './read-column.ts';
import { periodOf, type ResolvedTerms } from './resolve.ts';
import { textPattern } from './text-search.ts';
import { narrowByPattern, narrowByRequiredText, narrowByText } from './text-terms.ts';

/** Roughly what a term costs for each record. Zero needs the index alone. */
const COSTS: Record<Term['kind'], number> = {
  file: 0,
  level: 0,
  logger: 0,
  traceback: 0,
  repeat: 0,
  time: 0,
  text: 1,
  equals: 2,
  contains: 2,
  compares: 3,
  matches: 4,
  regex: 4,
};

/** A column is made of a field once this share of a block's records have to be read for it. */
const COLUMN_SHARE = 0.25;

const costOf = (query: Query) => termsOf(query).reduce((most, term) => Math.max(most, COSTS[term.kind]), 0);

export function needsText(query: Query): boolean {
  return costOf(query) > 0;
}

/** Whether columns of these fields answer all that the index cannot. A regular expression is never run that way. */
export function isDecidedBy(query: Query, hasColumn: (field: string) => boolean): boolean {
  return termsOf(query).every(
    (term) =>
      COSTS[term.kind] === 0 ||
      ((term.kind === 'compares' || term.kind === 'equals') && hasColumn(term.field)),
  );
}

/** One byte for each record: 1 if it matches. Only the records that `among` passes are tried. */
export function evaluate(
  query: Query,
  resolved: ResolvedTerms,
  reader: BlockReader,
  among?: Uint8Array,
): Uint8Array {
  const mask = among?.slice() ?? new Uint8Array(reader.columns.count).fill(1);
  narrow(query, resolved, reader, mask);
  return mask;
}

/** Clears the mask for the records that do not match. Those already cleared cost nothing. */
function narrow(query: Query, resolved: ResolvedTerms, reader: BlockReader, mask: Uint8Array): void {
  if (!mask.includes(1)) return;
  if (query.kind === 'and') {
    for (const operand of cheapestFirst(query.operands)) narrow(operand, resolved, reader, mask);
  } else if (query.kind === 'or') {
    keepAny(
      mask,
      cheapestFirst(query.operands).map((operand) => (own) => narrow(operand, resolved, reader, own)),
    );
  } else if (query.kind === 'not') {
    const matching = mask.slice();
    narrow(query.operand, resolved, reader, matching);
    subtract(mask, matching);
  } else {
    narrowByTerm(query, resolved, reader, mask);
  }
}

function narrowByTerm(term: Term, resolved: ResolvedTerms, reader: BlockReader, mask: Uint8Array): void {
  // Each column is read only where it is needed, since that unpacks it.
  const { columns } = reader;
  switch (term.kind) {
    case 'file':
      if (!fileMatches(term, reader.file)) mask.fill(0);
      return;
    case 'level':
    case 'logger':
    case 'traceback': {
      const { kinds, kindNumbers } = columns;
      const answers = Uint8Array.from(kinds, (kind) => Number(kindMatches(term, kind, resolved)));
      for (let index = 0; index < mask.length; index++) mask[index]! &= answers[kindNumbers[index]!]!;
      return;
    }
    case 'repeat':
      return keep(mask, (index) => resolved.repeats?.[index] === 1);
    case 'time': {
      const { times } = columns;
      const { from, to } = periodOf(term, resolved);
      for (let index = 0; index < mask.length; index++)
        if (!(times[index]! >= from && times[index]! < to)) mask[index] = 0;
      return;
    }
    case 'text':
      return narrowByText(term.text, reader, mask);
    case 'regex':
      return narrowByPattern(compilePattern(term.pattern), reader, mask);
    case 'matches': {
      const pattern = compilePattern(term.pattern);
      // Where a logger stands between a message's text and its pairs, the message is not in one piece.
      if (term.field === 'message' && !reader.parsers.some(({ pairs }) => pairs))
        narrowByRequiredText(pattern, reader, mask);
      return keepByField(term.field, reader, mask, (value) => pattern.test(String(value)));
    }
    case 'compares': {
      const holds = (number: number) => compare(number, term.comparison, term.value);
      return keepByField(term.field, reader, mask, (value) => holds(numberIn(value)), holds);
    }
    case 'equals': {
      if (term.field === 'exception_group') {
        return keep(mask, (index) => {
          const exception = reader.identityOf(index);
          return exception !== null && isInGroup(exception, term.value);
        });
      }
      const number = DECIMAL.test(term.value) ? Number(term.value) : NaN;
      if (Number.isNaN(number) && !reader.fieldColumns.has(term.field))
        narrowByValue(term.field, term.value, reader, mask);
      const isEqual = (value: FieldValue) => {
        // An exception type matches with or without its module.
        if (term.field === 'exception' && String(value).endsWith(`.${term.value}`)) return true;
        return String(value) === term.value || (DECIMAL.test(String(value)) && Number(value) === number);
      };
      return keepByField(term.field, reader, mask, isEqual, (own, form) =>
        form === PAIR ? own === number : undefined,
      );
    }
    case 'contains': {
      if (!DECIMAL.test(term.value)) narrowByValue(term.field, term.value, reader, mask);
      const inValue = textPattern(term.value);
      const asText = textPattern(`${term.field}:${term.value}`);
      // In a record without such a field, `session:4f2a` is the text that it looks like.
      const read = reader.fieldReader(term.field);
      return keep(mask, (index) => {
        const value = read(index);
        return value === undefined ? reader.textOf(index).has(asText) : String(value).search(inValue) >= 0;
      });
    }
  }
}

/** A field can hold a value only if the record does, and finding that out is far cheaper than parsing. */
function narrowByValue(name: string, value: string, reader: BlockReader, mask: Uint8Array): void {
  if (reader.showsValue(name, value)) narrowByText(value, reader, mask);
}

/** The field's column if it is there, or if enough of the records are to be read that the next query had better have it. */
function columnFor(name: string, reader: BlockReader, mask: Uint8Array): FieldColumn | undefined {
  if (!reader.fieldColumns.has(name) && !isDerivedField(name) && holdsShare(mask, COLUMN_SHARE))
    reader.fieldColumns.set(name, readColumn(reader, name));
  return reader.fieldColumns.get(name);
}

/** `testNumber` stands in for `test` where it can decide an entry, which spares making the value. */
function keepByField(
  name: string,
  reader: BlockReader,
  mask: Uint8Array,
  test: (value: FieldValue) => boolean,
  testNumber?: (number: number, form: number) => boolean | undefined,
): void {
  const column = columnFor(name, reader, mask);
  if (!column) {
    narrowByText(reader.requiredText(name), reader, mask);
    const read = reader.fieldReader(name);
    return keep(mask, (index) => {
      const value = read(index);
      return value !== undefined && test(value);
    });
  }
  const { codes, numbers, forms } = column;
  const passes = new Uint8Array(forms.length);
  for (let code = 1; code < passes.length; code++)
    passes[code] = Number(
      testNumber?.(numbers[code] ?? NaN, forms[code]!) ?? test(valueOfEntry(column, code)),
    );
  if (!passes.includes(1)) mask.fill(0);
  else for (let index = 0; index < mask.length; index++) mask[index]! &= passes[codes[index]!]!;
}

function cheapestFirst(operands: readonly Query[]): Query[] {
  return operands.toSorted((a, b) => costOf(a) - costOf(b));
}
