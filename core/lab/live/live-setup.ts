// Turns a process's snapshot into a set-up that the Lab can run, trace and find fault with.
import { STANDARD_LEVELS } from '../../formats/level-names.ts';
import { getLevelName } from '../../logging/base/levels.ts';
import { ConfigError } from '../../logging/config/config-error.ts';
import { Lab } from '../lab.ts';
import { EMPTY_SETUP, type FilterSetup, type LevelSetting, type Setup } from '../setup.ts';
import { ancestorNames, loggersUnder } from './live-tree.ts';
import {
  isConfigured,
  type ChangedLevels,
  type FilterSnapshot,
  type LoggerSnapshot,
  type Snapshot,
} from './snapshot.ts';

export interface LiveSetup {
  setup: Setup;
  /** A sentence for each way in which the set-up is not quite the process's. */
  notes: string[];
}

const settingOf = (level: number): LevelSetting =>
  level === 0 ? null : (STANDARD_LEVELS.find(({ number }) => number === level)?.name ?? level);
const namesOf = (items: readonly { name: string }[]) => items.map(({ name }) => name);

export function setupOf(snapshot: Snapshot, changed: ChangedLevels): LiveSetup {
  const { setup, notes } = convert(snapshot, changed);
  // A process can hold what no configuration could make, such as a format that was never checked.
  for (let tries = 2 * setup.handlers.length; ; tries--) {
    try {
      new Lab(setup).dispose();
      return { setup, notes };
    } catch (error) {
      const [kind, name] = error instanceof ConfigError ? error.path : [];
      const handler = setup.handlers.find((each) => each.name === name);
      if (!handler || tries === 0) throw error;
      if (kind === 'formatters') {
        setup.formatters = setup.formatters.filter((each) => each.name !== name);
        handler.formatter = null;
        notes.push(
          `The format of \`${name}\` is one that the Lab cannot use, so lines show the message alone.`,
        );
      } else Object.assign(handler, { class: handler.class.split('.').at(-1), options: {} });
    }
  }
}

function convert(snapshot: Snapshot, changed: ChangedLevels): LiveSetup {
  const { handlers, disable, hasRecordFactory, hasUsualLastResort } = snapshot;
  const loggers = loggersUnder(snapshot, changed);
  const existing = switchedOff(loggers);
  const listed = [...loggers.values()].filter(({ name }) => !existing.has(name));
  const filters = new Map([...listed, ...handlers].flatMap((each) => each.filters.map(filterEntry)));

  const setup: Setup = {
    ...EMPTY_SETUP,
    loggers: listed.map((logger) => ({
      name: logger.name,
      level: settingOf(logger.level) ?? (logger.name === 'root' ? 'NOTSET' : null),
      propagate: logger.propagate,
      handlers: logger.handlers,
      filters: namesOf(logger.filters),
      ...(logger.disabled && { disabled: true }),
    })),
    handlers: handlers.map((handler) => ({
      name: handler.name,
      class: handler.base ?? handler.class.replace(/^logging\./, ''),
      level: settingOf(handler.level),
      formatter: handler.formatter && handler.name,
      filters: namesOf(handler.filters),
      options: handler.options,
    })),
    formatters: handlers.flatMap(({ name, formatter }) => {
      if (!formatter) return [];
      const { class: own, defaults, ...rest } = formatter;
      // A record factory can supply a format's fields, as a formatter of the program's own can.
      const mayAddFields = own !== 'logging.Formatter' || hasRecordFactory;
      return {
        name,
        ...rest,
        ...(Object.keys(defaults).length > 0 && { defaults }),
        ...(mayAddFields && { class: own }),
      };
    }),
    filters: [...filters.values()],
    existing: [...existing],
    disableExisting: existing.size > 0,
    ...(disable > 0 && { disable: settingOf(disable) }),
  };
  const notes = [
    ...(disable > 0
      ? [
          `The program has called \`logging.disable(${getLevelName(disable)})\`, which no logger's level gets past.`,
        ]
      : []),
    ...(hasUsualLastResort ? [] : ['The program has changed `logging.lastResort`. The usual one is shown.']),
    ...handlers
      .filter((handler) => handler.base !== null && handler.base !== handler.class)
      .map(
        (handler) =>
          `\`${handler.name}\` (${handler.class}) is taken to act as the ${handler.base} that it extends.`,
      ),
  ];
  return { setup, notes };
}

function filterEntry({ name, class: own, logger, passes }: FilterSnapshot): [string, FilterSetup] {
  if (logger !== null) return [name, { name, kind: 'logger', logger }];
  return [name, { name, kind: 'unknown', class: own, ...(passes !== null && { test: passes }) }];
}

/** The disabled loggers that `disable_existing_loggers` can account for, with nothing else lost. */
function switchedOff(loggers: ReadonlyMap<string, LoggerSnapshot>): Set<string> {
  const aboveEnabled = new Set(
    [...loggers.values()].flatMap(({ name, disabled }) => (disabled ? [] : ancestorNames(name))),
  );
  const names = new Set<string>();
  for (const logger of loggers.values()) {
    const { name, disabled, handlers } = logger;
    // Its level and its NullHandler matter only to a descendant that is still in use.
    const matters = aboveEnabled.has(name)
      ? isConfigured(logger) || handlers.length > 0
      : isConfigured({ ...logger, level: 0 });
    const isBelowListed = ancestorNames(name).some(
      (each) => each !== 'root' && loggers.has(each) && !names.has(each),
    );
    if (disabled && name !== 'root' && !matters && !isBelowListed) names.add(name);
  }
  return names;
}
