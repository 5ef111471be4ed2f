// Keys that Python passes over in silence, and that look like one it would have obeyed.
import { str } from '../logging/text/python-text.ts';
import type { Finding } from './finding.ts';
import type { Json, Setup } from './setup.ts';

export const KNOWN_KEYS = {
  top: [
    'version',
    'incremental',
    'disable_existing_loggers',
    'formatters',
    'filters',
    'handlers',
    'loggers',
    'root',
  ],
  logger: ['level', 'propagate', 'handlers', 'filters'],
  formatter: ['format', 'datefmt', 'style', 'validate', 'defaults', 'class'],
};
const SYNONYMS: Record<string, string> = { fmt: 'format', date_format: 'datefmt', dateformat: 'datefmt' };

export function misspeltKeys(setup: Setup): Finding[] {
  return setup.strays.flatMap((stray): Finding | [] => {
    const { path, value, line } = stray;
    const key = path.at(-1)!;
    const kind = path.length === 1 ? 'top' : path[0] === 'formatters' ? 'formatter' : 'logger';
    const meant = KNOWN_KEYS[kind].find(
      (known) =>
        known === SYNONYMS[key] ||
        distance(known, key.toLowerCase()) <= (known.length > 6 ? 2 : 1) + Number(known.length > 12),
    );
    // Other keys at the top are a common place for values that cfg:// refers to.
    if (!meant && kind === 'top') return [];
    const owner = path[0] === 'root' ? 'root' : path[1];
    const fixed =
      meant &&
      withKey(
        { ...setup, strays: setup.strays.filter((other) => other !== stray) },
        kind,
        owner,
        meant,
        value,
      );
    return {
      kind: 'misspelt',
      problem: `Python ignores the key \`${key}\`${owner === undefined ? '' : ` of \`${owner || 'root'}\``}, without a word.`,
      fix: meant
        ? `Write \`${meant}\`.`
        : `Remove it. A ${kind} takes ${KNOWN_KEYS[kind].map((known) => `\`${known}\``).join(', ')}.`,
      ...(kind === 'logger' && { logger: owner || 'root' }),
      ...(line !== undefined && { line }),
      ...(fixed && { fixed }),
    };
  });
}

function withKey(
  setup: Setup,
  kind: keyof typeof KNOWN_KEYS,
  owner: string | undefined,
  key: string,
  value: Json,
): Setup | undefined {
  const flag = Boolean(value) && value !== '0';
  if (kind === 'top')
    return key === 'disable_existing_loggers' ? { ...setup, disableExisting: flag } : undefined;
  const names = [value].flat().flatMap((item) => str(item).split(/\s*,\s*/));
  const given = key === 'propagate' ? flag : /^(?:handlers|filters)$/.test(key) ? names : value;
  const change = <Item extends { name: string }>(items: Item[]) =>
    items.map((item) => (item.name === (owner || 'root') ? { ...item, [key]: given } : item));
  return kind === 'logger'
    ? { ...setup, loggers: change(setup.loggers) }
    : { ...setup, formatters: change(setup.formatters) };
}

/** How many letters have to be added, dropped, changed or swapped. */
function distance(a: string, b: string): number {
  if (Math.abs(a.length - b.length) > 3) return Infinity;
  const costs = Array.from({ length: a.length + 1 }, (_, i) =>
    Array.from({ length: b.length + 1 }, (_, j) => i + j),
  );
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const changed = costs[i - 1]![j - 1]! + Number(a[i - 1] !== b[j - 1]);
      costs[i]![j] = Math.min(
        changed,
        costs[i - 1]![j]! + 1,
        costs[i]![j - 1]! + 1,
        isSwap ? costs[i - 2]![j - 2]! + 1 : Infinity,
      );
    }
  }
  return costs[a.length]![b.length]!;
}
