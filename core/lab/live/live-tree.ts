// A process's loggers as a tree, under the levels that the user has set.
import { getLevelName } from '../../logging/base/levels.ts';
import type { LoggerView } from '../overview.ts';
import {
  isConfigured,
  plainLogger,
  type ChangedLevels,
  type LoggerSnapshot,
  type Snapshot,
} from './snapshot.ts';

export interface TreeLogger extends Omit<LoggerView, 'reach'> {
  /** `level` is the user's, if the user has set one. This is the program's. */
  programLevel: string | null;
  isConfigured: boolean;
}

export const levelName = (level: number): string | null => (level === 0 ? null : getLevelName(level));

/** From the nearest to the furthest, which is the root. They need not exist. */
export function ancestorNames(name: string): string[] {
  if (name === 'root') return [];
  const parts = name.split('.');
  return [...parts.slice(1).map((_, index) => parts.slice(0, -1 - index).join('.')), 'root'];
}

/** By name, each after its ancestors. A name that the user has given a level is among them, if only for that. */
export function loggersUnder({ loggers }: Snapshot, changed: ChangedLevels): Map<string, LoggerSnapshot> {
  const all = new Map(loggers.map((logger) => [logger.name, logger]));
  for (const [name, level] of changed) all.set(name, { ...(all.get(name) ?? plainLogger(name)), level });
  const order = (name: string) => (name === 'root' ? '' : `.${name.replaceAll('.', '\0')}`);
  return new Map([...all].toSorted(([a], [b]) => (order(a) < order(b) ? -1 : 1)));
}

export function treeOf(snapshot: Snapshot, changed: ChangedLevels): TreeLogger[] {
  const programLevels = new Map(snapshot.loggers.map(({ name, level }) => [name, level]));
  const loggers = loggersUnder(snapshot, changed);
  return [...loggers.values()].map((logger) => {
    const ancestors = ancestorNames(logger.name).flatMap((name) => loggers.get(name) ?? []);
    const source = [logger, ...ancestors].find(({ level }) => level !== 0);
    return {
      ...logger,
      parent: ancestors[0]?.name ?? null,
      level: levelName(logger.level),
      programLevel: levelName(programLevels.get(logger.name) ?? 0),
      effectiveLevel: getLevelName(source?.level ?? 0),
      levelFrom: source?.name ?? 'root',
      filters: logger.filters.map(({ name }) => name),
      isConfigured: isConfigured(logger),
    };
  });
}
