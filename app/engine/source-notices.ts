// Words for whatever is amiss with the open files.
import { basename } from 'node:path';
import type { Skipped } from '../../core/sources/discovery.ts';
import type { Family } from '../../core/sources/family.ts';
import type { Notice, ReadingOptions } from '../protocol/workspace.ts';
import type { Survey } from './family-survey.ts';

type Remark = Omit<Notice, 'id'>;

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

export function remarksOnFamily(
  family: Family,
  { formats, lines }: Survey,
  reading: ReadingOptions,
): Remark[] {
  const remarks: Remark[] = [];
  const [format] = formats;
  if (lines > 0 && reading.format !== undefined && format?.preset !== null) {
    const instead = format ? `as ${format.format}` : 'as plain lines';
    remarks.push({
      severity: 'warning',
      text: `No line of ${family.name} fits the given format, so it is read ${instead}.`,
    });
  } else if (lines > 0 && !format) {
    const text = `${family.name} fits no known format and is read as plain lines. Give its format to get times and levels.`;
    remarks.push({ severity: 'info', text });
  }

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
