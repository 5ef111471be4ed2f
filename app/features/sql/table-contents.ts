// Chooses what SQLite is given for a statement: as few records and as little of each as give the same answer.
import { printTerm } from '../../../core/query/language/print.ts';
import type { ColumnBlock, Matches } from '../../search/matches.ts';
import { conditionsOf, type Conditions } from './conditions.ts';
import { sqlValueOf } from './fields-json.ts';
import type { TablePart } from './logs-table.ts';
import { groupOf, groupRecords, type Group } from './record-groups.ts';
import { groupsWillDo, keysOfFields } from './statement-needs.ts';
import { tokensOf } from './tokens.ts';

/** Among fewer matches than this share of the log, SQLite finds a text sooner than a search of the whole log does. */
const SHARE_WORTH_SEARCHING = 0.02;

export type TableContents = { groups: Group[] } | { parts: Iterable<TablePart> };

/** `used` are the columns that the statement reads. */
export async function contentsFor(
  statement: string,
  used: readonly string[],
  matches: Matches,
  signal?: AbortSignal,
): Promise<TableContents> {
  const tokens = tokensOf(statement);
  const counts = matches.counts();
  const isGrouped = groupsWillDo(tokens, used);
  if (isGrouped && !used.includes('fields'))
    return { groups: counts.map(({ kind, file, count }) => groupOf(kind, file, '{}', count)) };

  const conditions = conditionsOf(tokens);
  const keys = used.includes('fields') ? keysOfFields(tokens) : [];
  const read = keys ?? [...new Set(conditions.fields.map(({ key }) => key))];
  const total = counts.reduce((sum, { count }) => sum + count, 0);
  const texts = total >= SHARE_WORTH_SEARCHING * matches.log.count ? conditions.texts : [];
  const [blocks, found] = await Promise.all([
    matches.blocksWith(read, signal),
    search(texts, matches, signal),
  ]);

  function* chosen() {
    for (const part of blocks) {
      const indexes = indexesIn(part, conditions, read, found);
      if (indexes.length > 0) yield { part, indexes };
    }
  }
  const hasFields = ({ columns }: ColumnBlock) =>
    keys !== undefined && columns.every(({ isAmongFields }) => isAmongFields);
  const groups =
    isGrouped && keys && blocks.every(hasFields) ? groupRecords(chosen(), keys, used) : undefined;
  if (groups) return { groups };
  function* parts(): Iterable<TablePart> {
    for (const { part, indexes } of chosen())
      yield {
        ...part.portable(indexes),
        fields: hasFields(part) ? { keys: read, columns: part.columns } : undefined,
      };
  }
  return { parts: parts() };
}

type Found = Map<ColumnBlock['block'], { mask: Uint8Array | null }>;

/** By block, the records whose message holds all the texts. A block without any is left out. */
async function search(
  texts: readonly string[],
  { log }: Matches,
  signal?: AbortSignal,
): Promise<Found | undefined> {
  if (texts.length === 0) return undefined;
  const sourceOf = (text: string) =>
    text.replace(/\W/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const terms = texts.map((text) =>
    printTerm({ kind: 'matches', field: 'message', pattern: { source: sourceOf(text), ignoreCase: true } }),
  );
  const found = log.search(terms.join(' '));
  const stop = () => found.dispose();
  signal?.addEventListener('abort', stop);
  try {
    await found.finish();
    signal?.throwIfAborted();
    return new Map((await found.blocksWith([])).map(({ block }) => [block, found.selectionOf(block)]));
  } finally {
    signal?.removeEventListener('abort', stop);
    stop();
  }
}

function indexesIn(
  part: ColumnBlock,
  conditions: Conditions,
  keys: readonly string[],
  found: Found | undefined,
): Uint16Array {
  const verdicts = found?.get(part.block);
  if ((found && !verdicts) || !conditions.blocks.every((holds) => holds(part.block)))
    return new Uint16Array();
  const tables: { codes: ArrayLike<number>; passes: ArrayLike<number> }[] = [];
  if (verdicts?.mask) tables.push({ codes: verdicts.mask, passes: [0, 1] });
  if (conditions.kinds.length > 0)
    tables.push({
      codes: part.kindNumbers,
      passes: part.kinds.map((kind) => Number(conditions.kinds.every((holds) => holds(kind)))),
    });
  for (const { key, holds } of conditions.fields) {
    const column = part.columns[keys.indexOf(key)];
    if (column?.isAmongFields)
      tables.push({
        codes: column.codes,
        passes: column.forms.map((_, code) => Number(code > 0 && holds(sqlValueOf(column, code)))),
      });
  }
  const indexes = part.indexes();
  let length = indexes.length;
  for (const { codes, passes } of tables) {
    let kept = 0;
    for (let at = 0; at < length; at++)
      if (passes[codes[indexes[at]!]!] === 1) indexes[kept++] = indexes[at]!;
    length = kept;
  }
  return length < indexes.length ? indexes.slice(0, length) : indexes;
}
