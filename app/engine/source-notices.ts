// Words for whatever is amiss with the open files.
import { basename } from 'node:path';
import type { Skipped } from '../../core/sources/discovery.ts';
import type { Family } from '../../core/sources/family.ts';
import type { Notice } from '../protocol/workspace.ts';

export type Remark = Omit<Notice, 'id'>;

const MOST_NAMES = 8;

export function remarksOnSkipped(skipped: readonly Skipped[]): Remark[] {
  return [true, false].flatMap((failed) => {
    const named = skipped
      .filter((entry) => entry.failed === failed)
      .map(({ path, reason }) => `${basename(path)} (${reason})`);
    if (named.length === 0) return [];
    const hint = skipped.some(({ reason }) => reason === 'a folder')
      ? ' A glob such as **/*.log reaches into folders.'
      : '';
    return failed
      ? { severity: 'warning', text: `Could not read ${listOf(named)}.` }
      : { severity: 'info', text: `Skipped ${listOf(named)}.${hint}` };
  });
}

export function remarksOnFiles(family: Family): Remark[] {
  const remarks: Remark[] = [];
  const gaps = family.gaps().map(([first, last]) => (first === last ? `.${first}` : `.${first} to .${last}`));
  if (gaps.length > 0)
    remarks.push({ severity: 'info', text: `The backups of ${family.name} lack ${listOf(gaps)}.` });

  for (const { content, path } of family.files) {
    if (content.damage)
      remarks.push({
        severity: 'warning',
        text: `Only part of ${basename(path)} was read: ${content.damage}.`,
      });
  }
  return remarks;
}

function listOf(items: readonly string[]): string {
  const more = items.length - MOST_NAMES;
  return items.slice(0, MOST_NAMES).join(', ') + (more > 0 ? ` and ${more} more` : '');
}
