// A formatter that the program made, as a set-up has it.
import { guessStyle, parseFormatString } from '../../logging/text/format-string.ts';
import { textOf } from '../../python/text.ts';
import { callAt, Class, Dict, Instance, Native, Unknown } from '../../python/values.ts';
import { isKnownFormatter } from '../framework-formatters.ts';
import { OWN_CODE } from '../own-code.ts';
import type { FormatterSetup, Json } from '../setup.ts';
import { textFor } from './model/sinks.ts';
import type { World } from './model/world.ts';
import { jsonFrom, overridden, siteOf, type Whole } from './whole.ts';

const DEFAULT_FORMATS = { '%': '%(message)s', '{': '{message}', $: '${message}' };
const COLOUR = /\x1b\[[\d;]*m/g;

/** The formatter whose format a class of the program's own uses for an INFO record, as those that add colours do. */
function delegateOf(world: World, formatter: Instance): Instance {
  const { machine, classes } = world;
  const original = classes.Formatter.attributes.get('format')!;
  const record = new Instance(new Class('LogRecord'), formatter.at);
  record.foreign = new Unknown('record', formatter.at);
  record.set('levelno', 20);
  record.set('levelname', 'INFO');
  let used = formatter;
  classes.Formatter.set(
    'format',
    new Native(({ args: [self] }) => void (used = self instanceof Instance ? self : used)),
  );
  machine.decider = () => false;
  try {
    machine.call(machine.attribute(formatter, 'format', formatter.at)!, callAt(formatter.at, record));
  } finally {
    machine.decider = undefined;
    classes.Formatter.set('format', original);
  }
  return used;
}

function hasField(format: string, style: FormatterSetup['style']): boolean {
  try {
    return parseFormatString(format, style).some((part) => typeof part !== 'string');
  } catch {
    return false;
  }
}

export function formatterSetup({ world, nameOf, guessed }: Whole, own: Instance): FormatterSetup {
  const { machine } = world;
  const part = world.partOf(own, 'formatter');
  const name = nameOf(own);
  const formatter = overridden(own, 'format') ? delegateOf(world, own) : own;
  const holder = formatter.attributes.get('_style');
  const [given, site] =
    holder instanceof Instance ? [world.get(holder, '_fmt'), siteOf(holder, '_fmt')] : [null, own.at];
  const pattern = textOf(given) ?? (given instanceof Unknown ? given.pattern : undefined) ?? '';
  const sign = world.get(formatter, '__style');
  const style = (
    typeof sign === 'string' ? sign : sign === null && !part.foreign ? '%' : guessStyle(pattern)
  ) as FormatterSetup['style'];
  const plain = DEFAULT_FORMATS[style] ?? DEFAULT_FORMATS['%'];
  const format =
    given === null
      ? undefined
      : textFor(world, given, 'format', site, hasField(pattern, style) ? pattern : plain);
  const date = world.get(formatter, 'datefmt');
  const datefmt =
    date === null
      ? undefined
      : textFor(world, date, 'datefmt', siteOf(formatter, 'datefmt'), '%Y-%m-%d %H:%M:%S');
  const defaults = world.get(formatter, '__defaults');
  const converter = world.get(formatter, 'converter');
  const clock = converter instanceof Unknown ? (converter.result?.call.args[0] ?? converter) : converter;
  const utc = clock instanceof Unknown && clock.path?.endsWith('gmtime');

  const changesTime =
    (converter !== null && !utc) ||
    ['default_time_format', 'default_msec_format'].some(
      (key) => formatter.attributes.has(key) || formatter.type.ownerOf(key),
    );
  const isLenient = world.get(formatter, '__validate') === false && !hasField(format?.text ?? plain, style);
  const className =
    part.foreign ??
    (overridden(own, 'format formatMessage formatTime') || changesTime || isLenient
      ? own.type.name
      : undefined);
  const setup: FormatterSetup = {
    name,
    format: (formatter === own ? format?.text : format?.text.replace(COLOUR, '')) || plain,
    datefmt: datefmt?.text || null,
    style,
    ...(defaults instanceof Dict && { defaults: jsonFrom(world, defaults) as Record<string, Json> }),
    ...(className && { class: className }),
    ...(utc && { utc }),
  };
  if (format?.isGuess || datefmt?.isGuess || (className && !format) || formatter !== own)
    guessed.add(`format ${name}`);
  if (className && !isKnownFormatter(setup))
    machine.run.note({
      id: `class.formatter.${name}`,
      kind: 'part',
      at: part.at,
      text: OWN_CODE.formatter(name, className),
    });
  return setup;
}
