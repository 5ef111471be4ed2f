// What uvicorn does to logging as it starts.
import { truth } from '../../../python/guesses.ts';
import { define } from '../../../python/library/define.ts';
import { Exit } from '../../../python/machine.ts';
import { Scope } from '../../../python/scope.ts';
import { textOf } from '../../../python/text.ts';
import { argumentOf, callAt, Dict, List, Unknown, type Call } from '../../../python/values.ts';
import { fileConfig, loadConfig } from '../model/config-files.ts';
import { dictConfig } from '../model/dict-config.ts';
import { setLevel } from '../model/loggers.ts';
import type { Outline } from '../model/outline.ts';
import type { World } from '../model/world.ts';
import { supply } from './supplied.ts';

const STREAM = 'logging.StreamHandler';
const PATH = 'uvicorn.config.LOGGING_CONFIG';
const LOGGING_CONFIG = {
  version: 1,
  disable_existing_loggers: false,
  formatters: {
    default: {
      '()': 'uvicorn.logging.DefaultFormatter',
      fmt: '%(levelprefix)s %(message)s',
      use_colors: null,
    },
    access: {
      '()': 'uvicorn.logging.AccessFormatter',
      fmt: '%(levelprefix)s %(client_addr)s - "%(request_line)s" %(status_code)s',
    },
  },
  handlers: {
    default: { class: STREAM, formatter: 'default', stream: 'ext://sys.stderr' },
    access: { class: STREAM, formatter: 'access', stream: 'ext://sys.stdout' },
  },
  loggers: {
    uvicorn: { level: 'INFO', handlers: ['default'], propagate: false },
    'uvicorn.error': { level: 'INFO' },
    'uvicorn.access': { level: 'INFO', handlers: ['access'], propagate: false },
  },
};

function configure(world: World, { keywords, sites, at, doubt }: Call): void {
  const { machine } = world;
  const config = keywords.has('log_config') ? keywords.get('log_config')! : machine.imported(PATH, at);
  const form = /\.(json|yaml|yml)$/.exec(textOf(config) ?? '')?.[1];
  world.levelNames.set('TRACE', 5);
  if (doubt)
    machine.run.note({
      id: 'options.uvicorn',
      kind: 'config',
      at,
      text: `\`${doubt.text}\` is taken to give uvicorn no options for logging.`,
    });
  if (form) dictConfig(world, loadConfig(world, config, form === 'json' ? form : 'yaml', at) ?? config, at);
  else if (config instanceof Dict || config instanceof Unknown) dictConfig(world, config, at);
  else if (config !== null) fileConfig(world, config, false, at);

  if (at.kind === 'call') world.last = at;

  const level = keywords.get('log_level') ?? null;
  for (const name of level === null ? [] : ['error', 'access', 'asgi'])
    setLevel(
      world,
      world.logger(`uvicorn.${name}`, at),
      typeof level === 'string' ? level.toUpperCase() : level,
      sites?.get('log_level'),
      at,
    );
  if (
    keywords.has('access_log') &&
    keywords.get('access_log') !== null &&
    !truth(machine, keywords.get('access_log')!, at)
  ) {
    world.logger('uvicorn.access', at).set('handlers', new List());
    world.logger('uvicorn.access', at).set('propagate', false, sites?.get('access_log'));
  }
}

export function addUvicorn(world: World, outline: Outline): void {
  const { machine, surroundings } = world;
  supply(world, PATH, 'uvicorn', LOGGING_CONFIG);
  machine.library.set('uvicorn.logging.TRACE_LOG_LEVEL', 5);
  let isRunning = false;
  define(machine, 'uvicorn', {
    'Config config.Config'(call) {
      configure(world, call);
      return machine.unknown(call.at);
    },
    run(call) {
      if (isRunning) return null;
      isRunning = true;
      configure(world, call);
      const [module = ''] = textOf(argumentOf(call, 0, 'app'))?.split(':') ?? [];
      const isOwn =
        module.split('.').at(-1) === surroundings.module.split('.').at(-1) ||
        (module !== '' && surroundings.path === undefined);
      const sentences: [string, string] = [
        `uvicorn is taken to import this file again as \`${module}\`, so its top level runs a second time.`,
        `\`${module}\` is taken to be another file.`,
      ];
      if (
        isOwn &&
        module !== '__main__' &&
        machine.run.askWhether({ id: 'uvicorn.imports', kind: 'context', at: call.at }, true, sentences)
      ) {
        machine.scope = new Scope();
        machine.scope.set('__name__', module);
        machine.execute(outline.module.body, machine.scope);
      }
      // The server runs until it is stopped, so what matters is the set-up as it is now.
      throw new Exit();
    },
  });
}

/** The `uvicorn` command sets its own logging up before it imports the application. */
export function startUnderUvicorn(world: World, outline: Outline): void {
  const { machine, surroundings } = world;
  const { code, text } = machine.source;
  const isApplication = /\b(?:FastAPI|Starlette)\(/.test(code);
  if (
    /\buvicorn\.(?:run|Config)\b/.test(code) ||
    outline.imports.some((path) => /^uvicorn\.(?:run|Config)$/.test(path))
  )
    return;
  if (!isApplication && !/["']uvicorn\b/.test(text)) return;
  const sentences: [string, string] = [
    'The file is taken to be imported by the `uvicorn` command, which has set up its own loggers by then.',
    'The file is taken not to run under the `uvicorn` command, which would have set up its own loggers.',
  ];
  const isAskedAbout = /^uvicorn\b/.test(surroundings.logger ?? '');
  const question = {
    id: 'uvicorn',
    kind: 'context',
    at: undefined,
    ...(!/["']uvicorn\b/.test(text) && { logger: 'uvicorn' }),
  } as const;
  if (machine.run.askWhether(question, isApplication || isAskedAbout, sentences))
    configure(world, callAt(world.root.at));
}
