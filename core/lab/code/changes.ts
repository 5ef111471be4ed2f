// The differences between two set-ups, one setting at a time.
import { checkLevel, NOTSET, WARNING } from '../../logging/base/levels.ts';
import { targetsOf } from '../handler-kinds.ts';
import { isPlainLogger } from '../reader/logger-lists.ts';
import type { Json, Setup } from '../setup.ts';

export type Kind = 'logger' | 'handler' | 'formatter' | 'filter' | 'basicConfig' | 'stray' | 'setup';

/** With no `setting`, the part itself comes or goes. A value that is undefined is the default. */
export interface Change {
  readonly key: string;
  readonly kind: Kind;
  readonly name: string;
  readonly setting: string;
  readonly from: Json | undefined;
  readonly to: Json | undefined;
}

type Settings = Map<string, Pick<Change, 'kind' | 'name' | 'setting'> & { value: Json }>;

function settingsOf(setup: Setup): Settings {
  const settings: Settings = new Map();
  const add = (kind: Kind, name: string, own: object) => {
    for (const [setting, given] of Object.entries(own) as [string, Json | undefined][]) {
      const isLevel = /^(?:level|flushLevel|disable)$/.test(setting) && given != null;
      const isUnset = given == null || given === false || (Array.isArray(given) && given.length === 0);
      if (/^(?:name|lines?|framework)$/.test(setting) || (setting === 'propagate' ? given : isUnset))
        continue;
      settings.set(JSON.stringify([kind, name, setting]), {
        kind,
        name,
        setting,
        value: isLevel ? checkLevel(given) : given!,
      });
    }
  };
  for (const formatter of setup.formatters) add('formatter', formatter.name, { '': true, ...formatter });
  for (const filter of setup.filters) add('filter', filter.name, { '': true, ...filter });
  for (const { options, ...handler } of setup.handlers)
    add('handler', handler.name, { '': true, ...options, ...handler });
  for (const logger of setup.loggers)
    add('logger', logger.name, { '': logger.name !== 'root' && isPlainLogger(logger), ...logger });
  for (const [index, call] of setup.basicConfig.entries())
    add('basicConfig', String(index), { '': true, ...call });
  for (const { path } of setup.strays) add('stray', JSON.stringify(path), { '': true });
  const { disableExisting, disable, levelNames, existing } = setup;
  add('setup', '', { disableExisting, disable, levelNames, existing: existing.toSorted() });
  return settings;
}

/** In an order in which they can be made: new parts, then settings, then the parts that go. */
export function changesBetween(before: Setup, after: Setup): Change[] {
  const [old, wanted] = [settingsOf(before), settingsOf(after)];
  const all = [...new Map([...wanted, ...old])].flatMap(([key, { kind, name, setting }]): Change | [] => {
    const [from, to] = [old.get(key)?.value, wanted.get(key)?.value];
    return JSON.stringify(from) === JSON.stringify(to) ? [] : { key, kind, name, setting, from, to };
  });
  const rank = ({ kind, setting, to }: Change) =>
    kind === 'stray' || setting === 'disableExisting'
      ? 0
      : setting !== ''
        ? 2
        : to !== undefined
          ? kind === 'logger'
            ? 3
            : 1
          : kind === 'handler'
            ? 4
            : 5;
  // A logger that is left with no settings still exists, and one that gets its first has not gone.
  const isReal = ({ kind, name, setting, to }: Change) =>
    kind !== 'logger' ||
    setting !== '' ||
    to !== undefined ||
    !after.loggers.some((own) => own.name === name);
  return all.filter(isReal).toSorted((a, b) => rank(a) - rank(b));
}

/** Whether a change could alter any record's way, or any line. */
export function bearsOnRecords({ kind, name, setting, from, to }: Change, ...setups: Setup[]): boolean {
  const unset = kind === 'logger' && name === 'root' ? WARNING : NOTSET;
  if (setting === 'level' && kind !== 'basicConfig' && (from ?? unset) === (to ?? unset)) return false;
  if (kind === 'logger' || kind === 'setup')
    return (
      (setting !== '' && setting !== 'existing') ||
      setups.some((own) => own.disableExisting && setting === 'existing')
    );
  if (kind === 'stray' || kind === 'basicConfig') return kind === 'basicConfig';
  return setups.some(({ loggers, handlers }) => {
    const used = new Set(loggers.flatMap((logger) => logger.handlers));
    for (const own of used)
      for (const handler of handlers)
        if (handler.name === own) for (const target of targetsOf(handler)) used.add(target);
    const inUse = handlers.filter((handler) => used.has(handler.name));
    if (kind === 'handler') return used.has(name);
    return kind === 'formatter'
      ? inUse.some(({ formatter }) => formatter === name)
      : [...loggers, ...inUse].some(({ filters }) => filters.includes(name));
  });
}
