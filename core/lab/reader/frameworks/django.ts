// What Django does with a settings file: it applies its own logging, and then `LOGGING`.
import { basename } from 'node:path';
import { truth } from '../../../python/guesses.ts';
import type { Node } from '../../../python/syntax/nodes.ts';
import { argumentOf, callAt, Class, Dict, Unknown, type Value } from '../../../python/values.ts';
import { dictConfig } from '../model/dict-config.ts';
import { defineMethods } from '../model/loggers.ts';
import type { Outline } from '../model/outline.ts';
import type { World } from '../model/world.ts';
import { supply } from './supplied.ts';

const LOG = 'django.utils.log';
const STREAM = 'logging.StreamHandler';
const DEFAULT_LOGGING = {
  version: 1,
  disable_existing_loggers: false,
  filters: {
    require_debug_false: { '()': `${LOG}.RequireDebugFalse` },
    require_debug_true: { '()': `${LOG}.RequireDebugTrue` },
  },
  formatters: {
    'django.server': { '()': `${LOG}.ServerFormatter`, format: '[{server_time}] {message}', style: '{' },
  },
  handlers: {
    console: { class: STREAM, level: 'INFO', filters: ['require_debug_true'] },
    'django.server': { class: STREAM, level: 'INFO', formatter: 'django.server' },
    mail_admins: { class: `${LOG}.AdminEmailHandler`, level: 'ERROR', filters: ['require_debug_false'] },
  },
  loggers: {
    django: { level: 'INFO', handlers: ['console', 'mail_admins'] },
    'django.server': { level: 'INFO', handlers: ['django.server'], propagate: false },
  },
};
/** Any one of them marks a settings file. */
const SETTINGS = [
  'INSTALLED_APPS',
  'ROOT_URLCONF',
  'MIDDLEWARE',
  'MIDDLEWARE_CLASSES',
  'WSGI_APPLICATION',
  'ASGI_APPLICATION',
];
const LIKELY_SETTINGS = ['LOGGING', 'DATABASES', 'ALLOWED_HOSTS'];

export function addDjango(world: World): void {
  const { machine, classes } = world;
  supply(world, `${LOG}.DEFAULT_LOGGING`, 'Django', DEFAULT_LOGGING);
  const callback = new Class(`${LOG}.CallbackFilter`, [classes.Filter]);
  machine.library.set(callback.name, callback);
  defineMethods(callback, {
    __init__(self, call) {
      self.set('callback', argumentOf(call, 0, 'callback') ?? null);
      return null;
    },
    filter: (self, call) => machine.call(world.get(self, 'callback'), call),
  });
}

/** With django-configurations, the settings are a class's. */
function settingsClass({ machine }: World): Class | undefined {
  const classes = [...machine.globals.variables.values()].filter((value) => value instanceof Class);
  return SETTINGS.some((name) => machine.globals.variables.has(name))
    ? undefined
    : classes.findLast((type) => SETTINGS.some((name) => type.ownerOf(name)));
}

function settingOf(world: World, name: string): Value | undefined {
  const type = settingsClass(world);
  return type ? type.ownerOf(name)?.attributes.get(name) : world.machine.globals.get(name);
}

const isWhole = (world: World) => SETTINGS.some((name) => settingOf(world, name) !== undefined);

/** Django's `DEBUG`. */
export function isDebug(world: World, at: Node): boolean {
  const { machine } = world;
  const given = settingOf(world, 'DEBUG');
  const isOwn = given !== undefined && given !== machine.library.get('logging.DEBUG');
  if (!isOwn && isWhole(world) && !/\bimport +\*/.test(machine.source.code)) return false;
  return truth(machine, isOwn ? given : new Unknown('DEBUG', at), at);
}

/** Returns whether the module is taken for a settings file. */
export function applyDjango(world: World, outline: Outline): boolean {
  const { machine, surroundings } = world;
  const setting = (name: string) => settingOf(world, name);
  const siteOf = (name: string) =>
    outline.module.body.findLast(
      (own) => own.kind === 'assign' && machine.source.quote(own.targets[0]!) === name,
    );
  const turnsOff = setting('LOGGING_CONFIG') === null;
  if (!isWhole(world) && !turnsOff) {
    const mentions = /django/i.test(machine.source.text);
    const isNamed = /settings/.test(basename(surroundings.path ?? '') + surroundings.module);
    if (
      !LIKELY_SETTINGS.some((name) => setting(name) !== undefined) ||
      (outline.appliesDictionary && !mentions && !isNamed)
    )
      return false;
    const isLikely =
      mentions ||
      setting('DEBUG') !== undefined ||
      setting('LOGGING') === undefined ||
      /^django\b/.test(surroundings.logger ?? '');
    const question = {
      id: 'django',
      kind: 'context',
      at: undefined,
      ...(!outline.appliesDictionary && !world.last && { logger: 'django' }),
    } as const;
    const sentences: [string, string] = [
      'The file is taken for Django settings, so `DEFAULT_LOGGING` is applied before its own `LOGGING`.',
      'The file is not taken for Django settings, so `DEFAULT_LOGGING` is not applied.',
    ];
    if (!machine.run.askWhether(question, isLikely, sentences)) return false;
  }

  const at = siteOf('LOGGING') ?? world.root.at;
  const [configure = 'logging.config.dictConfig', own = null] = [
    setting('LOGGING_CONFIG'),
    setting('LOGGING'),
  ];
  if (!truth(machine, configure, siteOf('LOGGING_CONFIG') ?? at)) return true;
  const type = settingsClass(world);
  if (type)
    machine.run.note({
      id: 'config.class',
      kind: 'config',
      at: type.at,
      text: `\`${type.name}\` is taken to be the class of settings that is in use.`,
    });
  world.isDjango = true;
  // Importing Django's logging module makes this one.
  world.logger('django.request', at);
  dictConfig(world, machine.imported(`${LOG}.DEFAULT_LOGGING`, at), at);
  if (own === null || (own instanceof Dict && own.entries.size === 0 && !own.doubt)) return true;
  if (configure !== 'logging.config.dictConfig') {
    const text = 'The function that `LOGGING_CONFIG` names is taken to act as `dictConfig` does.';
    machine.run.note({ id: 'config.LOGGING_CONFIG', kind: 'config', at: siteOf('LOGGING_CONFIG'), text });
  }
  machine.call(machine.imported('logging.config.dictConfig', at), callAt(at, own));
  return true;
}
