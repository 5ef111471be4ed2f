// Python's optional arguments, which a caller may give by position, in a last options object, or some in each way.
import { isPlainObject } from '../text/python-text.ts';

/** Any number of the `Positional` arguments, and then the options if wanted. */
export type Arguments<Positional extends unknown[], Options> = [
  ...{ [Place in keyof Positional]?: Positional[Place] | Options },
  options?: Options,
];

/** What an argument may be. */
export interface ArgumentType {
  /** Completes "It must be …". */
  readonly text: string;
  readonly fits: (value: unknown) => boolean;
}

export const TEXT: ArgumentType = { text: 'text', fits: (value) => typeof value === 'string' };
export const NUMBER: ArgumentType = { text: 'a number', fits: (value) => typeof value === 'number' };
export const FLAG: ArgumentType = { text: 'true or false', fits: (value) => typeof value === 'boolean' };
export const LIST: ArgumentType = { text: 'an array', fits: Array.isArray };
export const OBJECT: ArgumentType = { text: 'an object', fits: isPlainObject };
export const NONE: ArgumentType = { text: 'null', fits: (value) => value === null };

export function either(...types: ArgumentType[]): ArgumentType {
  return {
    text: types.map(({ text }) => text).join(' or '),
    fits: (value) => types.some(({ fits }) => fits(value)),
  };
}

/** The message names the value's type alone, since a misplaced argument may be a password. */
export function checkArgument(owner: string, name: string, type: ArgumentType, value: unknown): void {
  if (!type.fits(value))
    throw new TypeError(`The ${name} of ${owner} must be ${type.text}, not ${typeOf(value)}.`);
}

/**
 * Gathers the arguments that follow the required ones into one options object. `positional` has the parameters in
 * Python's order, and `undefined` leaves one at its default. Throws a TypeError for an argument that is surplus, of the
 * wrong type, or given both by position and by name.
 */
export function optionsFrom<Options extends object>(
  owner: { readonly name: string; readonly signature?: { readonly optional: readonly string[] } },
  positional: { readonly [Name in keyof Options]?: ArgumentType },
  given: readonly unknown[],
): Options {
  const parameters = Object.entries(positional) as [keyof Options & string, ArgumentType][];
  const values = given.slice(0, given.findLastIndex((value) => value !== undefined) + 1);
  const optionNames = [...(owner.signature?.optional ?? []), 'level'];
  const hasOptions = isOptions(values.at(-1), parameters[values.length - 1]?.[1], optionNames);
  const options = (hasOptions ? values.pop() : {}) as Options;
  if (values.length === 0) return options;
  if (values.length > parameters.length) {
    const names = parameters.map(([name]) => name).join(', ');
    throw new TypeError(
      `${owner.name} was given too many arguments. After the required ones it takes ${names && `${names}, then `}an options object.`,
    );
  }
  const named = parameters.flatMap(([name, type], place) => {
    if (values[place] === undefined) return [];
    checkArgument(owner.name, name, type, values[place]);
    if (options[name] !== undefined)
      throw new TypeError(`The ${name} of ${owner.name} was given twice, by position and as an option.`);
    return [[name, values[place]] as const];
  });
  return { ...options, ...Object.fromEntries(named) };
}

/** Some parameters take an object themselves. In such a place, an object is the options only if it names one. */
function isOptions(value: unknown, type: ArgumentType | undefined, optionNames: readonly string[]): boolean {
  if (Object.prototype.toString.call(value) !== '[object Object]') return false;
  // A stream or a handler is not the options even in the wrong place, but a subclass may have an option named `write`.
  if (hasMethod(value, 'write') || hasMethod(value, 'handle'))
    return isPlainObject(value) && !type?.fits(value);
  return !type?.fits(value) || Object.keys(value as object).some((key) => optionNames.includes(key));
}

export function hasMethod(value: unknown, name: string): boolean {
  return typeof (value as Record<string, unknown> | null | undefined)?.[name] === 'function';
}

function typeOf(value: unknown): string {
  if (value === null || value === undefined || typeof value === 'boolean') return String(value);
  const known = [TEXT, LIST, OBJECT].find(({ fits }) => fits(value));
  if (known) return known.text;
  return typeof value === 'object' ? `an instance of ${value.constructor.name}` : `a ${typeof value}`;
}
