// Levels by the names that a set-up gives them. The library's own names are shared by the whole process.
import { checkLevel, getLevelName } from '../logging/base/levels.ts';
import type { Setup } from './setup.ts';

export function levelNameIn({ levelNames = {} }: Setup, level: number): string {
  return Object.keys(levelNames).findLast((name) => levelNames[name] === level) ?? getLevelName(level);
}

/** Throws a TypeError for an unknown level. */
export function levelNumberIn({ levelNames = {} }: Setup, level: string | number): number {
  return typeof level === 'string' && Object.hasOwn(levelNames, level)
    ? levelNames[level]!
    : checkLevel(level);
}
