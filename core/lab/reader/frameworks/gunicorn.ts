// What gunicorn does to logging as it starts, by the settings of its config file.
import { basename } from 'node:path';
import { truth } from '../../../python/guesses.ts';
import { merge } from '../../../python/operators.ts';
import type { Node } from '../../../python/syntax/nodes.ts';
import { textOf } from '../../../python/text.ts';
import { callAt, Dict, Instance, List, Unknown, type Value } from '../../../python/values.ts';
import { fileConfig, loadConfig } from '../model/config-files.ts';
import { dictConfig, noteUnread } from '../model/dict-config.ts';
import { attach, setLevel } from '../model/loggers.ts';
import type { Outline } from '../model/outline.ts';
import type { World } from '../model/world.ts';
import { supply } from './supplied.ts';

const FORMAT = '%(asctime)s [%(process)d] [%(levelname)s] %(message)s';
const DATE_FORMAT = '[%Y-%m-%d %H:%M:%S %z]';
const STREAM = 'logging.StreamHandler';
const PATH = 'gunicorn.glogging.CONFIG_DEFAULTS';
const CONFIG_DEFAULTS = {
  version: 1,
  disable_existing_loggers: false,
  root: { level: 'INFO', handlers: ['console'] },
  loggers: {
    'gunicorn.error': { level: 'INFO', handlers: ['error_console'], propagate: true },
    'gunicorn.access': { level: 'INFO', handlers: ['console'], propagate: true },
  },
  handlers: {
    console: { class: STREAM, formatter: 'generic', stream: 'ext://sys.stdout' },
    error_console: { class: STREAM, formatter: 'generic', stream: 'ext://sys.stderr' },
  },
  formatters: { generic: { class: 'logging.Formatter', format: FORMAT, datefmt: DATE_FORMAT } },
};
const SETTINGS = [
  'accesslog',
  'errorlog',
  'logconfig_dict',
  'logconfig_json',
  'access_log_format',
  'worker_class',
];

export function addGunicorn(world: World): void {
  supply(world, PATH, 'gunicorn', CONFIG_DEFAULTS);
}

function configure(
  world: World,
  setting: (name: string) => Value | undefined,
  siteOf: (name: string) => Node | undefined,
): void {
  const { machine } = world;
  const { at } = world.root;
  const isOn = (name: string) => truth(machine, setting(name) ?? null, siteOf(name) ?? at);
  const make = (name: string, className: string, site: Node | undefined, ...args: Value[]) => {
    const made = machine.call(machine.imported(className, at), callAt(site ?? at, ...args)) as Instance;
    Object.assign(world.parts.get(made)!, { name, at: site, framework: 'gunicorn', isSpent: true });
    return made;
  };
  const loglevel = setting('loglevel') ?? 'info';
  const known = /^(?:debug|warning|error|critical)$/i.test(textOf(loglevel) ?? '');

  for (const kind of ['error', 'access']) {
    const logger = world.logger(`gunicorn.${kind}`, at);
    const [name, isError] = [`${kind}log`, kind === 'error'];
    const add = (handler: Instance, ...format: Value[]) => {
      handler.set(
        'formatter',
        make(world.parts.get(handler)!.name!, 'logging.Formatter', undefined, ...format),
      );
      attach(world, logger, 'handlers', handler, siteOf(name));
    };
    world.partOf(logger, 'logger').framework = 'gunicorn';
    logger.set('propagate', false);
    const level = !isError
      ? 'INFO'
      : loglevel instanceof Unknown
        ? loglevel
        : known
          ? textOf(loglevel)!.toUpperCase()
          : 'INFO';
    setLevel(world, logger, level, isError ? siteOf('loglevel') : undefined, at);

    const output = setting(name) === undefined ? (isError ? '-' : null) : setting(name)!;
    const stream = isError ? [] : [machine.imported('sys.stdout', at)];
    const format = isError ? [FORMAT, DATE_FORMAT] : ['%(message)s'];
    if (output === '-') add(make(name, STREAM, siteOf(name), ...stream), ...format);
    else if (output !== null) add(make(name, 'logging.FileHandler', siteOf(name), output), ...format);
    if (isOn('syslog') && (isError || !isOn('disable_redirect_access_to_syslog'))) {
      const prefix = textOf(setting('syslog_prefix') ?? setting('proc_name') ?? 'APP')?.replaceAll(':', '.');
      const address = setting('syslog_addr') ?? new List(['localhost', 514]);
      add(
        make(`${kind} syslog`, 'logging.handlers.SysLogHandler', siteOf('syslog'), address),
        `gunicorn.${prefix}.${kind}: [%(process)d] %(message)s`,
      );
    }
  }

  const name = ['logconfig_dict', 'logconfig_json', 'logconfig'].find(isOn);
  if (!name) return;
  const [given, site] = [setting(name)!, siteOf(name) ?? at];
  const own = name === 'logconfig_json' ? loadConfig(world, given, 'json', site) : given;
  if (name === 'logconfig') fileConfig(world, given, false, site);
  else if (!(own instanceof Dict)) noteUnread(world, given, site);
  else
    dictConfig(
      world,
      Object.assign(merge(machine, new Dict().update(machine.imported(PATH, at) as Dict), own, site), {
        at: own.at,
      }),
      site,
    );
}

/** Returns whether the module is taken for gunicorn's config file. */
export function applyGunicorn(world: World, outline: Outline): boolean {
  const { machine, surroundings } = world;
  const has = (name: string) => machine.globals.variables.has(name);
  const isNamed = /gunicorn/.test(basename(surroundings.path ?? ''));
  if (
    !SETTINGS.some(has) &&
    !(has('bind') && (has('workers') || has('loglevel'))) &&
    !(isNamed && ['bind', 'workers', 'loglevel', 'logconfig'].some(has))
  )
    return false;
  const siteOf = (name: string) =>
    outline.nodes
      .flatMap((own) =>
        own.kind === 'assign' &&
        machine.run.reached.has(own) &&
        machine.source.quote(own.targets[0]!) === name
          ? own
          : [],
      )
      .at(-1)?.value;
  configure(world, (name) => machine.globals.get(name), siteOf);
  if (has('logger_class')) {
    const text = "The `logger_class` is taken to set logging up as gunicorn's own does.";
    machine.run.note({ id: 'config.logger_class', kind: 'config', at: siteOf('logger_class'), text });
  }
  return true;
}

/** An application that takes hold of gunicorn's loggers finds them set up. */
export function startUnderGunicorn(world: World): void {
  const { machine, surroundings } = world;
  const { text, code } = machine.source;
  if (
    !/getLogger\(\s*["']gunicorn\./.test(text) ||
    /^(?:bind|workers|accesslog|errorlog|logconfig\w*) *=/m.test(code)
  )
    return;
  const sentences: [string, string] = [
    'The file is taken to be imported by gunicorn, with its default options for logging.',
    'The file is taken not to run under gunicorn, which would have set up its own loggers.',
  ];
  const isLikely = /\.handlers\b/.test(code) || /^gunicorn\b/.test(surroundings.logger ?? '');
  if (machine.run.askWhether({ id: 'gunicorn', kind: 'context', at: undefined }, isLikely, sentences))
    configure(
      world,
      () => undefined,
      () => undefined,
    );
}
