// Where in the code something new can go, and how the code can refer to a part.
import type { Node } from '../../python/syntax/nodes.ts';
import { Dict } from '../../python/values.ts';
import { KNOWN_KEYS } from '../misspelt-keys.ts';
import type { PartKind } from '../part-names.ts';
import type { Followed } from '../reader/follow-code.ts';
import type { Origin } from '../reader/origins.ts';
import type { Setup } from '../setup.ts';
import { changesBetween, type Kind } from './changes.ts';
import type { Snippets } from './snippets.ts';
import type { Edit, Editor } from './text-edits.ts';

export class Places {
  readonly #pass: Followed['pass'];
  readonly #editor: Editor;
  readonly #snippets: Snippets;

  constructor({ pass }: Followed, editor: Editor, snippets: Snippets) {
    this.#pass = pass;
    this.#editor = editor;
    this.#snippets = snippets;
  }

  originOf(kind: Kind, name: string): Origin | undefined {
    return this.#pass.snapshot.origins.get(kind === 'setup' ? kind : `${kind} ${name}`);
  }

  /** What has to go for a value to be given no more: its entry, its keyword, its place in a list, or its statement. */
  holderOf(site: Node): Node | undefined {
    const { outline } = this.#editor;
    const parent = outline.parentOf(site);
    if (parent?.kind === 'list') return site;
    if (parent?.kind !== 'argument')
      return parent?.kind === 'entry' ||
        (parent?.kind === 'assign' && parent.targets[0]!.kind === 'attribute')
        ? parent
        : undefined;
    const call = outline.parentOf(parent)!;
    const statement = outline.parentOf(call);
    const isSetter =
      call.kind === 'call' &&
      call.args.length === 1 &&
      /\.(?:set[A-Z]|add[A-Z]|append)\w*$/.test(this.#editor.textOf(call.callee));
    return isSetter ? (statement?.kind === 'expression' ? statement : undefined) : parent;
  }

  /** The key that a misspelt one should be, going by what else is to change for its owner. */
  meantBy(path: string[], wanted: Setup): string | undefined {
    const owner = path.length === 1 ? '' : path[0] === 'root' ? 'root' : path[1] || 'root';
    const settings = changesBetween(this.#pass.snapshot.setup, wanted).flatMap(({ name, setting }) =>
      name === owner ? setting : [],
    );
    return Object.values(KNOWN_KEYS)
      .flat()
      .find((key) => settings.includes(key === 'disable_existing_loggers' ? 'disableExisting' : key));
  }

  /** Expressions for a logger or a part. One that is not in scope at a place is found out when the code is read back. */
  references(kind: Kind, name: string): string[] {
    const target = this.originOf(kind, name)?.naming?.target;
    const variable = target && target.kind !== 'import' ? [this.#editor.textOf(target)] : [];
    if (kind === 'logger') return [...variable, this.#snippets.logger(name)];
    const { loggers, handlers } = this.#pass.snapshot.setup;
    if (kind === 'formatter') {
      const handler = handlers.find(({ formatter }) => formatter === name);
      return [
        ...variable,
        ...(handler ? this.references('handler', handler.name).map((own) => `${own}.formatter`) : []),
      ];
    }
    const section = kind === 'handler' ? 'handlers' : 'filters';
    const owner = loggers.find((logger) => logger[section].includes(name));
    return [
      ...variable,
      ...(owner ? [`${this.#snippets.logger(owner.name)}.${section}[${owner[section].indexOf(name)}]`] : []),
    ];
  }

  referenceTo(kind: PartKind, name: string): string {
    return this.references(kind, name)[0] ?? 'None';
  }

  /**
   * Lines go beside the part's own, or after the last thing that the code sets up, or at the end of the file. A set-up's
   * `basicConfig` calls come after the rest of it, unless the lines are to be last.
   */
  *statements(lines: string[], origin?: Origin, isLast = false): Generator<Edit[], void, void> {
    const { world, snapshot, run } = this.#pass;
    const editor = this.#editor;
    const statementsOf = (nodes: (Node | undefined)[]) =>
      nodes.flatMap((node) => (node && node.to > 0 && editor.statementOf(node)) || []);
    const own = statementsOf([origin?.naming?.statement]);
    const sites = [...snapshot.origins.values()].flatMap(({ naming, sites: all }) => [
      naming?.statement,
      ...all.values(),
    ]);
    const isSimple = (node: Node) =>
      run.reached.has(node) && (node.kind === 'expression' || node.kind === 'assign');
    const [last] = statementsOf([world.last]);
    const scopeOf = (node: Node | undefined) =>
      node && editor.outline.around(node).find(({ kind }) => kind === 'def');
    const latest = statementsOf([world.last, ...sites])
      .filter((node) => isSimple(node) && scopeOf(node) === scopeOf(last ?? node))
      .toSorted((a, b) => a.from - b.from)
      .at(-1);
    // What is added should not depend on a condition that the last statement happens to be under.
    const outer =
      latest &&
      editor.outline
        .around(latest)
        .findLast(
          (node) =>
            /^(?:if|for|try|while|with)$/.test(node.kind) &&
            scopeOf(node) === scopeOf(latest) &&
            !this.#isGuard(node),
        );
    if (lines.length === 0) return;
    const [call] = statementsOf([this.originOf('basicConfig', '0')?.at]);
    for (const statement of own) yield editor.after(statement, lines);
    if (call && !isLast) yield editor.before(call, lines);
    for (const statement of new Set(statementsOf([outer, latest, last])))
      yield editor.after(statement, lines);
    yield editor.after(undefined, lines);
  }

  /** A new entry in the dictionary that the code applies. */
  *entries(kind: PartKind | 'logger', name: string): Generator<Edit[], void, void> {
    const { applied, supplied } = this.#pass.world;
    if (!applied) return;
    const editor = this.#editor;
    const entry = this.#snippets.entry(kind, name);
    const isRoot = kind === 'logger' && name === 'root';
    const inSection = isRoot
      ? entry
      : `${editor.string(`${kind}s`)}: {\n    ${entry.replaceAll('\n', '\n    ')},\n}`;
    if (supplied.get(applied.dict) === 'Django') {
      const entries = [
        `${editor.string('version')}: 1`,
        `${editor.string('disable_existing_loggers')}: False`,
        inSection,
      ];
      return yield editor.after(undefined, [
        'LOGGING = {',
        ...entries.map((own) => `${own},`.replace(/^/gm, '    ')),
        '}',
      ]);
    }
    const section = applied.dict.entries.get(`${kind}s`);
    const top = applied.dict.at;
    if (!isRoot && section instanceof Dict && section.at?.kind === 'dict')
      yield editor.add(section.at, entry);
    else if (top?.kind === 'dict' && (isRoot || section === undefined)) yield editor.add(top, inSection);
  }

  /** A new key in a part's entry. A logger that has no entry gets one. */
  *keys(
    kind: Kind,
    name: string,
    origin: Origin | undefined,
    key: string,
    value: string,
  ): Generator<Edit[], void, void> {
    if (origin?.at?.kind === 'dict')
      yield this.#editor.add(origin.at, `${this.#editor.string(key)}: ${value}`);
    else if (kind === 'logger') yield* this.entries(kind, name);
  }

  /** `if __name__ == '__main__'` and `if not logger.handlers` hold all of a set-up, so what is added belongs in them. */
  #isGuard(node: Node): boolean {
    const [branch] = node.kind === 'if' ? node.branches : [];
    return branch?.test !== undefined && /__name__|[hH]andlers/.test(this.#editor.textOf(branch.test));
  }
}
