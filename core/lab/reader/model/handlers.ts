// The standard classes of handlers, formatters and filters. Making one only notes its arguments.
import { mayFail, refuse } from '../../../python/errors.ts';
import { idOf } from '../../../python/run.ts';
import type { Node } from '../../../python/syntax/nodes.ts';
import { shown } from '../../../python/text.ts';
import { argumentOf, Class, Instance, List, siteOf, type Call } from '../../../python/values.ts';
import { defineMethods, setLevel } from './loggers.ts';
import { asFormatter, asHandler, initFormatter } from './roles.ts';
import type { World } from './world.ts';

/** By the name below `logging`: its base, and the parameters of its constructor. */
const HANDLERS: Record<string, [base: string, parameters: string]> = {
  NullHandler: ['Handler', 'level'],
  StreamHandler: ['Handler', 'stream'],
  FileHandler: ['StreamHandler', 'filename mode encoding delay errors'],
  'handlers.WatchedFileHandler': ['FileHandler', 'filename mode encoding delay errors'],
  'handlers.BaseRotatingHandler': ['FileHandler', 'filename mode encoding delay errors'],
  'handlers.RotatingFileHandler': [
    'handlers.BaseRotatingHandler',
    'filename mode maxBytes backupCount encoding delay errors',
  ],
  'handlers.TimedRotatingFileHandler': [
    'handlers.BaseRotatingHandler',
    'filename when interval backupCount encoding delay utc atTime errors',
  ],
  'handlers.SocketHandler': ['Handler', 'host port'],
  'handlers.DatagramHandler': ['handlers.SocketHandler', 'host port'],
  'handlers.SysLogHandler': ['Handler', 'address facility socktype timeout'],
  'handlers.SMTPHandler': ['Handler', 'mailhost fromaddr toaddrs subject credentials secure timeout'],
  'handlers.HTTPHandler': ['Handler', 'host url method secure credentials context'],
  'handlers.NTEventLogHandler': ['Handler', 'appname dllname logtype'],
  'handlers.BufferingHandler': ['Handler', 'capacity'],
  'handlers.MemoryHandler': ['handlers.BufferingHandler', 'capacity flushLevel target flushOnClose'],
  'handlers.QueueHandler': ['Handler', 'queue'],
};

/** What the constructor of a standard handler takes, in order. */
export function parametersOf(className: string): string[] {
  const name = className.replace(/^logging\./, '');
  return Object.hasOwn(HANDLERS, name) ? HANDLERS[name]![1].split(' ') : [];
}

/** The nearest class that is not the program's. */
export function standardClassOf({ type }: Instance): string {
  return type.lineage.find(({ at, name }) => !at && name.includes('.'))?.name ?? '';
}

/** The set-up leaves out what its own `basicConfig` calls do, so who closed a handler first is kept. */
export function close(world: World, handler: Instance, at: Node): void {
  world.partOf(handler, 'handler').closedAt ??= at;
  world.partOf(handler, 'handler').isSpent = true;
}

function initHandler(world: World, className: string, self: Instance, call: Call): null {
  const { machine } = world;
  const parameters = className === 'logging.Handler' ? ['level'] : parametersOf(className);
  if (parameters.includes('filename') || /SysLog|NTEvent/.test(className)) mayFail(machine, call.at, 'file');
  const { options } = world.partOf(self, 'handler', self.at);
  if (call.args.length > parameters.length)
    refuse(
      machine,
      'TypeError',
      call.at,
      `${className} takes at most ${parameters.length} by position: ${parameters.join(', ')}.`,
    );
  for (const name of new Set([...parameters, ...call.keywords.keys()])) {
    const place = parameters.includes(name) ? parameters.indexOf(name) : Infinity;
    const value =
      argumentOf(call, place, name) ??
      (place < call.args.length || call.keywords.has(name) ? null : undefined);
    const given = value === undefined && place === 0 ? call.doubt : value;
    if (given === undefined) continue;
    const site = siteOf(call, place, name);
    if (name === 'level' && place === 0) setLevel(world, self, given, site, call.at);
    else if (options.push(name)) self.set(name, given, site);
    if (name === 'filename') self.set('baseFilename', given);
  }
  if (call.doubt) {
    const text = `\`${call.doubt.text}\` is taken to give this handler no more options.`;
    machine.run.note({ id: `options.${idOf(call.doubt.text)}`, kind: 'code', at: call.at, text });
  }
  return null;
}

