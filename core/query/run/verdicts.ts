// What a search has decided about the records of a block.
import type { Block } from '../../store/block.ts';
import { MAX_BLOCK_RECORDS } from '../../store/columns.ts';
import type { Query } from '../language/syntax.ts';
import { isAllTimed } from './block-times.ts';
import { periodOf, type ResolvedTerms } from './resolve.ts';

/** The verdicts on a block's first `count` records. A null mask passes them all. */
export interface Verdicts {
  readonly count: number;
  readonly mask: Uint8Array | null;
}

const ZEROS = new Uint8Array(MAX_BLOCK_RECORDS);

/** A mask that passes none of `count` records. It is shared, and takes no memory. */
export function noneOf(count: number): Uint8Array {
  return ZEROS.subarray(0, count);
}

/** Whether the verdicts are known to pass no record, without looking at each one. */
export function passesNone({ mask }: Verdicts): boolean {
  return mask?.buffer === ZEROS.buffer;
}

/** The earlier verdicts before `from`, and then the fresh ones. */
export function continued({ mask: earlier }: Verdicts, from: number, fresh: Uint8Array): Verdicts {
  if (from === 0) return { count: fresh.length, mask: fresh };
  const mask = new Uint8Array(from + fresh.length);
  if (earlier) mask.set(earlier.subarray(0, from));
  else mask.fill(1, 0, from);
  mask.set(fresh, from);
  return { count: mask.length, mask };
}

/** The verdicts on a whole block, if the span of its times settles them. */
export function verdictsByTime(query: Query, resolved: ResolvedTerms, block: Block): Verdicts | undefined {
  const answer = holdsThroughout(query, resolved, block);
  if (answer === undefined) return undefined;
  return { count: block.count, mask: answer ? null : noneOf(block.count) };
}

/** True if the query matches every record of the block, false if none, or undefined if each has to be evaluated. */
function holdsThroughout(query: Query, resolved: ResolvedTerms, block: Block): boolean | undefined {
  if (query.kind === 'and' || query.kind === 'or') {
    const answers = query.operands.map((operand) => holdsThroughout(operand, resolved, block));
    const decisive = query.kind === 'or';
    return answers.includes(decisive) ? decisive : answers.includes(undefined) ? undefined : !decisive;
  }
  if (query.kind === 'not') {
    const answer = holdsThroughout(query.operand, resolved, block);
    return answer === undefined ? undefined : !answer;
  }
  if (query.kind !== 'time') return undefined;
  const { from, to } = periodOf(query, resolved);
  if (block.latest < from || block.earliest >= to) return false;
  return from <= block.earliest && block.latest < to && isAllTimed(block) ? true : undefined;
}
