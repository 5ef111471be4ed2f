// Gathers the processes that have the same set-up, such as a server's workers.
import { isConfigured, NULL_HANDLER, type Snapshot } from '../../../core/lab/live/snapshot.ts';
import type { LiveProcess } from './live-process.ts';

export interface Group {
  /** Those that run come first. */
  readonly processes: readonly LiveProcess[];
  readonly running: number;
  /** With the loggers of them all. */
  readonly snapshot: Snapshot;
}

const signatures = new WeakMap<Snapshot, string>();

/** Workers import modules at different times, so loggers that have nothing of their own make no difference. */
function signatureOf(snapshot: Snapshot): string {
  const byName = (a: { name: string }, b: { name: string }) => (a.name < b.name ? -1 : 1);
  const signature =
    signatures.get(snapshot) ??
    JSON.stringify({
      ...snapshot,
      loggers: snapshot.loggers.filter((logger) => isConfigured(logger) || logger.disabled).toSorted(byName),
      handlers: snapshot.handlers.filter(({ name }) => name !== NULL_HANDLER).toSorted(byName),
    });
  signatures.set(snapshot, signature);
  return signature;
}

/** In the order in which they first joined. */
export function groupsOf(processes: Iterable<LiveProcess>): Group[] {
  const members = new Map<string, LiveProcess[]>();
  for (const process of processes) {
    if (!process.snapshot) continue;
    const signature = signatureOf(process.snapshot);
    members.set(signature, [...(members.get(signature) ?? []), process]);
  }
  return Array.from(members.values(), (all) => {
    const running = all.filter(({ isRunning }) => isRunning);
    const ordered = [...running, ...all.filter(({ isRunning }) => !isRunning).toReversed()];
    return {
      processes: ordered,
      running: running.length,
      snapshot: merged(ordered.map((each) => each.snapshot!)),
    };
  });
}

/** Where they differ, the first has the say. */
export function merged(snapshots: readonly Snapshot[]): Snapshot {
  const distinct = <Item extends { name: string }>(items: Item[]) => {
    const names = new Set<string>();
    return items.filter(({ name }) => !names.has(name) && names.add(name));
  };
  return {
    ...snapshots[0]!,
    loggers: distinct(snapshots.flatMap(({ loggers }) => loggers)),
    handlers: distinct(snapshots.flatMap(({ handlers }) => handlers)),
  };
}

/**
 * The likeliest to be the program itself comes first: that with most processes running, and of equals the one with most
 * loggers, since a master or a reloader does not import the application.
 */
export function byInterest(groups: readonly Group[]): Group[] {
  return groups.toSorted(
    (a, b) => b.running - a.running || b.snapshot.loggers.length - a.snapshot.loggers.length,
  );
}
