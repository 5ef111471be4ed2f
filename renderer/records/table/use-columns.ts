import { useMemo, useState } from 'react';
import type { Preferences } from '../../../app/protocol/workspace.ts';
import { savePreferences, usePreferences } from '../../engine/preferences.ts';
import { useSession } from '../../engine/session.ts';
import { cellText, columnNames, layOutColumns, type Column } from './columns.ts';
import type { Page } from './table-state.ts';

type Choice = Preferences['columns'][string];

export function useColumns(page: Page, tableWidth: number): Column[] {
  const choices = usePreferences((preferences) => preferences.columns);
  // Joined, so that news of a growing file does not redraw every row.
  const joined = useSession(({ workspace }) =>
    columnNames(workspace?.columns ?? [], workspace?.sources.length ?? 0).join('\n'),
  );
  const names = useMemo(() => joined.split('\n'), [joined]);

  // Columns only grow, so that they hold still while scrolling.
  const [lengths, setLengths] = useState<ReadonlyMap<string, number>>(new Map());
  const longest = useMemo(
    () =>
      names.map((name) => [name, Math.max(...page.rows.map((row) => cellText(row, name).length))] as const),
    [names, page],
  );
  const grown = longest.filter(([name, length]) => length > (lengths.get(name) ?? 0));
  if (grown.length > 0) setLengths(new Map([...lengths, ...grown]));

  return useMemo(
    () => layOutColumns(names, (name) => lengths.get(name) ?? 0, choices, tableWidth),
    [names, lengths, choices, tableWidth],
  );
}

function withChoice(name: string, choice: Choice): Pick<Preferences, 'columns'> {
  const { columns } = usePreferences.getState();
  return { columns: { ...columns, [name]: { ...columns[name], ...choice } } };
}

export function saveColumn(name: string, choice: Choice): void {
  savePreferences(withChoice(name, choice));
}

/** Shows a width during a drag, without saving it. */
export function previewColumn(name: string, choice: Choice): void {
  usePreferences.setState(withChoice(name, choice));
}
