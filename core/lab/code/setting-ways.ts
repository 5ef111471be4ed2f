// The ways to change one of a part's settings in the code.
import { WARNING } from '../../logging/base/levels.ts';
import { lastName, type Node } from '../../python/syntax/nodes.ts';
import type { PartKind } from '../part-names.ts';
import { parametersOf } from '../reader/model/handlers.ts';
import { LEVELS, standardName } from '../reader/model/sinks.ts';
import type { Origin } from '../reader/origins.ts';
import type { Json } from '../setup.ts';
import type { Change } from './changes.ts';
import type { Way, Workbench } from './workbench.ts';

const MOST_LITERALS = 8;
const SETTERS = new Map([
  ['level', 'setLevel'],
  ['formatter', 'setFormatter'],
]);

export function* memberWays(
  bench: Workbench,
  { kind, name, setting, from, to }: Change,
  origin: Origin | undefined,
): Generator<Way, void, void> {
  const editor = bench.editor;
  const [old, wanted] = [from, to].map((own) => (own ?? []) as string[]) as [string[], string[]];
  const member = setting === 'handlers' ? 'handler' : 'filter';
  const [gone, come] = [
    old.filter((own) => !wanted.includes(own)),
    wanted.filter((own) => !old.includes(own)),
  ];
  const list = origin?.sites.get(setting);
  const names = bench.snippets.value(setting, wanted, true);
  const holders = gone
    .map((own) => origin?.sites.get(`${setting}.${own}`))
    .map((site) => site && bench.places.holderOf(site));
  const takings = holders.every((own) => own !== undefined)
    ? holders.flatMap((own) => editor.remove(own))
    : undefined;

  if (come.length + gone.length === 1 && come.length === 0 && takings) yield takings;
  if (origin?.isEntry || kind === 'logger') {
    if (list?.kind === 'list' && origin?.isEntry && gone.length === 0 && come.length === 1)
      yield editor.add(list, editor.string(come[0]!, list.items[0]));
    if (list && origin?.isEntry) yield editor.replace(list, names);
    yield* bench.places.keys(kind, name, origin, setting, names);
  }
  const method = (verb: string) => `${verb}${member === 'handler' ? 'Handler' : 'Filter'}`;
  const calls = (owner: string, verb: string, parts: string[]) =>
    parts.map((own) => `${owner}.${method(verb)}(${bench.places.referenceTo(member, own)})`);
  for (const owner of bench.places.references(kind, name)) {
    if (takings && come.length > 0)
      for (const way of bench.places.statements(calls(owner, 'add', come))) yield [...takings, ...way];
    yield* bench.places.statements([...calls(owner, 'remove', gone), ...calls(owner, 'add', come)]);
    yield* bench.places.statements([
      `${owner}.${setting} = [${wanted.map((own) => bench.places.referenceTo(member, own)).join(', ')}]`,
    ]);
  }
}

