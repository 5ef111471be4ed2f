import { ExpressionReader } from './expression-reader.ts';
import { lezerTree } from './lezer-tree.ts';
import type { Span, Statement } from './nodes.ts';
import { Source } from './source.ts';
import { StatementReader } from './statement-reader.ts';

export interface Module {
  readonly source: Source;
  readonly body: Statement[];
  /** Statements in forms that the grammar lacks. */
  readonly unread: readonly Span[];
}

/** Takes Python 3, and Python 2's `print`. Lines must end in `\n`. Throws a PythonSyntaxError. */
export function parseModule(text: string): Module {
  const source = new Source(text);
  const { twigs, unread } = lezerTree(source);
  return {
    source,
    unread,
    body: new StatementReader(source, new ExpressionReader(source, unread)).blockOf(twigs),
  };
}
