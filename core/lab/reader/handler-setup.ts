// A handler that the program made, as a set-up has it.
import { POSITIONAL } from '../../logging/config/ini-config.ts';
import { lookUp } from '../../logging/config/registry.ts';
import { truth } from '../../python/guesses.ts';
import { Instance, isConstant, Unknown, type Value } from '../../python/values.ts';
import { kindOf, staysClosed } from '../handler-kinds.ts';
import { OWN_CODE } from '../own-code.ts';
import type { HandlerSetup, Json } from '../setup.ts';
import { parametersOf, standardClassOf } from './model/handlers.ts';
import { levelOf, levelSetting, textFor } from './model/sinks.ts';
import type { World } from './model/world.ts';
import { jsonFrom, overridden, siteOf, type Whole } from './whole.ts';

/** The handlers that it passes records on to, and whether their levels count. */
export function relayOf(world: World, handler: Instance): { targets: Value[]; respectsLevels: boolean } {
  const queue = handler.attributes.get('queue');
  const listener =
    queue === undefined ? undefined : world.listeners.findLast((own) => world.get(own, 'queue') === queue);
  if (listener) {
    const respectsLevels = truth(world.machine, world.get(listener, 'respect_handler_level'), listener.at);
    return { targets: world.listOf(listener, 'handlers').items, respectsLevels };
  }
  const isOpen = world.parts.get(handler)?.closedAt === undefined;
  const target =
    isOpen && standardClassOf(handler).endsWith('MemoryHandler') ? world.get(handler, 'target') : null;
  return { targets: target === null ? [] : [target], respectsLevels: false };
}

export function handlerSetup(
  { world, nameOf, guessed }: Whole,
  handler: Instance,
  targets: string[],
): Omit<HandlerSetup, 'formatter' | 'filters'> {
  const { machine } = world;
  const part = world.partOf(handler, 'handler');
  const name = nameOf(handler);
  const standard = standardClassOf(handler);
  const isOwn =
    overridden(handler, 'emit handle filter format enqueue shouldFlush') ??
    (standard === 'logging.Handler' && handler.type.at);
  const className =
    part.foreign ?? (isOwn ? (handler.type.at ? handler.type.name : `patched.${standard}`) : standard);
  const parameters = parametersOf(standard);
  const options: Record<string, Json> = {};
  const properties: Record<string, Json> = {};
  const unknown: string[] = [];
  const kind = kindOf({ class: className });

  for (const key of new Set([...part.options, ...handler.sites.keys()])) {
    const value = world.get(handler, key);
    const known = value instanceof Unknown && value.path ? lookUp(value.path) : undefined;
    if (
      /^(?:level|formatter|filters|name|queue|target|listener|namer|rotator|baseFilename)$/.test(key) ||
      key === POSITIONAL
    )
      continue;
    if (!part.options.includes(key) && !parameters.includes(key)) {
      if (!handler.type.at && isConstant(value)) properties[key] = value;
    } else if (key === 'filename' && value !== null) {
      const { text, isGuess } = textFor(world, value, 'file', siteOf(handler, key));
      options[key] = text;
      if (isGuess) guessed.add(`filename ${name}`);
    } else if (key === 'flushLevel') options[key] = levelSetting(levelOf(world, value, siteOf(handler, key)));
    else if (typeof known === 'number') options[key] = known;
    else if (value instanceof Unknown && (kind === 'file' || kind === 'relay')) unknown.push(key);
    else options[key] = jsonFrom(world, value);
  }
  // Otherwise the handler would be found never to rotate.
  if (unknown.includes('backupCount') && 'maxBytes' in options) options.backupCount = 1;
  if (unknown.includes('capacity')) options.capacity = 100;
  if (Object.keys(properties).length > 0) options['.'] = properties;
  if (standard.endsWith('QueueHandler') && targets.length > 0) options.handlers = targets;
  else if (targets[0] !== undefined) options.target = targets[0];
  if (relayOf(world, handler).respectsLevels) options.respect_handler_level = true;

  const note = (id: string, text: string) =>
    part.framework ?? machine.run.note({ id: `${id}.${name}`, kind: 'part', at: part.at, text });
  const rotation = kind === 'file' && overridden(handler, 'shouldRollover doRollover computeRollover _open');
  if (kind === 'unknown') note('class.handler', OWN_CODE.handler(name, className));
  if (rotation)
    note(
      'rotation',
      `\`${name}\` has a \`${rotation}\` of its own, and is taken to write and rotate as its base class does.`,
    );
  if (unknown.length > 0)
    note(
      'options',
      `Stand-ins are taken for what is not known of \`${name}\`: ${unknown.map((key) => `\`${key}\``).join(', ')}.`,
    );
  if (kind === 'relay' && standard.endsWith('QueueHandler') && targets.length === 0)
    note(
      'listener',
      `No listener is found for the queue of \`${name}\`, so its records are followed no further.`,
    );
  const isClosed = part.closedAt !== undefined && staysClosed({ class: className, options });
  const level = handler.attributes.has('level')
    ? levelOf(world, world.get(handler, 'level'), siteOf(handler, 'level'))
    : undefined;
  return { name, class: className, level: levelSetting(level), options, ...(isClosed && { closed: true }) };
}
