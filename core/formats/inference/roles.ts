// Says which LogRecord attribute each column of a walk holds, from its values and its neighbours.
import { distinct, shareOf } from './tally.ts';
import type { Walk } from './walk.ts';

export interface Role {
  /** The attribute. Null for a column that has no name, and for a label. */
  name: string | null;
  /** The column is fixed text that names the next, such as the `pid` of `pid=7`. */
  label?: string;
  /** Its values alone show that it is no part of a message. */
  isEvident: boolean;
}

export const NUMBER = /^\d+(?:\.\d+)?$/;
const IDENTIFIER = /^(?:[\p{L}_][\p{L}\p{N}_$-]*)(?:\.[\p{L}\p{N}_$<>-]*)*$/u;
const DOTTED = /^(?:root|__main__|[\p{L}_][\w-]*(?:\.[\p{L}_][\p{L}\p{N}_$-]*)+)$/u;
const NOT_LOGGER = /\.(?:py|com|org|net|io|local|internal|txt|csv|json|xml|html|log|jpg|png|pdf|zip)$/;
const THREAD =
  /^(?:MainThr|Thread-\d|ThreadPool|Dummy-\d|asyncio_\d|AnyIO|pool-\d|[\w.-]*(?:[Ww]orker|[Tt]hread|exec)[-_]?\d)/;
const PROCESS = /^(?:MainProc|\w*Process-\d|\w*PoolWorker-\d)/;
const ID = /^(?:[a-z]+[-_])?(?=[a-f-]*\d)(?=[\d-]*[a-f])[\da-f-]{6,}$/;
const LABEL_WORDS =
  /^(?:in|at|on|line|lineno|ln|pid|tid|thread|process|file|func|function|module|logger|from)$/i;
const LABELS: [RegExp, string][] = [
  [/^(?:line|lineno|ln|l)$/i, 'lineno'],
  [/^(?:pid|process)$/i, 'process'],
  [/^(?:tid|thread)$/i, 'thread'],
  [/^(?:logger|name)$/i, 'name'],
  [/^(?:func|function|fn)$/i, 'funcName'],
  [/^(?:module|mod|in)$/i, 'module'],
];

export const valuesOf = ({ rows }: Walk, column: number): string[] =>
  rows.map(({ values }) => values[column]!);

export function looksLikeLogger(values: readonly string[]): boolean {
  return (
    shareOf(values, (value) => THREAD.test(value) || PROCESS.test(value) || /^\d+$|\.py$/.test(value)) < 0.5
  );
}

/** For the first `count` columns. No name is given twice. */
export function rolesOf(walk: Walk, count: number): Role[] {
  const roles: Role[] = [];
  for (let column = 0; column < count; column++) {
    const role = labelAt(walk, column, count) ?? roleAt(walk, column, roles);
    roles.push(roles.some(({ name }) => name === role.name) ? { ...role, name: null } : role);
  }
  nameIdentifiers(walk, roles);
  return roles;
}

