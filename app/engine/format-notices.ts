// Words for whatever is amiss with the way that a family is read.
import type { Family } from '../../core/sources/family.ts';
import type { ReadingOptions } from '../protocol/workspace.ts';
import type { Survey } from './family-survey.ts';
import type { Remark } from './source-notices.ts';

const CHANGE = 'click the format in the status bar, or give';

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
    const text = `${family.name} fits no known format and is read as plain lines. To get times and levels, ${CHANGE} --format.`;
    remarks.push({ severity: 'info', text });
  }

  const guessed = formats.find(({ isOrderGuessed }) => isOrderGuessed)?.datefmt;
  if (guessed) {
    const [guess, other] = /m.*d/.test(guessed) ? ['month', 'day'] : ['day', 'month'];
    const text = `The dates in ${family.name} could be read either way, and are read with the ${guess} first. To change that, ${CHANGE} --date-order ${other}-first.`;
    remarks.push({ severity: 'info', text });
  }
  return remarks;
}
