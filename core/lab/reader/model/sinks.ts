// Where logging needs a level or some text, and a value that is not known has to be given one.
import { getLevelNamesMapping } from '../../../logging/base/levels.ts';
import { repr } from '../../../logging/text/python-text.ts';
import { refuse } from '../../../python/errors.ts';
import { idOf } from '../../../python/run.ts';
import type { Node } from '../../../python/syntax/nodes.ts';
import { quoted, textOf } from '../../../python/text.ts';
import { Unknown, type Value } from '../../../python/values.ts';
import type { LevelSetting } from '../../setup.ts';
import type { World } from './world.ts';

export const LEVELS: ReadonlyMap<string, number> = new Map(Object.entries(getLevelNamesMapping()));
const OFFERED = ['DEBUG', 'INFO', 'WARNING', 'ERROR', 'CRITICAL'];

export function standardName(level: number): string | undefined {
  return [...OFFERED, 'NOTSET'].find((name) => LEVELS.get(name) === level);
}

export function levelSetting(level: number | undefined): LevelSetting {
  return level === undefined ? null : (standardName(level) ?? level);
}

/** Undefined for one that Python refuses. */
export function levelOf({ machine, levelNames }: World, value: Value, at: Node): number | undefined {
  if (value instanceof Unknown) {
    const { text, input } = value.origin;
    machine.run.hint(input, ...OFFERED);
    const answer = machine.run.ask({
      id: `level.${idOf(text)}`,
      kind: 'value',
      at,
      // Names such as `LogLevel.ERROR` and `DEBUG` tell their value.
      usual: OFFERED.find((name) => text === name || text.endsWith(`.${name}`)) ?? 'INFO',
      options: OFFERED,
      say: (level) => `The level from \`${text}\` is taken to be ${level}.`,
    });
    return LEVELS.get(answer);
  }
  if (typeof value === 'boolean' || Number.isInteger(value)) return Number(value);
  const known = typeof value === 'string' ? (levelNames.get(value) ?? LEVELS.get(value)) : undefined;
  if (known !== undefined) return known;
  const advice =
    typeof value === 'string' && LEVELS.has(value.toUpperCase())
      ? 'Write it in capitals.'
      : `Use ${OFFERED.join(', ')} or a whole number.`;
  refuse(
    machine,
    typeof value === 'string' ? 'ValueError' : 'TypeError',
    at,
    `Unknown level ${quoted(value)}. ${advice}`,
  );
  return undefined;
}

const SUBJECTS = {
  file: 'The file name',
  format: 'The format',
  datefmt: 'The date format',
  logger: "The logger's name",
};

export interface Text {
  readonly text: string;
  /** Nothing but a stand-in was to be had. */
  readonly isGuess: boolean;
}

/** `standIn` is for a value that is not known. By default that is what is known of it. */
export function textFor(
  { machine }: World,
  given: Value,
  what: keyof typeof SUBJECTS,
  at: Node,
  standIn?: string,
): Text {
  const known = textOf(given);
  if (known !== undefined) return { text: known, isGuess: false };
  const value = given instanceof Unknown ? given : machine.unknown(at);
  const source = value.naming?.name ?? value.text;
  const usual = standIn ?? value.placeholder;
  // Any text will do for the choice that this comes from, so there is no value to offer for it.
  machine.run.hint(value.origin.input, '');
  const text = machine.run.ask({
    id: `${what}.${idOf(what === 'file' || what === 'logger' ? (value.pattern?.replace(/[<>]/g, '') ?? source) : source)}`,
    kind: 'value',
    at,
    usual,
    options: [],
    trials: [`${usual}.other`],
    say: (own) =>
      own === usual && own.includes('<')
        ? `${SUBJECTS[what]} \`${source}\` is not known, and is shown as ${own}.`
        : `${SUBJECTS[what]} \`${source}\` is taken to be ${repr(own)}.`,
  });
  return { text, isGuess: text === usual };
}
