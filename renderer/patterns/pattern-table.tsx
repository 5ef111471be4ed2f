import { EyeOff, ListFilter } from 'lucide-react';
import { useState, type KeyboardEvent } from 'react';
import type { MessagePattern, PatternReport } from '../../app/protocol/patterns.ts';
import { toggleChoice, type Choice } from '../../core/query/edit.ts';
import type { Term } from '../../core/query/syntax.ts';
import { IconButton } from '../controls/icon-button.tsx';
import { dispatchKey, listKeys } from '../controls/keys.ts';
import { showView } from '../frame/current-view.ts';
import { editQuery } from '../query/query-store.ts';
import { formatCount, formatShortCount } from '../text/quantities.ts';
import { Trend } from './trend.tsx';

export function focusPatterns(): void {
  document.querySelector<HTMLElement>('.patterns tbody tr[tabindex="0"]')?.focus();
}

function choose({ expression }: MessagePattern, choice: Choice): void {
  const pattern = { source: expression, ignoreCase: false };
  const term: Term = { kind: 'matches', field: 'message', pattern };
  // The rest of the query stays as it is, since the pattern was counted under it.
  const isOwn = (other: Term) => other.kind === 'matches' && other.pattern.source === expression;
  editQuery((text) =>
    choice === 'included' && text.includes(expression) ? text : toggleChoice(text, isOwn, term, choice),
  );
  if (choice === 'included') showView('Records');
}

export function PatternTable({ report: { patterns, records, range, changed } }: { report: PatternReport }) {
  const [focused, setFocused] = useState(0);
  const active = Math.min(focused, patterns.length - 1);
  const onKeyDown = (event: KeyboardEvent<HTMLTableSectionElement>) => {
    const { rows } = event.currentTarget;
    dispatchKey(event, {
      ...listKeys(active, patterns.length, (index) => rows[index]?.focus()),
      Enter: event.target === rows[active] ? () => choose(patterns[active]!, 'included') : undefined,
      h: () => choose(patterns[active]!, 'excluded'),
    });
  };

  return (
    <table role="grid" aria-label="Patterns">
      <thead>
        <tr>
          <th className="pattern-count">Records</th>
          <th className="pattern-share">Share</th>
          <th className="pattern-trend">Trend</th>
          {changed > 0 && <th className="pattern-change">In this range</th>}
          <th>Pattern</th>
          <th className="pattern-actions">
            <span className="unseen">Actions</span>
          </th>
        </tr>
      </thead>
      <tbody onKeyDown={onKeyDown}>
        {patterns.map((found, index) => {
          const tabIndex = index === active ? 0 : -1;
          return (
            // Rows go by place, so that the focus stays in the list when one is hidden.
            <tr key={index} data-band={found.band} tabIndex={tabIndex} onFocus={() => setFocused(index)}>
              <td className="pattern-count">{formatCount(found.count)}</td>
              <td className="pattern-share">{shareOf(found.count / records)}</td>
              <td className="pattern-trend">
                <Trend counts={found.trend} range={range} />
              </td>
              {changed > 0 && (
                <td className="pattern-change">
                  <Change {...found} />
                </td>
              )}
              <td className="mono" title={found.example}>
                <Template text={found.pattern} />
              </td>
              <td className="pattern-actions">
                <IconButton
                  small
                  icon={ListFilter}
                  label="Show only"
                  keys="Enter"
                  tabIndex={tabIndex}
                  onClick={() => choose(found, 'included')}
                />
                <IconButton
                  small
                  icon={EyeOff}
                  label="Hide"
                  keys="h"
                  tabIndex={tabIndex}
                  onClick={() => choose(found, 'excluded')}
                />
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

function shareOf(share: number): string {
  return share < 0.001 ? '<0.1%' : `${(share * 100).toFixed(1)}%`;
}

function Change({ change, elsewhere }: MessagePattern) {
  if (change === null) return null;
  return (
    <span className="pattern-badge" title={`${formatCount(elsewhere)} outside this time range`}>
      {change === 'new' ? 'New' : `${formatShortCount(Math.round(change))}× as often`}
    </span>
  );
}

function Template({ text }: { text: string }) {
  if (text === '') return <span className="faint">(empty message)</span>;
  return text.split(/(<[*…]>)/).map((piece, index) => (
    <span key={index} className={index % 2 === 1 ? 'pattern-value' : undefined}>
      {piece}
    </span>
  ));
}
