// A `match` statement as the `if` that it comes to. A pattern that takes a value apart is a condition that is not known.
import type { Twig } from './lezer-tree.ts';
import type { Branch, Expr, Statement } from './nodes.ts';
import type { Source } from './source.ts';

export function matchBranches(
  { children }: Twig,
  source: Source,
  valueOf: (twig: Twig) => Expr,
  blockOf: (twigs: Twig[]) => Statement[],
): Branch[] {
  const subject = valueOf(children.at(-2)!);

  const testOf = ({ name, children: parts, from, to }: Twig): Expr => {
    const equals = (value: Expr): Expr => ({
      kind: 'compare',
      operators: ['=='],
      operands: [subject, value],
      from,
      to,
    });
    const words = source.slice({ from, to }).split('.');
    if (name === 'LiteralPattern' && parts.length === 1) return equals(valueOf(parts[0]!));
    if (name === 'OrPattern' && to - from < 1000) {
      const operands = parts.filter((part) => part.name !== 'LogicOp').map(testOf);
      return { kind: 'logical', operator: 'or', operands, from, to };
    }
    if (name === 'AttributePattern' && words.length < 20) {
      const member = (owner: Expr, word: string): Expr => ({
        kind: 'attribute',
        owner,
        name: word,
        from,
        to,
      });
      return equals(words.slice(1).reduce(member, valueOf(parts[0]!)));
    }
    if (name !== 'CapturePattern' || valueOf(parts[0]!).kind === 'opaque')
      return { kind: 'opaque', from, to };
    // A list that holds the assignment is true, whatever is assigned.
    return {
      kind: 'list',
      type: 'list',
      items: [{ kind: 'named', name: words[0]!, value: subject, from, to }],
      from,
      to,
    };
  };

  const clauses = children.at(-1)!.children.filter(({ name }) => name === 'MatchClause');
  return clauses.map(({ children: parts, from }) => {
    const guard = parts.find(({ name }) => name === 'Guard');
    const patterns = parts.slice(1, guard ? -2 : -1);
    const head = { from, to: parts.at(-1)!.from };
    const fits: Expr = patterns.length === 1 ? testOf(patterns[0]!) : { kind: 'opaque', ...head };
    const test: Expr = guard
      ? { kind: 'logical', operator: 'and', operands: [fits, valueOf(guard.children[1]!)], ...head }
      : fits;
    const body = blockOf(parts.at(-1)!.children);
    return { kind: 'branch', test, body, from, to: body.at(-1)!.to };
  });
}
