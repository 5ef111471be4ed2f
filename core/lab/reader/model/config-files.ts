// The config files that a program loads. Only one that holds a logging configuration is taken in.
import { isAbsolute } from 'node:path';
import { readConfig, readDocument } from '../../../logging/config/config-text.ts';
import type { Expression } from '../../../logging/config/python/literal.ts';
import { lookUp } from '../../../logging/config/registry.ts';
import { mayFail, refuse } from '../../../python/errors.ts';
import { define } from '../../../python/library/define.ts';
import { evaluateExpression } from '../../../python/library/expression.ts';
import { valueFrom } from '../../../python/library/plain-data.ts';
import { idOf } from '../../../python/run.ts';
import type { Node } from '../../../python/syntax/nodes.ts';
import { textOf } from '../../../python/text.ts';
import { argumentOf, Dict, Native, Unknown, type Call, type Value } from '../../../python/values.ts';
import { dictConfig, noteUnread } from './dict-config.ts';
import type { World } from './world.ts';

type Form = 'json' | 'yaml' | 'toml' | 'ini';

/** Each of a program's passes asks for the same files. */
const documents = new WeakMap<object, Map<Form, unknown>>();

function documentIn(file: { path: string; text: string }, form: Form): unknown {
  const known = documents.get(file) ?? new Map<Form, unknown>();
  documents.set(file, known);
  try {
    if (!known.has(form))
      known.set(
        form,
        form === 'ini'
          ? readConfig(file.text, file.path, evaluateExpression).config
          : readDocument(file.text, form),
      );
  } catch {
    // The program may be loading something else. If it passes that to logging, a caveat says that it was not read.
    known.set(form, undefined);
  }
  return known.get(form);
}

/** `given` is a path, or an open file. */
export function loadConfig(world: World, given: Value | undefined, form: Form, at: Node): Value | undefined {
  const { machine, surroundings } = world;
  const name = textOf(given instanceof Unknown ? given.attributes.get('name') : given);
  const file = name === undefined ? undefined : surroundings.fileAt(name);
  const document = file && documentIn(file, form);
  if (document === undefined) {
    mayFail(machine, at);
    return undefined;
  }
  if (!isAbsolute(name!))
    machine.run.note({
      id: `path.${idOf(name!)}`,
      kind: 'part',
      at,
      text: `\`${name}\` is taken to be ${file!.path}.`,
    });
  const resolve = ({ name: path, source }: Expression): Value => {
    const known = path ? lookUp(path) : undefined;
    if (typeof known === 'number' || typeof known === 'string') return known;
    return path ? machine.imported(path, at) : new Unknown(source, at);
  };
  return valueFrom(machine, document, resolve, at);
}

export function fileConfig(world: World, file: Value, disablesExisting: Value, at: Node): null {
  const config = loadConfig(world, file, 'ini', at);
  if (!(config instanceof Dict)) return noteUnread(world, file, at);
  config.entries.set('disable_existing_loggers', disablesExisting);
  return dictConfig(world, config, at);
}

export function addConfigFiles(world: World): void {
  const { machine } = world;
  const loader =
    (form: Form) =>
    ({ args, at }: Call) =>
      loadConfig(world, args[0], form, at);
  const open = (call: Call) => {
    mayFail(machine, call.at, 'file');
    const file = machine.unknown(call.at);
    file.set('name', argumentOf(call, 0, 'file') ?? null);
    file.set('read', new Native(() => file));
    return file;
  };
  define(machine, '', { 'open io.open codecs.open': open });
  define(machine, 'json', { 'load loads': loader('json') });
  define(machine, 'yaml', { 'load safe_load full_load': loader('yaml') });
  for (const module of ['tomllib', 'tomli', 'toml'])
    define(machine, module, { 'load loads': loader('toml') });
  define(machine, 'logging.config', {
    dictConfig(call) {
      const config = argumentOf(call, 0, 'config') ?? call.doubt ?? null;
      return config === null
        ? refuse(machine, 'TypeError', call.at, '`dictConfig` needs a dict, not None.')
        : dictConfig(world, config, call.at);
    },
    fileConfig: (call) =>
      fileConfig(
        world,
        argumentOf(call, 0, 'fname') ?? null,
        argumentOf(call, 2, 'disable_existing_loggers') ?? true,
        call.at,
      ),
  });
}
