// Words for whatever is amiss with the way that a family is read.
import type { Family } from '../../core/sources/family.ts';
import type { ReadingOptions } from '../protocol/workspace.ts';
import type { Survey } from './family-survey.ts';
import type { Remark } from './source-notices.ts';

export function remarksOnFormats(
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

  return remarks;
}
