// Composes layouts as people write them: some attributes, in some order, with separators, brackets and paddings.
import fc from 'fast-check';

const { constantFrom: oneOf, record, array } = fc;

const DATES = [
  null,
  null,
  null,
  null,
  '%Y-%m-%d %H:%M:%S',
  '%Y-%m-%dT%H:%M:%S%z',
  '%Y-%m-%dT%H:%M:%SZ',
  '%Y/%m/%d %H:%M:%S',
  '%d/%m/%Y %H:%M:%S',
  '%m/%d/%Y %I:%M:%S %p',
  '%d.%m.%Y %H:%M:%S',
  '%d-%b-%y %H:%M:%S',
  '%d/%b/%Y:%H:%M:%S %z',
  '%a, %d %b %Y %H:%M:%S',
  '%a %b %d %H:%M:%S %Y',
  '%B %d, %Y %H:%M:%S',
  '%Y%m%d %H:%M:%S',
  '%Y%m%d-%H%M%S',
  '%y-%m-%d %H:%M:%S',
  '%H:%M:%S %d-%m-%Y',
  '%Y-%m-%d %H:%M:%S %Z',
  '%Y年%m月%d日 %H:%M:%S',
];
const EXTRAS = [
  '%(threadName)Ws',
  '%(process)d',
  '%(thread)d',
  '%(processName)Ws',
  '%(filename)s:%(lineno)d',
  '%(request_id)s',
  '%(module)s:%(lineno)d',
  '%(module)s:%(funcName)s:%(lineno)d',
  '%(pathname)s:%(lineno)d',
  '%(funcName)Ws',
  '%(funcName)s()',
  'pid=%(process)d',
  '%(filename)s[line:%(lineno)d]',
  '%(lineno)4d',
];
const SUFFIXES = [' (%(filename)s:%(lineno)d)', ' [%(threadName)s]', ' | %(pathname)s:%(lineno)d'];
const often = (value, times) => Array(times).fill(value);

const dress = record({
  brackets: oneOf(...often('', 6), '[]', '[]', '()', '<>', '{}'),
  width: oneOf(...often('', 6), '-8', '-12', '-22', '10'),
  ownSeparator: oneOf(...often(null, 8), ' ', ' - ', ': '),
});

const layout = record({
  datefmt: oneOf(...DATES),
  milliseconds: oneOf('', '', '.%(msecs)03d', ',%(msecs)03d'),
  hasTime: oneOf(...often(true, 14), false),
  hasLogger: oneOf(true, true, true, false),
  level: oneOf(...often('%(levelname)Ws', 8), '%(levelname)-5.5s', '%(levelname).4s'),
  extras: fc.shuffledSubarray(EXTRAS, { maxLength: 3 }),
  order: array(fc.nat(), { minLength: 6, maxLength: 6 }),
  isTimeFirst: oneOf(true, true, true, false),
  separator: oneOf(' ', ' ', ' ', ' - ', ' - ', ' | ', '|', '\t', ':', ' :: ', ', ', '; '),
  last: oneOf(null, null, null, ': ', ' - ', ' ', ' -> ', ' >> '),
  dresses: array(dress, { minLength: 6, maxLength: 6 }),
  suffix: oneOf(...often('', 24), ...SUFFIXES),
}).map(
  ({
    datefmt,
    milliseconds,
    hasTime,
    hasLogger,
    level,
    extras,
    order,
    isTimeFirst,
    separator,
    last,
    dresses,
    suffix,
  }) => {
    const time = `%(asctime)s${datefmt?.endsWith('%S') ? milliseconds : ''}`;
    const namesIn = (text) => text.match(/%\(\w+/g) ?? [];
    const seen = new Set(namesIn(suffix));
    const unrepeated = extras.filter((extra) =>
      namesIn(extra).every((name) => !seen.has(name) && seen.add(name)),
    );
    const fields = [...(hasTime ? [time] : []), level, ...(hasLogger ? ['%(name)Ws'] : []), ...unrepeated]
      .map((field, place) => ({ field, rank: field === time && isTimeFirst ? -1 : order[place] }))
      .toSorted((a, b) => a.rank - b.rank);
    const pieces = fields.map(({ field }, place) => {
      const { brackets, width, ownSeparator } = dresses[place];
      const after = place === fields.length - 1 ? (last ?? separator) : (ownSeparator ?? separator);
      return (brackets[0] ?? '') + field.replace(')Ws', `)${width}s`) + (brackets[1] ?? '') + after;
    });
    const hasMilliseconds = datefmt === null || time.includes('msecs');
    return { format: `${pieces.join('')}%(message)s${suffix}`, datefmt, hasTime, hasLogger, hasMilliseconds };
  },
);

export const layouts = (count, seed) => fc.sample(layout, { numRuns: count, seed, unbiased: true });
