import type { HandlerView, LoggerView, TraceStep } from '../../../../app/features/lab/api.ts';
import type { Counted } from '../../../../app/protocol/instrument.ts';
import { linksOf, nodeOf, type Link } from '../diagram/links.ts';
import type { Counts } from './use-counts.ts';

/** The diagram's links, each with how many records have gone along it. */
export function countedLinks(
  loggers: LoggerView[],
  handlers: HandlerView[],
  steps: readonly TraceStep[],
  counts: Counts,
): Link[] {
  const names = new Map([
    ...loggers.map(({ name }) => [nodeOf('logger', name), name] as const),
    ...handlers.map(({ name }) => [nodeOf('handler', name), name] as const),
  ]);
  // A logger leads to the last resort once a record has gone that way.
  const withLastResort = loggers.map((logger) =>
    counts.of('offered', logger.name, 'lastResort') > 0 &&
    !steps.some(({ handler }) => handler === 'lastResort')
      ? { ...logger, handlers: [...logger.handlers, 'lastResort'] }
      : logger,
  );
  return linksOf({ loggers: withLastResort, handlers, basicConfig: [] }, steps).map((link) => {
    const [from = '', to = ''] = [names.get(link.from), names.get(link.to)];
    const counted = {
      parent: ['propagated', from],
      handler: ['offered', from, to],
      relay: ['offered', null, to],
      destination: ['handler emitted', from],
    }[link.kind] as Counted;
    return { ...link, count: counts.of(...counted), isFlowing: counts.isGrowing(...counted) };
  });
}
