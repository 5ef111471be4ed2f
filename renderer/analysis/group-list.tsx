// The list that Exceptions and Patterns share: one tab stop, with a selected row that the arrow keys move.
import { useEffect, type ReactNode } from 'react';
import { firstFocus } from '../controls/focus.ts';
import { dispatchKey, rowKeys, type Bindings } from '../controls/keys.ts';

const LIST_ID = 'groups';
const rowId = (index: number) => `group-${index}`;

export function focusGroups(): void {
  document.getElementById(LIST_ID)?.focus();
}

interface Props<Group> {
  label: string;
  /** Each column's heading, then its class. */
  columns: readonly (readonly [string, string?])[];
  groups: readonly Group[];
  selected: number;
  bandOf: (group: Group) => string;
  cellsOf: (group: Group) => ReactNode;
  onSelect: (index: number) => void;
  onShow: (group: Group) => void;
  keys?: Bindings;
  /** Below the last row. */
  children?: ReactNode;
}

export function GroupList<Group>(props: Props<Group>) {
  const { label, columns, groups, selected, bandOf, cellsOf, onSelect, onShow, keys, children } = props;
  useEffect(() => {
    document.getElementById(rowId(selected))?.scrollIntoView({ block: 'nearest' });
  }, [selected]);
  const bindings = {
    ...rowKeys(selected, groups.length, onSelect),
    ...keys,
    Enter: () => onShow(groups[selected]!),
  };

  return (
    <div className="group-list">
      <table
        ref={firstFocus}
        id={LIST_ID}
        className="data-table"
        role="grid"
        aria-label={label}
        aria-activedescendant={rowId(selected)}
        tabIndex={0}
        onKeyDown={(event) => dispatchKey(event, bindings)}
      >
        <thead>
          <tr>
            {columns.map(([heading, className]) => (
              <th key={heading} className={className}>
                <span>{heading}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {groups.map((group, index) => (
            <tr
              key={index}
              id={rowId(index)}
              aria-selected={index === selected}
              data-band={bandOf(group)}
              onClick={() => onSelect(index)}
              // A second click on Hide is meant for the row that has moved up.
              onDoubleClick={({ target }) => !(target as Element).closest('button') && onShow(group)}
            >
              {cellsOf(group)}
            </tr>
          ))}
        </tbody>
      </table>
      {children}
    </div>
  );
}