export function addHandlers(world: World): void {
  const { machine, classes } = world;
  const { library } = machine;
  for (const type of Object.values(classes)) library.set(type.name, type);
  for (const [name, [base]] of Object.entries(HANDLERS))
    library.set(`logging.${name}`, new Class(`logging.${name}`, [library.get(`logging.${base}`) as Class]));
  for (const name of ['Handler', ...Object.keys(HANDLERS)].map((own) => `logging.${own}`))
    defineMethods(library.get(name) as Class, {
      __init__: (self, call) => initHandler(world, name, self, call),
    });

  const setting = (name: string) => (self: Instance, call: Call) => {
    self.set(name, call.args[0] ?? null, siteOf(call, 0, ''));
    world.partOf(self, 'handler').options.push(name);
    return null;
  };
  for (const [name, value] of Object.entries({ level: 0, formatter: null, name: null }))
    classes.Handler.set(name, value);
  (library.get('logging.StreamHandler') as Class).set(
    'stream',
    machine.imported('sys.stderr', world.root.at),
  );
  defineMethods(classes.Handler, {
    setFormatter(self, call) {
      const formatter = asFormatter(world, argumentOf(call, 0, 'fmt') ?? null, call.at);
      self.set('formatter', formatter ?? null, siteOf(call, 0, 'fmt'));
      if (formatter) world.partOf(formatter, 'formatter').isSpent = true;
      world.last = call.at;
      return null;
    },
    set_name(self, call) {
      self.set('name', call.args[0] ?? null);
      return null;
    },
    get_name: (self) => world.get(self, 'name'),
    setStream: setting('stream'),
    setTarget: setting('target'),
    close(self, { at }) {
      close(world, self, at);
      return null;
    },
    'flush acquire release createLock doRollover emit handle format': () => undefined,
  });

  classes.Formatter.set('datefmt', null);
  defineMethods(classes.Formatter, {
    __init__(self, call) {
      initFormatter(world, self, call);
      return null;
    },
    'format formatMessage formatTime formatException formatStack usesTime': () => undefined,
  });
  defineMethods(classes.Filter, {
    __init__(self, call) {
      self.set('name', argumentOf(call, 0, 'name') ?? '', siteOf(call, 0, 'name'));
      world.partOf(self, 'filter', self.at);
      return null;
    },
  });

  const listener = new Class('logging.handlers.QueueListener');
  library.set(listener.name, listener);
  defineMethods(listener, {
    __init__(self, call) {
      const targets = call.args.slice(1).flatMap((handler) => asHandler(world, handler, call.at) ?? []);
      self.set('queue', argumentOf(call, 0, 'queue') ?? null);
      self.set('handlers', Object.assign(new List(targets, 'tuple'), { doubt: call.doubt }));
      self.set('respect_handler_level', call.keywords.get('respect_handler_level') ?? false);
      world.listeners.push(self);
      return null;
    },
    'start stop': () => null,
  });

  const adapter = new Class('logging.LoggerAdapter');
  library.set(adapter.name, adapter);
  defineMethods(adapter, {
    __init__(self, call) {
      self.set('logger', argumentOf(call, 0, 'logger') ?? null);
      return null;
    },
    __getattr__: (self, { args: [name], at }) =>
      machine.attribute(world.get(self, 'logger'), shown(name!), at),
  });
}
