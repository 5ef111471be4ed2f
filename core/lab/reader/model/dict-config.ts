// `logging.config.dictConfig`, on top of whatever the program has set up before it.
import { truth } from '../../../python/guesses.ts';
import { dataOf } from '../../../python/library/plain-data.ts';
import { idOf } from '../../../python/run.ts';
import type { Node } from '../../../python/syntax/nodes.ts';
import { quoted, shown } from '../../../python/text.ts';
import { Dict, Instance, List, Unknown, type Value } from '../../../python/values.ts';
import { existenceText, EXISTS } from '../../existence.ts';
import { KNOWN_KEYS } from '../../misspelt-keys.ts';
import { jsonOf } from '../../read-setup.ts';
import { ConfigParts } from './config-parts.ts';
import { close } from './handlers.ts';
import { setLevel } from './loggers.ts';
import { textFor } from './sinks.ts';
import type { Applied, World } from './world.ts';

/** The ids of caveats that say that a whole configuration could not be read begin so. */
export const UNREAD = 'unread.';

export function noteUnread({ machine }: World, config: Value, at: Node): null {
  const source = config instanceof Unknown ? (config.naming?.name ?? config.text) : shown(config);
  const text = `The configuration in \`${source}\` cannot be read, and is left out.`;
  machine.run.note({ id: UNREAD + idOf(source), kind: 'config', at, text });
  return null;
}

/** An imported module may have made the logger that is asked about, and it would then be switched off. */
function askIfExists(world: World, at: Node): void {
  const { logger } = world.surroundings;
  if (!logger || logger === 'root' || world.loggers.has(logger)) return;
  const sentences: [string, string] = [existenceText(logger, true), existenceText(logger, false)];
  if (world.machine.run.askWhether({ id: EXISTS, kind: 'context', at }, false, sentences))
    world.logger(logger, at);
}

export function dictConfig(world: World, config: Value, at: Node): null {
  const { machine } = world;
  if (!(config instanceof Dict) || (config.doubt && config.entries.size === 0))
    return noteUnread(world, config instanceof Dict ? config.doubt! : config, at);
  const parts = new ConfigParts(world, config, at);
  const flag = (key: string, usual: boolean) =>
    config.entries.has(key) ? truth(machine, config.entries.get(key)!, at) : usual;
  const version = config.entries.get('version');
  parts.doubt(config, [], at);
  if (version !== 1 && !(version instanceof Unknown) && !config.doubt)
    parts.refuse(
      ['version'],
      version === undefined ? 'it is missing, and must be 1.' : `it must be 1, not ${quoted(version)}.`,
      config.sites.get('version') ?? config.at,
    );

  const strays: Applied['strays'] = [];
  const noteStrays = (entry: Dict, path: string[], known: readonly string[]) => {
    for (const [key, value] of entry.entries) {
      const site = entry.sites.get(key);
      if (known.includes(shown(key)) || (world.supplied.has(entry) && !site)) continue;
      strays.push({
        path: [...path, shown(key)],
        value: jsonOf(dataOf(machine, value)),
        line: world.lineOf(site ?? at),
        site,
      });
    }
  };
  const isIncremental = flag('incremental', false);
  const disablesExisting = flag('disable_existing_loggers', true);
  if (disablesExisting && !isIncremental) askIfExists(world, at);
  const existing = [...world.loggers];
  const handlers = [...world.parts].flatMap(([own, { kind }]) =>
    kind === 'handler' && own instanceof Instance ? own : [],
  );
  machine.run.spend(world.parts.size);
  noteStrays(config, [], KNOWN_KEYS.top);

  if (!isIncremental) for (const handler of handlers) close(world, handler, at);
  for (const section of isIncremental
    ? (['handlers'] as const)
    : (['formatters', 'filters', 'handlers'] as const)) {
    const entries = parts.mapping(config, section, [section]);
    for (const [key, entry] of entries.entries) {
      const path = [section, shown(key)];
      if (!isIncremental) parts.named(section, shown(key), [section], entries.sites.get(key));
      if (!(entry instanceof Dict)) continue;
      if (section === 'formatters' && !entry.entries.has('()')) noteStrays(entry, path, KNOWN_KEYS.formatter);
      if (!isIncremental) continue;
      const handler = handlers.findLast((own) => world.get(own, 'name') === key);
      if (!handler) parts.refuse(path, 'no handler has this name.', entry.at);
      else if (entry.entries.get('level'))
        setLevel(world, handler, entry.entries.get('level')!, entry.sites.get('level'), at);
    }
  }

  const configure = (logger: Instance, entry: Dict, path: string[]) => {
    const [level, propagate] = ['level', 'propagate'].map((key) =>
      parts.converted(entry.entries.get(key) ?? null),
    ) as [Value, Value];
    const framework = world.supplied.get(entry);
    Object.assign(world.partOf(logger, 'logger'), {
      entry,
      framework,
      at: entry.at ?? (framework ? undefined : at),
    });
    noteStrays(entry, path, KNOWN_KEYS.logger);
    if (level !== null) setLevel(world, logger, level, entry.sites.get('level'), at);
    if (path[0] !== 'root') logger.unset('disabled');
    if (propagate !== null && path[0] !== 'root')
      logger.set('propagate', propagate, entry.sites.get('propagate'));
    if (isIncremental) return;
    Object.assign(world.listOf(logger, 'handlers'), { doubt: undefined }).items.length = 0;
    parts.attachAll(logger, entry, 'handlers', path);
    parts.attachAll(logger, entry, 'filters', path);
  };
  const loggers = parts.mapping(config, 'loggers', ['loggers']);
  const named = new Set<string>();
  for (const key of loggers.entries.keys()) {
    const name = key === null ? '' : textFor(world, key, 'logger', at).text;
    named.add(name);
    configure(world.logger(name, at), parts.mapping(loggers, key, ['loggers', name]), ['loggers', name]);
  }

  for (const [name, logger] of isIncremental ? [] : existing.filter(([own]) => !named.has(own))) {
    const isBelowNamed = [...name.matchAll(/\./g)].some(
      ({ index }) => index > 0 && named.has(name.slice(0, index)),
    );
    if (!isBelowNamed) logger.set('disabled', disablesExisting);
    else {
      for (const attribute of ['level', 'propagate']) logger.unset(attribute);
      logger.set('handlers', new List());
    }
  }
  const root = parts.mapping(config, 'root', ['root']);
  if (config.entries.has('root')) world.partOf(world.root, 'logger').entry ??= root;
  if (root.entries.size > 0) configure(world.root, root, ['root']);

  if (!world.supplied.has(config) || config.sites.size > 0) world.last = at;
  if (!isIncremental)
    world.applied = {
      dict: config,
      at,
      disablesExisting,
      strays,
      parts: new Set([...parts.made.values()].flatMap((own) => own ?? [])),
    };
  return null;
}
