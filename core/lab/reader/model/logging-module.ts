// The functions and constants of `logging`.
import { lookUp } from '../../../logging/config/registry.ts';
import { BASIC_FORMAT } from '../../../logging/text/format-string.ts';
import { define } from '../../../python/library/define.ts';
import {
  argumentOf,
  callAt,
  Class,
  Dict,
  Instance,
  siteOf,
  Unknown,
  type Call,
} from '../../../python/values.ts';
import { basicConfig } from './basic-config.ts';
import { addConfigFiles } from './config-files.ts';
import { addHandlers } from './handlers.ts';
import { addLoggers, LEVEL_METHODS, loggerNamed } from './loggers.ts';
import { LEVELS, levelOf, standardName } from './sinks.ts';
import type { World } from './world.ts';

const PORTS = {
  DEFAULT_TCP_LOGGING_PORT: 9020,
  DEFAULT_UDP_LOGGING_PORT: 9021,
  SYSLOG_UDP_PORT: 514,
  SYSLOG_TCP_PORT: 514,
};

export function addLogging(world: World): void {
  const { machine, root, levelNames } = world;
  const { library } = machine;
  addLoggers(world);
  addHandlers(world);
  addConfigFiles(world);
  for (const [name, value] of [...LEVELS, ...Object.entries({ BASIC_FORMAT, root })])
    library.set(`logging.${name}`, value);
  for (const [name, port] of Object.entries(PORTS)) library.set(`logging.handlers.${name}`, port);
  for (const name of ['SOCK_STREAM', 'SOCK_DGRAM'])
    library.set(`socket.${name}`, lookUp(`socket.${name}`) as number);

  const names = () => new Dict([...LEVELS, ...levelNames]);
  const leaveUnread =
    (id: string, text: string) =>
    ({ at }: Call) => {
      machine.run.note({ id, kind: 'part', at, text });
      return null;
    };
  library.set('logging._nameToLevel', names);
  define(machine, 'logging', {
    getLogger(call) {
      const logger = loggerNamed(world, argumentOf(call, 0, 'name') ?? null, call.at);
      const part = world.partOf(logger, 'logger');
      const { statement } = machine;
      part.at ??= call.at;
      part.isMentioned ||= statement?.kind === 'expression' && statement.value === call.at;
      return logger;
    },
    basicConfig: (call) => basicConfig(world, call),
    // These set the root up if nothing has.
    [LEVEL_METHODS]: ({ at }) =>
      world.listOf(root, 'handlers').items.length > 0 || machine.decider
        ? null
        : basicConfig(world, callAt(at)),
    disable(call) {
      const site = siteOf(call, 0, 'level');
      const given = argumentOf(call, 0, 'level') ?? 50;
      const isHighest = given instanceof Unknown && /^sys\.max(?:size|int)$/.test(given.path ?? '');
      world.manager.set('disable', isHighest ? 1000 : (levelOf(world, given, site) ?? 0), site);
      world.last = call.at;
      return null;
    },
    addLevelName(call) {
      const [level, name] = [argumentOf(call, 0, 'level'), argumentOf(call, 1, 'levelName')];
      if (typeof level !== 'number' || typeof name !== 'string')
        return leaveUnread(
          'levels',
          'The name that is given to a level here is not known, and is left out.',
        )(call);
      levelNames.delete(name);
      if (levelNames.size < 100) levelNames.set(name, level);
      return null;
    },
    getLevelName({ args: [level] }) {
      if (typeof level === 'string') return names().entries.get(level) ?? `Level ${level}`;
      if (typeof level !== 'number') return undefined;
      return (
        [...levelNames].findLast(([, number]) => number === level)?.[0] ??
        standardName(level) ??
        `Level ${level}`
      );
    },
    getLevelNamesMapping: names,
    _checkLevel: ({ args: [level = null], at }) => levelOf(world, level, at),
    getHandlerByName: ({ args: [name] }) =>
      [...world.parts].findLast(
        ([own, { kind }]) => kind === 'handler' && own instanceof Instance && world.get(own, 'name') === name,
      )?.[0] ?? null,
    getLoggerClass: () => world.loggerClass,
    setLoggerClass(call) {
      const [type] = call.args;
      if (type instanceof Class && type.lineage.includes(world.classes.Logger)) world.loggerClass = type;
      else
        leaveUnread(
          'logger-class',
          'The class of logger that is set here is taken to act as `Logger` does.',
        )(call);
      return null;
    },
    setLogRecordFactory(call) {
      world.addsFields = true;
      return leaveUnread(
        'record-factory',
        'The record factory is taken to add fields, and to change none that a record has.',
      )(call);
    },
    'config.listen': leaveUnread('listen', 'No configuration is taken to arrive over the socket.'),
    'captureWarnings shutdown _acquireLock _releaseLock': () => null,
  });
  // colorlog passes these on as they are.
  for (const name of ['getLogger', 'StreamHandler', 'root', ...LEVELS.keys()])
    library.set(`colorlog.${name}`, library.get(`logging.${name}`)!);
}
