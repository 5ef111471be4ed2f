// A kind as one line of text. That passes between threads far faster than its object would.
import type { Clock } from '../formats/header.ts';
import type { Kind } from './columns.ts';

export interface ScannedKind extends Kind {
  readonly clock: Clock;
}

const MOST_KEPT = 1 << 16;
const keys = new WeakMap<ScannedKind, string>();
const kinds = new Map<string, ScannedKind>();

export function keyOf(kind: ScannedKind): string {
  let key = keys.get(kind);
  if (key === undefined) keys.set(kind, (key = JSON.stringify(kind)));
  return key;
}

/** As a rule the same key gives the same object, which makes it cheap to look up. */
export function kindOfKey(key: string): ScannedKind {
  let kind = kinds.get(key);
  if (kind) return kind;
  if (kinds.size === MOST_KEPT) kinds.clear();
  kind = JSON.parse(key) as ScannedKind;
  // The key is cut from a longer string, and would keep all of that alive.
  kinds.set(keyOf(kind), kind);
  return kind;
}
