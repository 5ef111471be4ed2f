// Changes to Python source that leave the text around them as it is.
import { repr } from '../../logging/text/python-text.ts';
import type { Node, NodeOf, Span, Statement } from '../../python/syntax/nodes.ts';
import type { Outline } from '../reader/model/outline.ts';

export type Edit = Span & { readonly text: string };

const STATEMENTS = /^(?:expression|assign|update|delete|return|import|if|while|for|try|with|def|class)$/;

export function applied(text: string, edits: readonly Edit[]): string {
  return edits
    .toSorted((a, b) => b.from - a.from)
    .reduce((own, { from, to, text: put }) => own.slice(0, from) + put + own.slice(to), text);
}

export class Editor {
  readonly outline: Outline;
  readonly #text: string;
  readonly #code: string;

  constructor(outline: Outline) {
    this.outline = outline;
    this.#text = outline.module.source.text;
    this.#code = outline.module.source.code;
  }

  textOf(span: Span): string {
    return this.#text.slice(span.from, span.to);
  }

  /** A string, in the quotes that the source uses at that place, or else most often. */
  string(text: string, near?: Span): string {
    const count = (mark: string) => this.#code.split(mark).length;
    const mark =
      (near && /["']/.exec(this.#code.slice(near.from, near.to))?.[0]) ??
      (count('"') > count("'") ? '"' : "'");
    const plain = repr(text);
    return mark === '"' && !/["']/.test(text) ? `"${plain.slice(1, -1)}"` : plain;
  }

  statementOf(node: Node): Statement | undefined {
    return this.outline.around(node).find((own): own is Statement => STATEMENTS.test(own.kind));
  }

  replace(span: Span, text: string): Edit[] {
    return [{ from: span.from, to: span.to, text: text.replaceAll('\n', `\n${this.#indentAt(span.from)}`) }];
  }

  /** Adds an entry, an item or an argument at the end, laid out as those before it are. */
  add(holder: NodeOf<'dict' | 'list' | 'call'>, text: string): Edit[] {
    const last = (
      holder.kind === 'dict' ? holder.entries : holder.kind === 'list' ? holder.items : holder.args
    ).at(-1);
    const close = holder.to - 1;
    if (!/[)\]}]/.test(this.#code[close]!)) return [];
    const tail = holder.kind === 'list' && holder.type === 'tuple' && !last ? ',' : '';
    if (!last && !text.includes('\n')) return this.replace({ from: close, to: close }, text + tail);
    if (!last) return this.replace({ from: close, to: close }, `\n    ${text.replaceAll('\n', '\n    ')},\n`);
    const end = last.to + this.#code.slice(last.to, close).trimEnd().length;
    const hasComma = this.#code[end - 1] === ',';
    const indent = this.#indentAt(last.from);
    const indented = text.replaceAll('\n', `\n${indent}`);
    if (!this.#startsLine(last.from))
      return [{ from: end, to: end, text: `${hasComma ? '' : ','} ${indented}` }];
    const lineEnd = Math.min(this.#lineEnd(end), close);
    const line = `\n${indent}${indented}${hasComma ? ',' : ''}`;
    if (hasComma || lineEnd === end)
      return [{ from: lineEnd, to: lineEnd, text: hasComma ? line : `,${line}` }];
    return [
      { from: end, to: end, text: ',' },
      { from: lineEnd, to: lineEnd, text: line },
    ];
  }

  /** Takes out an entry, an item or an argument with its comma, or a statement. A line that it had to itself goes too. */
  remove(node: Node): Edit[] {
    const parent = this.outline.parentOf(node);
    const isStatement = STATEMENTS.test(node.kind);
    const block = Object.values(parent ?? {}).find(
      (own): own is Node[] => Array.isArray(own) && own.includes(node),
    );
    if (isStatement && block?.length === 1) return this.replace(node, 'pass');
    const to =
      node.to +
      (/^\s*[,;] */.exec(this.#code.slice(node.to, node.to + 200))?.[0].replace(/ +$/, '').length ?? 0);
    if (this.#startsLine(node.from) && this.#code.slice(to, this.#lineEnd(to)).trim() === '')
      return [{ from: this.#lineStart(node.from), to: this.#lineEnd(to) + 1, text: '' }];
    if (to > node.to)
      return [{ from: node.from, to: to + /^ */.exec(this.#text.slice(to, to + 200))![0].length, text: '' }];
    const before = block?.[block.indexOf(node) - 1];
    const keepsComma = parent?.kind === 'list' && parent.type === 'tuple' && block?.length === 2;
    return [{ from: before && !isStatement ? before.to : node.from, to, text: keepsComma ? ',' : '' }];
  }

  /** New lines after a statement, in its block. With none, at the end of the file. */
  after(statement: Statement | undefined, lines: readonly string[]): Edit[] {
    if (!statement) {
      const end = this.#text.trimEnd().length;
      const indent = this.#indentAt(this.outline.module.body[0]?.from ?? 0);
      return [{ from: end, to: end, text: `\n\n${lines.join('\n')}`.replace(/\n(?=.)/g, `\n${indent}`) }];
    }
    const end = this.#lineEnd(statement.to);
    const text = `\n${lines.join('\n')}`.replace(/\n(?=.)/g, `\n${this.#indentAt(statement.from)}`);
    return this.#startsLine(statement.from) ? [{ from: end, to: end, text }] : [];
  }

  before(statement: Statement, lines: readonly string[]): Edit[] {
    return this.#startsLine(statement.from)
      ? this.replace({ from: statement.from, to: statement.from }, `${lines.join('\n')}\n`)
      : [];
  }

  /** Adds those that the top level lacks after its first imports, or after its docstring. `more` follows them. */
  importing(modules: Iterable<string>, more = ''): Edit[] {
    const { body } = this.outline.module;
    const start = body.findIndex(
      (own, index) =>
        own.kind !== 'import' && !(index === 0 && own.kind === 'expression' && own.value.kind === 'constant'),
    );
    const head = start < 0 ? body : body.slice(0, start);
    const known = body
      .flatMap((own) => (own.kind === 'import' ? own.imports : []))
      .filter(({ name, path }) => name === path.split('.')[0]);
    const lacks = (module: string) =>
      !known.some(({ path }) => path === module || path.startsWith(`${module}.`));
    const lines = [
      ...[...new Set(modules)]
        .filter(lacks)
        .sort()
        .map((module) => `import ${module}`),
      ...(more ? ['', more, ''] : []),
    ];
    if (lines.length === 0) return [];
    const last =
      head.findLast((own) => !more && own.kind === 'import' && own.imports[0]?.path.startsWith('logging')) ??
      head.at(-1);
    return last || !body[0] ? this.after(last, lines) : this.before(body[0], [...lines, '']);
  }

  #lineStart(offset: number): number {
    return offset === 0 ? 0 : this.#text.lastIndexOf('\n', offset - 1) + 1;
  }

  #lineEnd(offset: number): number {
    const end = this.#text.indexOf('\n', offset);
    return end < 0 ? this.#text.length : end;
  }

  #indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.#text.slice(this.#lineStart(offset), offset + 1))![0];
  }

  #startsLine(offset: number): boolean {
    return this.#text.slice(this.#lineStart(offset), offset).trim() === '';
  }
}
