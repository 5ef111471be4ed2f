// Which loggers a set-up lists as configured, and which as existing.
import { Instance } from '../../python/values.ts';
import type { LoggerSetup, Setup } from '../setup.ts';
import type { World } from './model/world.ts';

export function isPlainLogger({ level, propagate, handlers, filters, disabled }: LoggerSetup): boolean {
  return level === null && propagate && handlers.length === 0 && filters.length === 0 && !disabled;
}

/** Puts each logger among those that are configured or those that only exist, so that the Lab disables the same ones. */
export function sortLoggers(world: World, all: { logger: Instance; own: LoggerSetup }[], setup: Setup): void {
  const configured = new Set<string>();
  const kept = new Map<string, LoggerSetup>();
  const existing = new Set<string>();
  for (const { logger, own } of all.toSorted((a, b) => a.own.name.length - b.own.name.length)) {
    const { name, disabled, ...rest } = own;
    const { entry, isMentioned } = world.partOf(logger, 'logger');
    const isSwitchedOff = Boolean(disabled) && !logger.sites.has('disabled') && setup.disableExisting;
    const isSpared = [...name.matchAll(/\./g)].some(({ index }) => configured.has(name.slice(0, index)));
    const isPlain = isPlainLogger({ name, ...rest });
    const isConfigured = isSwitchedOff
      ? !isPlain || isSpared
      : !isPlain ||
        disabled ||
        entry !== undefined ||
        logger.naming !== undefined ||
        (isMentioned && setup.disableExisting && !isSpared);
    if (isConfigured) kept.set(name, own);
    if (isConfigured && name !== 'root') configured.add(name);
    if (
      name !== 'root' &&
      (isSwitchedOff || (isMentioned && (isConfigured || isSpared || !setup.disableExisting)))
    )
      existing.add(name);
  }
  setup.loggers = all.flatMap(({ own }) => kept.get(own.name) ?? []);
  setup.existing = all.map(({ own }) => own.name).filter((name) => existing.has(name));
}
