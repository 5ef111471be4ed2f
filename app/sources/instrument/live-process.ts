import type { Snapshot } from '../../../core/lab/live/snapshot.ts';
import type { Visit, Way } from '../../../core/lab/live/way.ts';
import { countKey, type Counted } from '../../protocol/instrument.ts';
import type { Hello } from './messages.ts';
import type { WayTable } from './way-table.ts';

/** What one Python process has reported. */
export class LiveProcess {
  readonly pid: number;
  readonly python: string;
  isRunning = true;
  /** Undefined until it has imported `logging`. */
  snapshot: Snapshot | undefined;
  /** By `countKey`. */
  readonly counts = new Map<string, number>();
  readonly #table: WayTable;
  /** From the process's own numbers for its ways to the table's. */
  readonly #ways = new Map<number, number>();

  constructor({ pid, python }: Hello, table: WayTable) {
    this.pid = pid;
    this.python = python;
    this.#table = table;
  }

  defineWay(own: number, way: Way): void {
    this.#ways.set(own, this.#table.numberOf(way));
  }

  /** Zero if the way is not known. */
  wayNumber(own: number): number {
    return this.#ways.get(own) ?? 0;
  }

  count(ways: readonly [own: number, count: number][], refused: readonly [string, number][]): void {
    const add = (counted: Counted, more: number) => {
      const key = countKey(...counted);
      this.counts.set(key, (this.counts.get(key) ?? 0) + more);
    };
    for (const [logger, more] of refused) add(['refused', logger], more);
    for (const [own, more] of ways) {
      const way = this.#table.at(this.wayNumber(own));
      for (const counted of way ? countedAlong(way) : []) add(counted, more);
    }
  }
}

function* countedAlong({ start, stops, lastResort, relayed }: Way): Generator<Counted> {
  if (start)
    yield start.refuser === null ? ['passed', start.logger] : ['filtered', start.logger, start.refuser];
  for (const { logger, parent, propagate, visits } of stops) {
    for (const visit of visits) yield* countedAt(logger, visit);
    if (propagate && parent !== null) yield ['propagated', logger];
  }
  if (lastResort) yield* countedAt(stops.at(-1)?.logger ?? null, lastResort);
  for (const visit of relayed) yield* countedAt(null, visit);
}

function* countedAt(logger: string | null, { handler, outcome, refuser }: Visit): Generator<Counted> {
  if (outcome === 'skipped') return;
  yield ['offered', logger, handler];
  if (outcome === 'filter') yield ['handler filtered', handler, refuser];
  else if (outcome !== 'null') yield [`handler ${outcome === 'level' ? 'refused' : outcome}`, handler];
}