function labelAt(walk: Walk, column: number, count: number): Role | undefined {
  const values = valuesOf(walk, column);
  const label = values[0]!;
  if (walk.columns[column] !== 'word' || distinct(values) > 1 || !/^[A-Za-z_]\w*$/.test(label))
    return undefined;
  const after = walk.marks[column + 1]!.join('');
  const namesMessage = column === count - 1 && /^(?:msg|message)$/i.test(label) && /^[=:]/.test(after);
  const namesNext =
    column < count - 1 && (after.startsWith('=') || (LABEL_WORDS.test(label) && /^[:#]?$/.test(after)));
  return namesNext || namesMessage ? { name: null, label, isEvident: namesMessage } : undefined;
}

function roleAt(walk: Walk, column: number, before: readonly Role[]): Role {
  const evident = (name: string | null) => ({ name, isEvident: true });
  const anchor = { time: 'asctime', epoch: 'created', level: 'levelname' }[walk.columns[column] as string];
  if (anchor) return evident(anchor);

  const values = valuesOf(walk, column);
  const most = (pattern: RegExp, least = 0.97) => shareOf(values, (value) => pattern.test(value)) >= least;
  const { label } = before.at(-1) ?? {};
  const labelled = LABELS.find(([words]) => words.test(label ?? ''))?.[1];
  if (most(NUMBER, 1)) return numberRole(walk, column, before, labelled);
  if (most(/\.py$/, 0.8)) return evident(most(/[\\/]/, 0.5) ? 'pathname' : 'filename');
  if (most(PROCESS, 0.5)) return evident('processName');
  const isThread =
    most(THREAD, 0.5) ||
    (values.some((value) => /^(?:MainThr|main$)/.test(value)) && most(/[-\d ]|Thr/, 0.2));
  if (isThread || values.includes('MainThread') || labelled === 'thread') return evident('threadName');
  if (labelled && labelled !== 'process' && labelled !== 'lineno' && most(/^\S+$/, 1))
    return evident(labelled);
  if (label && !LABEL_WORDS.test(label))
    return { name: RESERVED.test(label) ? null : label, isEvident: false };
  if (values.some((value) => /^<(?:module|lambda)>$/.test(value))) return evident('funcName');
  return { name: null, isEvident: most(ID, 0.5) || isPlainlyLogger(values) };
}

const RESERVED = /^(?:asctime|created|msecs|message|msg|level\w*|time|file|has)$/;

function numberRole(walk: Walk, column: number, before: readonly Role[], labelled: string | undefined): Role {
  const values = valuesOf(walk, column);
  const numbers = values.map(Number);
  const previous = before.at(-1);
  const mark = walk.marks[column]!.join('');
  const isWhole = values.every((value) => !value.includes('.'));
  const named = (name: string | null, isEvident = false) => ({ name, isEvident });

  const isRising = numbers.every((number, index) => number >= (numbers[index - 1] ?? 0));
  const couldBeMilliseconds = previous?.name === 'asctime' && numbers.every((number) => number < 1000);
  if (
    couldBeMilliseconds &&
    values.every(({ length }) => length === 3) &&
    values.some((value) => value[0] === '0')
  )
    return named(walk.rows[0]!.values[column - 1]!.match(/[.,]\d+$/) ? null : 'msecs', true);
  if (!isWhole) return named(isRising ? 'relativeCreated' : null);
  if (labelled && /lineno|process|thread/.test(labelled)) return named(labelled, true);
  if (values.every(({ length }) => length >= 10)) return named('thread', true);
  const isLevelNumber = numbers.every((number) => number % 10 === 0 && number > 0 && number <= 50);
  if (isLevelNumber && distinct(values) > 1) return named('levelno', true);
  const followsCode =
    previous &&
    walk.columns[column - 1] === 'word' &&
    /^[\p{L}_<]|\.py$/u.test(walk.rows[0]!.values[column - 1]!);
  const isFile = /^(?:filename|pathname|funcName)$/.test(previous?.name ?? '');
  const isFew = distinct(values) <= Math.max(1, values.length / 8);
  if (
    isFile
      ? mark !== '' || !isFew
      : followsCode && /^(\(\))?[:#@(]$/.test(mark) && !/thread|process/i.test(previous.name ?? '')
  )
    return named('lineno', true);
  if (isFew && (distinct(values) <= 4 || numbers.every((number) => number > 999))) return named('process');
  return named(
    isRising && values.length > 5
      ? 'relativeCreated'
      : numbers.every((number) => number < 5000)
        ? 'lineno'
        : null,
  );
}

/** The share of values that only a logger would have, or 0 if the column cannot be the logger. */
function loggerMerit(values: readonly string[]): number {
  const repeats = distinct(values) <= Math.max(12, values.length / 2);
  if (!repeats || shareOf(values, (value) => IDENTIFIER.test(value)) < 0.95) return 0;
  return 0.01 + shareOf(values, (value) => DOTTED.test(value) && !NOT_LOGGER.test(value));
}

/** Some messages begin with a dotted name too, and then the others begin with many different words. */
function isPlainlyLogger(values: readonly string[]): boolean {
  const undotted = distinct(values.filter((value) => !DOTTED.test(value)));
  return loggerMerit(values) > (undotted <= 3 ? 0.1 : 0.7);
}

/** Of the plain names, the most dotted is the logger. The others are the module and the function. */
function nameIdentifiers(walk: Walk, roles: Role[]): void {
  const free = roles
    .map((role, column) => ({ role, column, values: valuesOf(walk, column) }))
    .filter(({ role, values }) => role.name === null && !role.label && loggerMerit(values) > 0)
    .filter(({ values }) => shareOf(values, (value) => ID.test(value) || NOT_LOGGER.test(value)) < 0.5);
  const give = (entry: (typeof free)[number] | undefined, name: string) => {
    if (entry?.role.name === null && !roles.some((role) => role.name === name)) entry.role.name = name;
  };
  const [likeliest] = free.toSorted((a, b) => loggerMerit(b.values) - loggerMerit(a.values));
  if (likeliest && loggerMerit(likeliest.values) > 0.01) give(likeliest, 'name');

  const plain = free.filter(({ values }) => values.every((value) => /^[A-Za-z_]\w*$/.test(value)));
  const unnamed = plain.filter(({ role }) => role.name === null);
  const isFunction = ({ values, column }: (typeof free)[number]) =>
    walk.marks[column + 1]!.join('').startsWith('()') ||
    (distinct(values) > 1 && shareOf(values, (value) => value.includes('_')) > 0.4);
  give(unnamed.findLast(isFunction) ?? (unnamed.length > 1 ? unnamed.at(-1) : undefined), 'funcName');
  // Modules come with a line or a function. One name for the whole log is a logger's.
  const isPlace =
    roles.some(({ name }) => name === 'lineno' || name === 'funcName') &&
    !roles.some(({ name }) => /filename|pathname/.test(name ?? ''));
  for (const entry of free) {
    const isModule =
      plain.includes(entry) &&
      isPlace &&
      (distinct(entry.values) > 1 || roles[entry.column + 1]?.name === 'lineno');
    if (!isModule) give(entry, 'name');
    if (plain.includes(entry)) give(entry, 'module');
  }
}
