// The conditions of a WHERE clause that can be decided before SQLite sees a row. SQLite still checks them all, so
// these only have to let through every row that it would.
import { compare, type Comparison } from '../../../core/query/language/syntax.ts';
import type { MatchedBlock, Kind } from '../../search/matches.ts';
import { keyIn, seesOrder } from './statement-needs.ts';
import { is, type Token } from './tokens.ts';

export interface Conditions {
  /** Texts that the message holds, ignoring case. */
  readonly texts: string[];
  readonly kinds: ((kind: Kind) => boolean)[];
  readonly blocks: ((block: MatchedBlock) => boolean)[];
  readonly fields: { key: string; holds: (value: string | number) => boolean }[];
}

const COMPARISONS: Record<string, Comparison> = {
  '=': '=',
  '==': '=',
  '<': '<',
  '<=': '<=',
  '>': '>',
  '>=': '>=',
};
/** A shorter text is in too many records to be worth a search. */
const SHORTEST_TEXT = 3;

export function conditionsOf(tokens: readonly Token[]): Conditions {
  const conditions: Conditions = { texts: [], kinds: [], blocks: [], fields: [] };
  for (const part of conjunctsOf(tokens)) add(conditions, is(part[1], '.') ? part.slice(2) : part);
  return conditions;
}

/** The parts of the WHERE clause that must all hold, if the statement has one plain pass over the table. */
function conjunctsOf(tokens: readonly Token[]): Token[][] {
  const tables = tokens.flatMap(({ text }, at) =>
    text.toLowerCase() === 'logs' && !is(tokens[at + 1], '.') ? at : [],
  );
  if (seesOrder(tokens) || tables.length !== 1 || !is(tokens[tables[0]! - 1], 'from')) return [];
  const rest = tokens.slice(tables[0]! + 1);
  const start = rest.findIndex((token) => is(token, 'where'));
  if (start < 0 || start > 2 || rest.slice(0, start).some(({ kind }) => kind === 'sign')) return [];
  const parts: Token[][] = [[]];
  let depth = 0;
  let isInBetween = false;
  for (const token of rest.slice(start + 1)) {
    depth += Number(is(token, '(')) - Number(is(token, ')'));
    if (depth === 0 && is(token, 'group', 'having', 'order', 'limit', ';')) break;
    if (depth === 0 && is(token, 'or', 'case', 'union', 'except', 'intersect')) return [];
    if (depth === 0 && is(token, 'and') && !isInBetween) parts.push([]);
    else parts.at(-1)!.push(token);
    if (depth === 0 && is(token, 'and', 'between')) isInBetween = is(token, 'between');
  }
  return parts;
}

function add({ texts, kinds, blocks, fields }: Conditions, part: readonly Token[]): void {
  const isField = is(part[0], 'fields') && is(part[1], '->>');
  const [column, operator, literal, ...more] = isField ? part.slice(2) : part;
  if (!operator || !literal || more.length > 0) return;
  const comparison = operator.kind === 'sign' ? COMPARISONS[operator.text] : undefined;
  const text = literal.kind === 'string' ? literal.text : undefined;
  const number =
    literal.kind === 'number' && /^\d{1,15}(?:\.\d+)?$/.test(literal.text) ? Number(literal.text) : undefined;
  const key = isField ? keyIn(column) : undefined;

  if (key !== undefined && comparison) {
    // Text is left to SQLite, which ranks it above every number. So is a fraction, which it may round in its own way.
    if (number !== undefined)
      fields.push({
        key,
        holds: (value) => !Number.isInteger(value) || compare(Number(value), comparison, number),
      });
    else if (text !== undefined && comparison === '=' && /^[ -~]*$/.test(text))
      fields.push({ key, holds: (value) => value === text });
  } else if (is(column, 'message') && text !== undefined) {
    const pieces = is(operator, 'like') ? text.split(/[%_]/) : comparison === '=' ? [text] : [];
    texts.push(
      ...pieces.filter(({ length }) => length >= SHORTEST_TEXT && !/[\0\ufffd\p{Surrogate}]/u.test(text)),
    );
  } else if (is(column, 'level', 'logger') && comparison === '=' && text !== undefined) {
    kinds.push(({ level, logger }) => (column!.text === 'level' ? level?.name : logger) === text);
  } else if (is(column, 'levelno') && comparison && number !== undefined) {
    kinds.push(({ level }) => compare(level?.number ?? NaN, comparison, number));
  } else if (is(column, 'time') && comparison && text !== undefined && /^[ -~]*$/.test(text)) {
    blocks.push(({ earliest, latest }) => {
      if (earliest > latest) return false;
      const [first, last] = [new Date(earliest).toISOString(), new Date(latest).toISOString()];
      // Years beyond four digits do not sort as text.
      if (!/^\d/.test(first) || !/^\d/.test(last)) return true;
      return (comparison.startsWith('<') || last >= text) && (comparison.startsWith('>') || first <= text);
    });
  }
}
