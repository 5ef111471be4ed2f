// The ways in which one change could be made in the code, the least intrusive first. The caller finds out which works.
import { withoutCalls } from '../without-calls.ts';
import type { Change } from './changes.ts';
import { additions, removals } from './part-ways.ts';
import { memberWays, settingWays } from './setting-ways.ts';
import type { Way, Workbench } from './workbench.ts';

export function* waysFor(bench: Workbench, change: Change): Generator<Way, void, void> {
  const { kind, name, setting, to } = change;
  const origin = bench.places.originOf(kind, name);
  if (kind === 'stray') yield* strayWays(bench, name);
  else if (kind === 'setup') yield* wholeWays(bench, change);
  else if (setting === '')
    yield* to === undefined ? removals(bench, kind, origin) : additions(bench, kind, name);
  else if (setting === 'handlers' || setting === 'filters') yield* memberWays(bench, change, origin);
  else yield* settingWays(bench, change, origin);
}

/** A block that undoes what the code has set up, and then makes the whole set-up. */
export function* waysAfresh(bench: Workbench): Generator<Way, void, void> {
  const { snippets } = bench;
  const { world, snapshot } = bench.followed.pass;
  const { loggers, disable } = withoutCalls(snapshot.setup);
  const undoing = loggers.flatMap(({ name, level, propagate, handlers, filters, disabled }) =>
    Object.entries({
      'handlers.clear()': handlers.length > 0,
      'filters.clear()': filters.length > 0,
      [`setLevel(${snippets.member(name === 'root' ? 'WARNING' : 'NOTSET')})`]: level !== null,
      'propagate = True': !propagate,
      'disabled = False': disabled,
    }).flatMap(([text, isNeeded]) => (isNeeded ? `${snippets.logger(name)}.${text}` : [])),
  );
  const lines = [
    '',
    '# From here on the set-up is made anew.',
    ...undoing,
    ...(disable ? ['logging.disable(logging.NOTSET)'] : []),
    ...snippets.whole(),
  ];
  // Django applies `LOGGING` after the file has run, and its own handlers cannot be made any sooner.
  if (world.isDjango)
    return yield bench.editor.after(undefined, [lines[1]!, `LOGGING = ${snippets.dictionary(loggers)}`]);
  yield* bench.places.statements(lines, undefined, true);
}

function* strayWays(bench: Workbench, name: string): Generator<Way, void, void> {
  const stray = bench.followed.pass.world.applied?.strays.find(({ path }) => JSON.stringify(path) === name);
  const entry = stray?.site && bench.editor.outline.parentOf(stray.site);
  if (entry?.kind !== 'entry' || !entry.key) return;
  const meant = bench.places.meantBy(stray!.path, bench.wanted);
  if (meant) yield bench.editor.replace(entry.key, bench.editor.string(meant, entry.key));
  yield bench.editor.remove(entry);
}

function* wholeWays(bench: Workbench, { setting, from, to }: Change): Generator<Way, void, void> {
  const editor = bench.editor;
  const { applied } = bench.followed.pass.world;
  if (setting === 'disableExisting' && applied) {
    const value = to ? 'True' : 'False';
    const site = applied.dict.sites.get('disable_existing_loggers');
    if (site) yield editor.replace(site, value);
    if (applied.dict.at?.kind === 'dict')
      yield editor.add(applied.dict.at, `${editor.string('disable_existing_loggers')}: ${value}`);
    if (applied.at.kind === 'call') yield editor.add(applied.at, `disable_existing_loggers=${value}`);
  } else if (setting === 'disable') {
    const site = bench.places.originOf('setup', '')?.sites.get(setting);
    const value = bench.snippets.value(setting, to ?? 0, false);
    if (site) yield to ? editor.replace(site, value) : editor.remove(editor.statementOf(site)!);
    yield* bench.places.statements([`${bench.snippets.member('disable')}(${value})`]);
  } else if (setting === 'existing') {
    const [old, wanted] = [from, to].map((own) => (own ?? []) as string[]) as [string[], string[]];
    const lines = wanted.filter((name) => !old.includes(name)).map((name) => bench.snippets.logger(name));
    const gone = old
      .filter((name) => !wanted.includes(name))
      .flatMap((name) => bench.places.originOf('logger', name)?.at ?? []);
    const takings = gone.flatMap((at) =>
      editor.outline.parentOf(at)?.kind === 'expression' ? editor.remove(editor.outline.parentOf(at)!) : [],
    );
    const first = applied && editor.statementOf(applied.at);
    if (lines.length === 0) yield takings;
    else if (first) yield [...takings, ...editor.before(first, lines)];
    else yield* bench.places.statements(lines);
  }
}
