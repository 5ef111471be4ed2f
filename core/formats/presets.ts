// The layouts that are recognised by name. Each one's example is its test.
import { NEIGHBOUR_PRESETS } from './presets/neighbours.ts';
import type { Preset } from './presets/preset.ts';
import { PROGRAM_PRESETS } from './presets/programs.ts';
import { TUTORIAL_PRESETS } from './presets/tutorials.ts';

export { SHOP_FORMAT } from './presets/tutorials.ts';

/** Where two fit a log equally well, the earlier wins. */
export const PRESETS: readonly Preset[] = [...TUTORIAL_PRESETS, ...PROGRAM_PRESETS, ...NEIGHBOUR_PRESETS];

/** The date formats that are tried on the time of a structured log. Null is the default of Python. */
export const DATE_FORMATS: readonly (string | null)[] = [
  null,
  ...[' ', 'T'].flatMap((gap) =>
    ['', '.%f', ',%f'].flatMap((fraction) =>
      ['', '%z', ' %z'].map((zone) => `%Y-%m-%d${gap}%H:%M:%S${fraction}${zone}`),
    ),
  ),
  '%Y/%m/%d %H:%M:%S',
  '%m/%d/%Y %I:%M:%S %p',
  '%m/%d/%Y %H:%M:%S',
  '%d/%m/%Y %H:%M:%S',
  '%d.%m.%Y %H:%M:%S',
  '%d-%b-%y %H:%M:%S',
  '%d/%b/%Y %H:%M:%S',
  '%a, %d %b %Y %H:%M:%S',
  '%b %e %H:%M:%S',
  '%m-%d %H:%M',
  '%H:%M:%S',
];
