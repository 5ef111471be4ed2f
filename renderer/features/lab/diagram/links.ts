// Which cards of the diagram are joined, and which of those links a record has travelled.
import type { Overview, TraceStep } from '../../../../app/features/lab/api.ts';

export interface Link {
  kind: 'parent' | 'handler' | 'relay' | 'destination';
  from: string;
  to: string;
  /** A link that records cannot take, or take only for want of another. */
  isFaint: boolean;
  /** The last step that went along it, or -1. */
  step: number;
  /** For a running program: how many records have gone along it, and whether some have just now. */
  count?: number;
  isFlowing?: boolean;
}

export const nodeOf = (kind: 'logger' | 'handler' | 'destination', name: string) => `${kind} ${name}`;

export function linksOf({ loggers, handlers }: Overview, steps: readonly TraceStep[]): Link[] {
  const links: Link[] = [];
  const join = (
    kind: Link['kind'],
    from: string,
    to: string,
    took: (step: TraceStep) => boolean,
    isFaint = false,
  ) => links.push({ kind, from, to, isFaint, step: steps.findLastIndex(took) });

  const lastResort = steps.find((step) => step.handler === 'lastResort');
  for (const { name, parent, propagate, handlers: attached } of loggers) {
    const from = nodeOf('logger', name);
    const isHere = (step: TraceStep) => step.logger === name;
    if (parent !== null)
      join(
        'parent',
        from,
        nodeOf('logger', parent),
        (step) => isHere(step) && step.gate === 'propagate' && step.passed,
        !propagate,
      );
    for (const handler of new Set(attached))
      join(
        'handler',
        from,
        nodeOf('handler', handler),
        (step) => isHere(step) && step.handler === handler && step.gate !== 'emit',
      );
    if (lastResort?.logger === name)
      join('handler', from, nodeOf('handler', 'lastResort'), (step) => step === lastResort, true);
  }
  for (const { name, targets } of handlers) {
    const from = nodeOf('handler', name);
    const emits = (step: TraceStep) => step.handler === name && step.gate === 'emit' && step.passed;
    join('destination', from, nodeOf('destination', name), emits);
    for (const target of targets)
      join('relay', from, nodeOf('handler', target), (step) => steps.some(emits) && step.handler === target);
  }
  // A handler with no level or filter has only its emit to show that the record came.
  for (const link of links.filter(({ kind, step }) => kind === 'handler' && step < 0))
    link.step = steps.findLastIndex(
      (step) =>
        nodeOf('logger', step.logger) === link.from && nodeOf('handler', step.handler ?? '') === link.to,
    );
  return links;
}

export interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

const INDENT = 12;
const DEEPEST = 4;

/** How far a logger's card stands in, in pixels. */
export const indentOf = (depth: number) => Math.min(depth, DEEPEST) * INDENT;

/** Links meet a card at the height of its title. */
const PORT = 16;

/**
 * Where a link's count stands. A logger offers each of its handlers the same records, so their count stands where the
 * links leave it. Links without room for a count have it on their cards.
 */
export function labelPlaceOf(kind: Link['kind'], from: Box, to: Box): { x: number; y: number } | undefined {
  if (kind === 'relay') return { x: to.left - 5, y: to.top + PORT + 22 };
  return kind === 'handler' ? { x: from.right + 4, y: from.top + PORT - 9 } : undefined;
}

export function pathOf(kind: Link['kind'], from: Box, to: Box): string {
  const [start, end] = [from.top + PORT, to.top + PORT];
  if (kind === 'parent')
    return `M${from.left} ${start}H${Math.min(to.left + 6, from.left - 6)}V${to.bottom + 1}`;
  if (kind === 'relay')
    return `M${from.left} ${start + 12}C${from.left - 26} ${start + 12} ${to.left - 26} ${end + 12} ${to.left - 1} ${end + 12}`;
  const middle = (from.right + to.left) / 2;
  return `M${from.right} ${start}C${middle} ${start} ${middle - 6} ${end} ${to.left - 8} ${end}H${to.left - 1}`;
}
