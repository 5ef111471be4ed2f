// Has Lezer parse Python, and says what is wrong with source that it cannot parse.
import { createRequire } from 'node:module';
import type * as Lezer from '@lezer/python';
import { MAX_NESTING } from '../../logging/config/python/literal.ts';
import { respelt, standInFor } from './grammar-gaps.ts';
import type { Span } from './nodes.ts';
import { PythonSyntaxError, type Source } from './source.ts';

/** A node of Lezer's tree, named as in its grammar. Comments are left out. */
export interface Twig extends Span {
  readonly name: string;
  readonly children: Twig[];
}

/** How many characters may be parsed in all, since each gap in the grammar takes another pass. */
const MOST_PARSED = 8 << 20;
/** Lets code that was copied from inside a block keep its indentation. */
const BLOCK = 'if 1:\n';
const PAIRS: Record<string, string> = { ')': '(', ']': '[', '}': '{' };

let parser: typeof Lezer.parser | undefined;

/** Gives the top statements, and the places that had to be left unread. Throws a PythonSyntaxError. */
export function lezerTree(source: Source): { twigs: Twig[]; unread: Span[] } {
  parser ??= (createRequire(import.meta.url)('@lezer/python') as typeof Lezer).parser.configure({
    strict: true,
  });
  const misfit = misfitBracket(source);
  const first = source.code.search(/\S/);
  const head = /[ \t]/.test(source.code[first - 1] ?? '') ? BLOCK : '';
  const unread: Span[] = [];
  // The grammar takes Python 2's `print`, but leaves it in the block that has just ended.
  let text = /\bprint +[^ (]/.test(source.code) ? respelt(source) : source.text;
  for (let pass = 0; ; pass++) {
    let offset;
    try {
      const { children } = twigOf(parser.parse(`${head}${text}\n`), head.length);
      return {
        twigs: head ? [...children[0]!.children[2]!.children.slice(1), ...children.slice(1)] : children,
        unread,
      };
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw new PythonSyntaxError(source, 0, 'it is nested too deeply.');
      offset = Number(/\d+/.exec(error.message)?.[0]) - head.length;
    }
    if (pass === 0 && text === source.text) {
      text = respelt(source);
      if (text !== source.text) continue;
    }
    const standIn =
      pass * (text.length + 4096) < MOST_PARSED ? standInFor(source, offset, unread) : undefined;
    if (!standIn) throw faultAt(source, offset, misfit);
    unread.push(standIn);
    text = text.slice(0, standIn.from) + standIn.text + text.slice(standIn.to);
  }
}

function twigOf(tree: ReturnType<typeof Lezer.parser.parse>, shift: number): Twig {
  const open: Twig[] = [{ name: '', from: 0, to: 0, children: [] }];
  tree.iterate({
    enter({ name, from, to }) {
      if (name === 'Comment') return false;
      const twig = { name, from: from - shift, to: to - shift, children: [] };
      open.at(-1)!.children.push(twig);
      open.push(twig);
      return true;
    },
    leave: () => void open.pop(),
  });
  return open[0]!.children[0]!;
}

/** The offset of a bracket that has no partner. Throws for brackets that nest too deeply. */
function misfitBracket(source: Source): number | undefined {
  const open: number[] = [];
  for (const { 0: mark, index } of source.code.matchAll(/[()[\]{}]/g)) {
    if (!PAIRS[mark]) open.push(index);
    else if (source.code[open.at(-1) ?? -1] === PAIRS[mark]) open.pop();
    else return open.at(-1) ?? index;
    if (open.length > MAX_NESTING)
      throw new PythonSyntaxError(source, index, `values may nest at most ${MAX_NESTING} deep.`);
  }
  return open.at(-1);
}

/** The parser notices an open quote or bracket only further on, so these are looked for first. */
function faultAt(source: Source, stop: number, misfit: number | undefined): PythonSyntaxError {
  const { code, text } = source;
  for (const { 0: found, 1: mark = '', index } of code.matchAll(/('''|"""|'|") *\1?/g)) {
    if (index <= stop && (found.length === mark.length || !found.endsWith(mark)))
      return new PythonSyntaxError(source, index, 'a string is never closed.');
  }
  if (misfit !== undefined && misfit <= stop) {
    const mark = code[misfit]!;
    return new PythonSyntaxError(
      source,
      misfit,
      `\`${mark}\` is never ${PAIRS[mark] ? 'opened' : 'closed'}.`,
    );
  }
  const offset = stop + /^[ \t]*/.exec(code.slice(stop))![0].length;
  const word = /^(?:\w{1,20}|\S)/u.exec(text.slice(offset, offset + 20))?.[0];
  const startsLine = code.slice(code.lastIndexOf('\n', offset - 1) + 1, offset).trim() === '';
  const reason = word
    ? `\`${word}\` is unexpected${startsLine ? ', or wrongly indented' : ''}.`
    : 'the statement ends too soon.';
  return new PythonSyntaxError(source, offset, reason);
}

/** The runs of twigs between those of one name. An empty one at the end is left out. */
export function split(twigs: readonly Twig[], separator: string): Twig[][] {
  const groups: Twig[][] = [[]];
  for (const twig of twigs) {
    if (twig.name === separator) groups.push([]);
    else groups.at(-1)!.push(twig);
  }
  return groups.at(-1)!.length > 0 ? groups : groups.slice(0, -1);
}

export function spanOf(spans: readonly Span[]): Span {
  return { from: spans[0]!.from, to: spans.at(-1)!.to };
}
