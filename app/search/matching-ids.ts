// Lists the ids of rows. Ids outlast whatever arrives or rotates afterwards, as positions in the timeline would not.
import { recordId } from '../../core/store/block.ts';
import { RunList } from '../../core/store/run-list.ts';
import { isSorted, type RowRange } from '../protocol/records.ts';
import type { LiveQuery } from './live-query.ts';

export function idsOfMatches(live: LiveQuery): RunList {
  live.workspace.store.merge();
  return idsBetween(live, true, 0, Infinity);
}

export function idsOfRows(live: LiveQuery, { scope, start, count }: RowRange): RunList {
  const rows = live.rows(scope);
  const end = Math.min(start + count, rows.length);
  if (end <= start) return new RunList();
  if (isSorted(scope)) {
    const ids = new RunList();
    for (const id of live.sortedRows(scope).ids.subarray(start, end)) ids.push(id, 1);
    return ids;
  }
  if (typeof scope === 'number') return idsAt(live, live.positions(scope), start, end);
  const positionOf = (row: number) => {
    const { block, index } = rows.slice(row, 1)[0]!;
    return live.workspace.store.timeline.positionOf(recordId(block, index));
  };
  return idsBetween(live, scope === 'matches', positionOf(start), positionOf(end - 1) + 1);
}

function idsAt({ workspace }: LiveQuery, positions: RunList, start: number, end: number): RunList {
  const ids = new RunList();
  for (let row = start; row < end; row++) ids.push(workspace.store.timeline.ids.at(positions.at(row)), 1);
  return ids;
}

function idsBetween(
  { workspace, run: { selection } }: LiveQuery,
  onlyMatches: boolean,
  from: number,
  to: number,
): RunList {
  const ids = new RunList();
  workspace.store.forEachRun(from, (block, first, length, position) => {
    const end = first + Math.min(length, to - position);
    if (end <= first) return;
    const { selected, count, allowed, mask } = selection.of(block);
    if (!onlyMatches || selected === block.count) return ids.push(recordId(block, first), end - first);
    for (let index = first; selected > 0 && index < Math.min(end, count); index++)
      if (allowed[block.kindNumbers[index]!] === 1 && mask?.[index] !== 0)
        ids.push(recordId(block, index), 1);
  });
  return ids;
}
