// Levels and their names. Pure: the page uses it too.

export const NOTSET = 0;
export const DEBUG = 10;
export const INFO = 20;
export const WARNING = 30;
export const ERROR = 40;
export const CRITICAL = 50;
export const WARN = WARNING;
export const FATAL = CRITICAL;

/** A level's number, or its name in capitals. */
export type LevelLike = number | string;

const STANDARD = Object.entries({ CRITICAL, ERROR, WARNING, INFO, DEBUG, NOTSET });
const numbers = new Map<string, number>([...STANDARD, ['FATAL', FATAL], ['WARN', WARN]]);
const names = new Map<number, string>(STANDARD.map(([name, level]) => [level, name]));

export function addLevelName(level: number, name: string): void {
  if (typeof level !== 'number' || typeof name !== 'string')
    throw new TypeError("addLevelName takes a number and then a name, as in addLevelName(5, 'TRACE').");
  names.set(level, name);
  numbers.set(name, level);
}

/** A number's name or, as in Python, a name's number. What is unknown gives `Level 25`. */
export function getLevelName(level: number): string;
export function getLevelName(level: LevelLike): LevelLike;
export function getLevelName(level: LevelLike): LevelLike {
  return (typeof level === 'number' ? names.get(level) : numbers.get(level)) ?? `Level ${level}`;
}

export function getLevelNamesMapping(): Record<string, number> {
  return Object.fromEntries(numbers);
}

/** Throws a TypeError for anything but a whole number or a known name. */
export function checkLevel(level: unknown): number {
  const number = typeof level === 'string' ? numbers.get(level) : level;
  if (typeof number === 'number' && Number.isInteger(number)) return number;
  throw new TypeError(
    `Unknown level ${JSON.stringify(level)}. Use DEBUG, INFO, WARNING, ERROR, CRITICAL or a whole number.`,
  );
}
