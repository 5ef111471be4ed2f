// Checks the numbers that flags take. Commander puts the flag's name before each message.
import { InvalidArgumentError } from 'commander';
import { knownLevel } from '../../core/formats/level-names.ts';

export const HIGHEST_PORT = 65_535;
const MAX_RATE = 100_000;

export function wholeNumber(highest: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) <= highest) return Number(text);
    throw new InvalidArgumentError(`Give a whole number${highest < Infinity ? ` up to ${highest}` : ''}.`);
  };
}

export function rate(text: string): number {
  if (/^\d*\.?\d+$/.test(text) && Number(text) > 0 && Number(text) <= MAX_RATE) return Number(text);
  throw new InvalidArgumentError(`Give a number above 0, up to ${MAX_RATE}.`);
}

/** Of a level's name or number. Undefined for anything else. */
export function levelNumber(text: string): number | undefined {
  return knownLevel(text)?.number ?? undefined;
}

export function port(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= HIGHEST_PORT) return Number(text);
  throw new InvalidArgumentError(`Give a port from 1 to ${HIGHEST_PORT}, such as 9020.`);
}
