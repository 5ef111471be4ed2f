// The ways to add, remove and rename a part in the code.
import type { Node, Statement } from '../../python/syntax/nodes.ts';
import { NAME_COMMENT, type PartKind } from '../part-names.ts';
import { LEVELS } from '../reader/model/sinks.ts';
import type { Origin } from '../reader/origins.ts';
import type { Json } from '../setup.ts';
import type { Change } from './changes.ts';
import type { Way, Workbench } from './workbench.ts';

export function* renamings(
  bench: Workbench,
  kind: PartKind | 'logger',
  from: string,
  to: string,
): Generator<Way, void, void> {
  const editor = bench.editor;
  const { nodes, module } = editor.outline;
  const { naming, isEntry } = bench.places.originOf(kind, from) ?? {};
  const strings = nodes.filter((node) => node.kind === 'constant' && node.value === from);
  const respell = (own: Node[]) => own.flatMap((node) => editor.replace(node, editor.string(to, node)));
  if (isEntry || kind === 'logger' || !naming) {
    // A formatter and a handler often share a name.
    const section = (node: Node) =>
      editor.outline
        .around(node)
        .slice(1)
        .flatMap((own) =>
          own.kind === 'entry' && own.key !== node && own.key?.kind === 'constant'
            ? String(own.key.value)
            : [],
        )[0] ?? '';
    yield respell(
      strings.filter(
        (node) =>
          section(node).startsWith(kind) ||
          section(node) === 'target' ||
          (kind === 'logger' && section(node) === ''),
      ),
    );
    yield respell(strings);
    return;
  }
  const { variable, comment } = bench.snippets.variableFor(kind, to);
  const end = naming.statement.to;
  const old = NAME_COMMENT.exec(module.source.text.slice(end, end + 2000))?.[0] ?? '';
  const uses = nodes.filter((node) => node.kind === 'name' && node.name === naming.name);
  if (naming.target.kind === 'name')
    yield [
      ...uses.flatMap((node) => editor.replace(node, variable)),
      { from: end, to: end + old.length, text: comment },
    ].filter(({ from, to: last, text }) => text || from < last);
  yield [{ from: end, to: end + old.length, text: `  # name: ${JSON.stringify(to)}` }];
}

/** Whether a new part is for a logger or a handler that calls set up. They could not refer to an entry in a dictionary. */
function isForCode({ wanted, places, editor, followed }: Workbench, kind: PartKind, name: string): boolean {
  const owners = [
    ...wanted.loggers
      .filter((own) => kind !== 'formatter' && own[`${kind}s`].includes(name))
      .map((own) => places.originOf('logger', own.name)),
    ...wanted.handlers
      .filter((own) =>
        kind === 'formatter' ? own.formatter === name : kind === 'filter' && own.filters.includes(name),
      )
      .map((own) => places.originOf('handler', own.name)),
  ];
  const isArgument = (site: Node) => editor.outline.parentOf(site)?.kind === 'argument';
  return (
    !followed.pass.world.isDjango &&
    owners.some(
      (origin) => origin?.naming && (!origin.isEntry || [...origin.sites.values()].some(isArgument)),
    )
  );
}

export function* additions(bench: Workbench, kind: Change['kind'], name: string): Generator<Way, void, void> {
  const { snippets } = bench;
  if (kind === 'basicConfig') {
    const { line: _, lines: __, ...call } = bench.wanted.basicConfig[Number(name)]!;
    const given = Object.entries(call).filter(([, value]) => value !== null && value !== false);
    const level = (value: Json) => (typeof value === 'string' ? (LEVELS.get(value) ?? value) : value);
    const args = given.map(
      ([key, value]) => `${key}=${snippets.value(key, key === 'level' ? level(value) : value, false)}`,
    );
    return yield* bench.places.statements(
      [`${snippets.member('basicConfig')}(${args.join(', ')})`],
      undefined,
      true,
    );
  }
  if (kind === 'stray' || kind === 'setup') return;
  if (kind === 'logger' || !isForCode(bench, kind, name)) yield* bench.places.entries(kind, name);
  if (kind === 'logger')
    return yield* bench.places.statements([
      `${snippets.variableFor('handler', name).variable.replace(/handler(?=\d*$)/, 'logger')} = ${snippets.logger(name)}`,
    ]);
  const construction = snippets.construction(kind, name);
  const { variable, comment } = snippets.variableFor(kind, name);
  const lines = [`${variable} = ${construction}${comment}`];
  // It goes before the handler that is to have it, whose own statements can then use it.
  const user = bench.wanted.handlers.find((own) =>
    kind === 'formatter' ? own.formatter === name : kind === 'filter' && own.filters.includes(name),
  );
  const first = user && bench.places.originOf('handler', user.name)?.naming?.statement;
  if (construction && first) yield bench.editor.before(first, lines);
  if (construction) yield* bench.places.statements(lines);
}

export function* removals(
  bench: Workbench,
  kind: Change['kind'],
  origin: Origin | undefined,
): Generator<Way, void, void> {
  const editor = bench.editor;
  const { at, naming, isEntry } = origin ?? {};
  if (!at) return;
  const parent = editor.outline.parentOf(at);
  if (isEntry && parent?.kind === 'entry') yield editor.remove(parent);
  if (parent?.kind === 'expression') yield editor.remove(parent);
  if (!naming || kind === 'basicConfig') return;
  // Its own statement, and those that only set something on it. Code that uses it in any other way would break.
  const { source } = editor.outline.module;
  const variable = editor.textOf(naming.target);
  const scope = editor.outline.around(naming.statement).find((own) => own.kind === 'def');
  const uses = editor.outline.nodes.filter(
    (node) =>
      node.kind === naming.target.kind &&
      editor.textOf(node) === variable &&
      (!scope || (node.from >= scope.from && node.to <= scope.to)),
  );
  const statements = new Set(uses.map((node) => editor.statementOf(node)!));
  const isOwn = (own: Statement) =>
    own === naming.statement ||
    new RegExp(`^${variable.replaceAll('.', '\\.')}\\.(?:set[A-Z]\\w*\\(|addFilter\\(|\\w+ *=)`).test(
      source.quote(own),
    );
  if ([...statements].every(isOwn)) yield [...statements].flatMap((own) => editor.remove(own));
}
