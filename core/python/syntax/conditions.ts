// Lezer's grammar binds `not` too loosely and nests `a < b < c`, so conditions are put together again from their words.
import { spanOf, type Twig } from './lezer-tree.ts';
import type { Expr } from './nodes.ts';
import type { Source } from './source.ts';

const WORDS = new Set(['and', 'or', 'not', 'in', 'is', 'CompareOp']);

export function isCondition({ name, children }: Twig): boolean {
  return /^(?:Bi|U)naryExpression$/.test(name) && children.some((child) => WORDS.has(child.name));
}

export function conditionOf(twig: Twig, source: Source, operandOf: (twig: Twig) => Expr): Expr {
  const words: Twig[] = [];
  for (const waiting = [twig]; waiting.length > 0;) {
    const next = waiting.pop()!;
    if (isCondition(next)) waiting.push(...next.children.toReversed());
    else words.push(next);
  }

  let at = 0;
  const take = (name: string) => words[at]?.name === name && ++at > 0;
  const since = (first: number) => spanOf([words[first]!, words[at - 1]!]);
  const comparison = (): Expr => {
    const first = at;
    const operands = [operandOf(words[at++]!)];
    const operators: string[] = [];
    while (words[at] && !/^(?:and|or)$/.test(words[at]!.name)) {
      const word = source.slice(words[at++]!).replace('<>', '!=');
      operators.push(
        word === 'not' && take('in') ? 'not in' : word === 'is' && take('not') ? 'is not' : word,
      );
      operands.push(operandOf(words[at++]!));
    }
    return operators.length > 0 ? { kind: 'compare', operators, operands, ...since(first) } : operands[0]!;
  };
  const negation = (): Expr => {
    const first = at;
    while (take('not'));
    const count = at - first;
    let value = comparison();
    // However many there are, they come to one or two.
    for (let left = count && 2 - (count % 2); left > 0; left--)
      value = { kind: 'unary', operator: 'not', value, ...since(first) };
    return value;
  };
  const series = (operator: 'and' | 'or', operand: () => Expr) => (): Expr => {
    const first = at;
    const operands = [operand()];
    while (take(operator)) operands.push(operand());
    return operands.length > 1 ? { kind: 'logical', operator, operands, ...since(first) } : operands[0]!;
  };
  return series('or', series('and', negation))();
}
