// What is wrong with a set-up, judged by where its records really go.
import { posix } from 'node:path';
import { customFieldsOf } from './custom-fields.ts';
import type { Finding } from './finding.ts';
import { Lab } from './lab.ts';
import { misspeltKeys } from './misspelt-keys.ts';
import { LAST_RESORT } from './narrator.ts';
import type { HandlerView, LoggerView, Overview } from './overview.ts';
import type { Placed, Setup } from './setup.ts';

type Check = (setup: Setup, overview: Overview) => Finding[];

function changed<Item extends { name: string }>(
  items: Item[],
  name: string,
  change: (item: Item) => Partial<Item>,
): Item[] {
  return items.map((item) => (item.name === name ? { ...item, ...change(item) } : item));
}

function lineOf(part: Placed | undefined, setting = ''): { line?: number } {
  const line = part?.lines?.[setting] ?? part?.line;
  return line === undefined ? {} : { line };
}

const handlerOf = (setup: Setup, name: string) => setup.handlers.find((handler) => handler.name === name);

const placeOf = ({ kind, destination, name }: HandlerView) =>
  kind === 'stream'
    ? 'the console'
    : kind === 'file'
      ? posix.normalize(destination.replaceAll('\\', '/'))
      : `\`${name}\``;

function ancestorsOf(logger: LoggerView, overview: Overview): LoggerView[] {
  const parent = logger.propagate ? overview.loggers.find(({ name }) => name === logger.parent) : undefined;
  return parent ? [parent, ...ancestorsOf(parent, overview)] : [];
}

/** It is laid at the logger whose own handler repeats an ancestor's. */
const doubled: Check = (setup, overview) =>
  overview.loggers.flatMap((logger): Finding | [] => {
    const place = (name: string) => placeOf(overview.handlers.find((handler) => handler.name === name)!);
    const isRepeated = (name: string) =>
      logger.reach.some(
        ({ delivered }) =>
          delivered.includes(name) && delivered.filter((other) => place(other) === place(name)).length > 1,
      );
    for (const own of logger.handlers.filter(isRepeated)) {
      const ancestor = ancestorsOf(logger, overview).find(({ handlers }) =>
        handlers.some((other) => place(other) === place(own)),
      );
      if (!ancestor) continue;
      const placed = setup.loggers.find(({ name }) => name === logger.name);
      // Cutting propagation would also cut the logger off from its ancestors' other destinations.
      const above = ancestorsOf(logger, overview).flatMap(({ handlers }) => handlers.map(place));
      const mayCut = above.every((each) => logger.handlers.map(place).includes(each));
      return {
        kind: 'doubled',
        problem: `Records of \`${logger.name}\` reach ${place(own)} twice: through its own handler \`${own}\`, and again through \`${ancestor.name}\`, to which they propagate.`,
        fix: mayCut
          ? `Set \`propagate\` to false on \`${logger.name}\`.`
          : `Take \`${own}\` off \`${logger.name}\`.`,
        logger: logger.name,
        handler: own,
        ...lineOf(placed, `handlers.${own}`),
        fixed: {
          ...setup,
          loggers: changed(setup.loggers, logger.name, ({ handlers }) =>
            mayCut ? { propagate: false } : { handlers: handlers.filter((name) => name !== own) },
          ),
        },
      };
    }
    return [];
  });

const unreachable: Check = (setup, overview) => {
  // A filter may be waiting for a logger that does not exist yet.
  // One that is code may be waiting for another level or message.
  const filters = setup.filters.map((own) => (own.kind === 'unknown' ? { ...own, test: true } : own));
  const lab = new Lab({ ...setup, filters });
  const awaited = setup.filters.flatMap((filter) => (filter.kind === 'logger' ? filter.logger : []));
  const names = [
    ...overview.loggers.flatMap(({ name }) => [name, name === 'root' ? 'other' : `${name}.other`]),
    ...awaited,
  ];
  const steps = names.flatMap((logger) => lab.send({ logger, level: 'CRITICAL', message: '' }).steps);
  lab.dispose();
  const reached = new Set(steps.flatMap(({ gate, handler }) => (gate === 'emit' ? handler : [])));
  // A set's loop also visits what is added on the way, so this follows a chain of any length.
  for (const name of reached)
    for (const target of overview.handlers.find((handler) => handler.name === name)?.targets ?? [])
      reached.add(target);

  return overview.handlers
    .filter(
      ({ name, kind }) =>
        !reached.has(name) &&
        kind !== 'null' &&
        name !== LAST_RESORT &&
        setup.handlers.some((own) => own.name === name && !own.framework),
    )
    .map(({ name }): Finding => {
      const stop = steps.find(({ handler, passed }) => handler === name && !passed);
      const isAttached = overview.loggers.some(({ handlers }) => handlers.includes(name));
      const why = stop
        ? stop.text.replace(/^Dropped: (.*)\.$/, '$1')
        : isAttached
          ? 'its loggers let nothing through'
          : 'no logger has it among its `handlers`';
      return {
        kind: 'unreachable',
        problem: `Nothing can reach the handler \`${name}\`: ${why}.`,
        fix: isAttached
          ? 'Loosen the level or the filter that stops the records.'
          : `Add \`${name}\` to the \`handlers\` of a logger, or remove it.`,
        handler: name,
        ...lineOf(handlerOf(setup, name)),
      };
    });
};

