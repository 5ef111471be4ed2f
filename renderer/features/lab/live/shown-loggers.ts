import type { LoggerView } from '../../../../app/features/lab/api.ts';
import type { LiveLogger } from '../../../../app/protocol/instrument.ts';

export type ShownLogger = LiveLogger & LoggerView;

/**
 * A real program has dozens of loggers that do nothing. This keeps the wanted ones, and the ancestors that have a say
 * in their records, and joins each to its nearest ancestor that is kept.
 */
export function shownLoggers(
  all: readonly LiveLogger[],
  isWanted: (logger: LiveLogger) => boolean,
): ShownLogger[] {
  const byName = new Map(all.map((logger) => [logger.name, logger]));
  const ancestorsOf = ({ parent }: LiveLogger): LiveLogger[] => {
    const found = parent === null ? undefined : byName.get(parent);
    return found ? [found, ...ancestorsOf(found)] : [];
  };
  const hasSay = ({ parent, isConfigured, handlers }: LiveLogger) =>
    parent === null || isConfigured || handlers.length > 0;
  const kept = new Set(
    all.filter(isWanted).flatMap((logger) => [logger, ...ancestorsOf(logger).filter(hasSay)]),
  );
  return all
    .filter((logger) => kept.has(logger))
    .map((logger) => ({
      ...logger,
      parent: ancestorsOf(logger).find((each) => kept.has(each))?.name ?? null,
      reach: [],
    }));
}
