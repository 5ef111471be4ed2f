// The pieces of Python that go into a user's code. They are the exporter's, spelt to fit in.
import type { Span } from '../../python/syntax/nodes.ts';
import { layOut, literal, Verbatim, type Code, type Fields, type Value } from '../export/code.ts';
import { dictionaryOf } from '../export/dictionary.ts';
import { Draft, paragraphs } from '../export/draft.ts';
import { externalName } from '../export/facts.ts';
import { PythonProgram } from '../export/python.ts';
import { PYTHON } from '../export/python-values.ts';
import { nameComment, nameOfVariable, type PartKind } from '../part-names.ts';
import { standardName } from '../reader/model/sinks.ts';
import type { LoggerSetup, Setup } from '../setup.ts';
import type { Editor } from './text-edits.ts';

export class Snippets extends PythonProgram {
  readonly #editor: Editor;

  constructor(setup: Setup, editor: Editor) {
    super(new Draft(setup, []));
    this.#editor = editor;
    this.syntax = {
      ...PYTHON,
      scalar: (value: string | number | boolean | null) =>
        typeof value === 'string' ? editor.string(value) : PYTHON.scalar(value),
      key: (name: string) => editor.string(name),
    };
  }

  /** The modules that the snippets so far need. */
  get imports(): Set<string> {
    return this.draft.imports;
  }

  logger(name: string): string {
    return this.getLogger(name);
  }

  /** `isData` spells it as a dictionary has it. */
  value(setting: string, value: Value, isData: boolean, near?: Span): string {
    const name =
      /^(?:level|flushLevel|disable)$/.test(setting) && typeof value === 'number'
        ? standardName(value)
        : undefined;
    if (name) return isData && setting === 'level' ? this.#editor.string(name, near) : this.member(name);
    const own = isData && externalName(value) !== undefined ? value : this.option(setting, value);
    return typeof own === 'string'
      ? this.#editor.string(own, near)
      : this.#laidOut(literal(own, this.syntax));
  }

  /** A part's entry in a dictionary, with its key. */
  entry(kind: PartKind | 'logger', name: string): string {
    const dictionary = this.#fields();
    const entry =
      kind === 'logger' && name === 'root'
        ? dictionary.root
        : (dictionary[`${kind}s`] as Fields | undefined)?.[name];
    return `${this.#editor.string(name)}: ${this.#laidOut(literal(entry ?? {}, this.syntax))}`;
  }

  /** The whole set-up, in which `old` loggers that it no longer has are put back as they were made. */
  dictionary(old: readonly LoggerSetup[]): string {
    const fields = this.#fields();
    const plain = old.flatMap(({ name }) =>
      name === 'root' ? [] : [[name, { level: 'NOTSET', propagate: true }] as const],
    );
    const own = Object.entries((fields.loggers ?? {}) as Record<string, Fields>).map(([name, entry]) => {
      const before = old.find((logger) => logger.name === name);
      return [
        name,
        {
          ...(before?.level && { level: 'NOTSET' }),
          ...(before?.propagate === false && { propagate: true }),
          ...entry,
        },
      ] as const;
    });
    return this.#laidOut(
      literal({ ...fields, loggers: Object.fromEntries([...plain, ...own]) }, this.syntax),
    );
  }

  /** The call that makes a part. */
  construction(kind: PartKind, name: string): string | undefined {
    const { handlers, formatters, filters } = this.draft.setup;
    const named = <Part extends { name: string }>(parts: Part[]) => parts.find((own) => own.name === name)!;
    this.imports.add('logging');
    if (kind === 'formatter') return this.#laidOut(this.newFormatter(named(formatters)));
    if (kind === 'filter') return this.#laidOut(this.newFilter(named(filters)));
    const { '.': _, target, handlers: targets, ...options } = named(handlers).options;
    const spelt = Object.entries(options).map(
      ([key, value]) => [key, new Verbatim(this.value(key, value, false))] as const,
    );
    return (target ?? targets)
      ? undefined
      : this.#laidOut(this.newHandler(named(handlers), Object.fromEntries(spelt)));
  }

  /** All the statements of the set-up. */
  whole(): string[] {
    return paragraphs([...this.configuration(), ...this.calls()])
      .trimEnd()
      .split('\n');
  }

  /** A variable that the code does not use yet, and the comment that the name needs beside it. */
  variableFor(kind: PartKind, name: string): { variable: string; comment: string } {
    const stem = this.variable(name, kind);
    const isTaken = (own: string) => new RegExp(`\\b${own}\\b`).test(this.#editor.outline.module.source.code);
    let variable = stem;
    for (let count = 2; isTaken(variable); count++) variable = `${stem}${count}`;
    return { variable, comment: nameOfVariable(variable, kind) === name ? '' : nameComment(name) };
  }

  override member(name: string): string {
    this.imports.add('logging');
    return super.member(name);
  }

  #fields(): Fields {
    return dictionaryOf(this.draft, {
      dropFilter: (_name, text): Fields => ({ '()': new Verbatim('DropText'), text }),
      utc: () => 'ext://time.gmtime',
      option: (_handler, key, value) => (externalName(value) === undefined ? this.option(key, value) : value),
    });
  }

  #laidOut(code: Code): string {
    return layOut(code, this.syntax);
  }
}