const silenced: Check = (setup, { loggers }) => {
  if (!setup.disableExisting) return [];
  const names = loggers
    .filter(({ disabled, name }) => disabled && setup.existing.includes(name))
    .map(({ name }) => name);
  const who =
    names.length > 0
      ? names.map((name) => `\`${name}\``).join(', ')
      : 'any logger that a module made when it was imported';
  const finding: Finding = {
    kind: 'silenced',
    problem: `\`disable_existing_loggers\` is true, as it is by default. It switches off loggers that exist already and that the configuration does not name: ${who}.`,
    fix: 'Set `disable_existing_loggers` to false.',
    ...(names[0] !== undefined && { logger: names[0] }),
    ...lineOf(setup, 'disableExisting'),
    fixed: {
      ...setup,
      disableExisting: false,
      loggers: setup.loggers.map(({ disabled, ...own }) =>
        disabled && !names.includes(own.name) ? { ...own, disabled } : own,
      ),
    },
  };
  return [finding];
};

const noBackups: Check = (setup) =>
  setup.handlers
    .filter(
      ({ class: name, options }) =>
        name.endsWith('.RotatingFileHandler') &&
        Number(options.maxBytes) > 0 &&
        !(Number(options.backupCount) > 0),
    )
    .map(({ name }) => ({
      kind: 'no-backups',
      problem: `\`${name}\` has \`maxBytes\` but no \`backupCount\`, so it never rotates and its file grows without end.`,
      fix: 'Give it a `backupCount`, such as 5.',
      handler: name,
      ...lineOf(handlerOf(setup, name), 'maxBytes'),
      fixed: {
        ...setup,
        handlers: changed(setup.handlers, name, ({ options }) => ({
          options: { ...options, backupCount: 5 },
        })),
      },
    }));

const sharedFiles: Check = (setup, { handlers }) => {
  // Two names that are known only in part may be different files.
  const files = handlers.filter(({ kind, destination }) => kind === 'file' && !/<.+>/.test(destination));
  return files.flatMap((handler): Finding | [] => {
    const first = files.find((other) => placeOf(other) === placeOf(handler))!;
    if (first === handler) return [];
    return {
      kind: 'shared-file',
      problem: `\`${first.name}\` and \`${handler.name}\` both write to ${handler.destination}. Each opens and rotates it by itself, so records can be doubled or lost.`,
      fix: 'Use one handler for the file, on every logger that needs it, or give each its own file.',
      handler: handler.name,
      ...lineOf(handlerOf(setup, handler.name) ?? handlerOf(setup, first.name), 'filename'),
    };
  });
};

const missingFields: Check = (setup) =>
  setup.handlers.flatMap((handler): Finding | [] => {
    const names = customFieldsOf(setup, handler).flatMap(({ name, mayBeSupplied }) =>
      mayBeSupplied ? [] : name,
    );
    if (names.length === 0) return [];
    const dashes = Object.fromEntries(names.map((name) => [name, '-']));
    return {
      kind: 'missing-field',
      problem: `The format of \`${handler.name}\` needs ${names.map((name) => `\`${name}\``).join(' and ')}, which a record has only if its call gives it in \`extra\`. Every other record is lost to a logging error.`,
      fix: `Give the formatter \`${handler.formatter}\` \`defaults\` (Python 3.12 and later), or add a filter that sets the field.`,
      handler: handler.name,
      ...lineOf(
        setup.formatters.find(({ name }) => name === handler.formatter),
        'format',
      ),
      fixed: {
        ...setup,
        formatters: changed(setup.formatters, handler.formatter!, ({ defaults }) => ({
          defaults: { ...defaults, ...dashes },
        })),
      },
    };
  });

export function findingsOf(setup: Setup, overview: Overview): Finding[] {
  return [misspeltKeys, doubled, missingFields, unreachable, sharedFiles, noBackups, silenced].flatMap(
    (check: Check) => check(setup, overview),
  );
}