export function* settingWays(
  bench: Workbench,
  { kind, name, setting, from, to }: Change,
  origin: Origin | undefined,
): Generator<Way, void, void> {
  const editor = bench.editor;
  const { snippets } = bench;
  const { at, isEntry = false } = origin ?? {};
  const key = kind === 'filter' && setting === 'logger' ? 'name' : setting;
  const site = origin?.sites.get(key);
  const isInData = (node: Node | undefined) =>
    node !== undefined && editor.outline.parentOf(node)?.kind === 'entry';
  const unset =
    setting === 'propagate'
      ? true
      : setting === 'disabled'
        ? false
        : setting === 'level' && kind !== 'basicConfig'
          ? kind === 'logger' && name === 'root'
            ? WARNING
            : 0
          : null;
  const spelt = (isData: boolean) =>
    setting === 'formatter' && typeof to === 'string' && !isData
      ? bench.places.referenceTo('formatter', to)
      : snippets.value(setting, to ?? unset, isData, site);

  if (to !== undefined) yield* literalWays(bench, setting, from, to, site ?? at);
  const holder = site && bench.places.holderOf(site);
  if (to === undefined && holder && setting !== 'propagate') yield editor.remove(holder);
  if (site && site !== at && !/^(?:assign|update|dict)$/.test(site.kind))
    yield editor.replace(site, spelt(isInData(site)));
  if (to !== undefined && (isEntry || kind === 'logger'))
    yield* bench.places.keys(kind, name, origin, key, spelt(true));

  const className = bench.wanted.handlers.find((own) => own.name === name)?.class ?? '';
  const isArgument =
    kind === 'basicConfig' ||
    (kind === 'handler'
      ? parametersOf(className).includes(setting)
      : kind === 'formatter' && setting !== 'utc');
  const keyword =
    setting === 'format' && lastName(at?.kind === 'call' ? at.callee : at) !== 'basicConfig'
      ? 'fmt'
      : setting;
  if (at?.kind === 'call' && isArgument && to !== undefined && !site)
    yield editor.add(at, `${keyword}=${spelt(false)}`);

  const isRemade = kind !== 'logger' && kind !== 'basicConfig' && !SETTERS.has(setting) && setting !== 'utc';
  if (isRemade) {
    const whole = at && (isEntry ? editor.outline.parentOf(at) : at);
    const text = isEntry
      ? snippets.entry(kind as PartKind, name)
      : snippets.construction(kind as PartKind, name);
    if (whole && text && (whole.kind === 'entry' || whole.kind === 'call')) yield editor.replace(whole, text);
    return;
  }
  if (setting === 'utc') snippets.imports.add('time');
  for (const owner of kind === 'basicConfig' ? [] : bench.places.references(kind, name)) {
    const statement = SETTERS.has(setting)
      ? `${owner}.${SETTERS.get(setting)}(${spelt(false)})`
      : setting === 'utc'
        ? `${owner}.converter = time.${to ? 'gm' : 'local'}time`
        : `${owner}.${setting} = ${spelt(false)}`;
    yield* bench.places.statements([statement], origin);
  }
}

/** A level, a format or a file name is often written once, as a constant or a default, and used somewhere else. */
function* literalWays(
  bench: Workbench,
  setting: string,
  from: Json | undefined,
  to: Json,
  site: Node | undefined,
): Generator<Way, void, void> {
  const editor = bench.editor;
  const isLevel =
    /^(?:level|flushLevel)$/.test(setting) && typeof from === 'number' && typeof to === 'number';
  if (
    !site ||
    (!isLevel &&
      !(
        /^(?:format|datefmt|filename|text)$/.test(setting) &&
        typeof from === 'string' &&
        typeof to === 'string'
      ))
  )
    return;
  const [old, wanted] = (isLevel ? [standardName(from), standardName(to)] : [from, to]) as (
    string | undefined
  )[];
  if (old === undefined || wanted === undefined) return;
  const respelt = (node: Node): string | undefined => {
    if (node.kind === 'attribute')
      return isLevel && LEVELS.get(node.name) === from
        ? editor.textOf(node).replace(/\w+$/, wanted)
        : undefined;
    if (node.kind !== 'constant' || typeof node.value !== 'string' || !/^\w*["']/.test(editor.textOf(node)))
      return undefined;
    if (isLevel && node.value === old.toLowerCase()) return editor.string(wanted.toLowerCase(), node);
    // A file's own name is often joined to a folder that stays.
    const folder = old.slice(0, old.length - node.value.length);
    const fits =
      node.value === old ||
      (setting === 'filename' && node.value !== '' && old.endsWith(node.value) && wanted.startsWith(folder));
    return fits ? editor.string(wanted.slice(folder.length), node) : undefined;
  };
  const distance = (node: Node) =>
    node.from >= site.from && node.to <= site.to ? 0 : Math.abs(node.from - site.from);
  const found = editor.outline.nodes
    .filter((node) => respelt(node) !== undefined)
    .toSorted((a, b) => distance(a) - distance(b));
  for (const node of found.slice(0, MOST_LITERALS)) yield editor.replace(node, respelt(node)!);
}
