// Encodes a record kind as one line of text, which passes between threads far faster than its object would.
import type { Clock } from '../formats/header.ts';
import { STANDARD_LEVELS, type Level } from '../formats/level-names.ts';
import type { Kind } from './columns.ts';

export interface ScannedKind extends Kind {
  readonly clock: Clock;
}

/** Without the fields' names, keys take less than half the room in the cache. */
type Values = [
  level: string | null,
  number: number | null,
  logger: string | null,
  parser: number,
  traceback: 0 | 1,
  clock: Clock,
];

const MOST_KEPT = 1 << 16;
const keys = new WeakMap<ScannedKind, string>();
const kinds = new Map<string, ScannedKind>();

export function keyOf(kind: ScannedKind): string {
  let key = keys.get(kind);
  if (key === undefined) {
    const { level, logger, parser, traceback, clock } = kind;
    const values: Values = [
      level?.name ?? null,
      level?.number ?? null,
      logger,
      parser,
      traceback ? 1 : 0,
      clock,
    ];
    keys.set(kind, (key = JSON.stringify(values)));
  }
  return key;
}

/** As a rule the same key gives the same object, which makes it cheap to look up. */
export function kindOfKey(key: string): ScannedKind {
  let kind = kinds.get(key);
  if (kind) return kind;
  if (kinds.size === MOST_KEPT) kinds.clear();
  const values = JSON.parse(key) as Values;
  const [name, number, logger, parser, traceback, clock] = values;
  kind = {
    level: name === null ? null : levelOf(name, number),
    logger,
    parser,
    traceback: traceback === 1,
    clock,
  };
  // The key is cut from a longer string, and would keep all of that alive.
  kinds.set(JSON.stringify(values), kind);
  return kind;
}

/** The standard levels are shared, so that a log with many loggers does not hold a copy for each. */
function levelOf(name: string, number: number | null): Level {
  return STANDARD_LEVELS.find((level) => level.name === name && level.number === number) ?? { name, number };
}
