// Objects from code that is not read, once the program has used them as a logger, a handler or a formatter.
import { refuse } from '../../../python/errors.ts';
import { idOf } from '../../../python/run.ts';
import type { Node } from '../../../python/syntax/nodes.ts';
import { quoted, textOf } from '../../../python/text.ts';
import {
  argumentOf,
  callAt,
  Class,
  Instance,
  siteOf,
  Unknown,
  type Call,
  type Value,
} from '../../../python/values.ts';
import { LEVELS, levelOf } from './sinks.ts';
import type { World } from './world.ts';

/** The class or the function that made it, or else its own name. */
export function makerOf({ result, path, text }: Unknown): string {
  const callee = result?.callee;
  return callee instanceof Class
    ? callee.name
    : callee instanceof Unknown
      ? (callee.path ?? callee.text)
      : (path ?? text);
}

export const isClassName = (name: string) => /(?:^|\.)[A-Z]\w*[a-z]\w*$/.test(name);

/** The name of the logger that an unknown is taken to be. */
export function loggerNameFor(world: World, value: Unknown, at: Node): string {
  const { machine, surroundings } = world;
  const [first] = value.result?.call.args ?? [];
  const usual =
    (typeof first === 'string' ? first || 'root' : undefined) ?? surroundings.logger ?? surroundings.module;
  return machine.run.ask({
    id: `logger.${idOf(value.naming?.name ?? value.text)}`,
    kind: 'value',
    at,
    usual,
    options: ['root'],
    trials: [`${usual}.other`],
    say: (name) =>
      `\`${value.naming?.name ?? value.text}\` is taken to be the logger \`${name}\`, with nothing set on it elsewhere.`,
  });
}

export function asLogger(world: World, value: Unknown, at: Node): Instance {
  return (value.role ??= world.logger(loggerNameFor(world, value, at), at));
}

/** An object of the program's that derives from none of logging's classes is as good as unknown. */
function foreignPartOf({ machine }: World, given: Value): Value {
  if (!(given instanceof Instance)) return given;
  given.foreign ??= Object.assign(machine.unknown(given.at), { path: given.type.name });
  given.foreign.naming ??= given.naming;
  return given.foreign;
}

function adopt(world: World, value: Unknown, kind: 'handler' | 'formatter', at: Node): Instance {
  const role = new Instance(world.classes[kind === 'handler' ? 'Handler' : 'Formatter'], at);
  Object.assign(world.partOf(role, kind, value.result ? value.at : at), {
    foreign: makerOf(value),
    isSpent: true,
  });
  for (const [name, own] of value.attributes)
    if (value.sites.has(name)) role.set(name, own, value.sites.get(name));
  role.naming = value.naming;
  return (value.role = role);
}

/** Undefined for what is no handler, which Python finds out only when a record comes. */
export function asHandler(world: World, given: Value, at: Node): Instance | undefined {
  const { machine, classes } = world;
  if (given instanceof Instance && given.isA(classes.Handler)) {
    world.partOf(given, 'handler', given.at);
    return given;
  }
  const value = foreignPartOf(world, given);
  if (!(value instanceof Unknown)) {
    const what =
      given instanceof Class
        ? `${given.name} is a class. Call it to make a handler`
        : `${quoted(given)} is no handler`;
    return refuse(machine, 'AttributeError', at, `${what}.`) ?? undefined;
  }
  if (value.role) return value.role;
  const handler = adopt(world, value, 'handler', at);
  const call = value.result?.call ?? callAt(at);
  const maker = makerOf(value);
  const { options } = world.partOf(handler, 'handler');
  const filename = /File/.test(maker) && call.args.length > 0 ? [['filename', call.args[0]!] as const] : [];
  for (const [name, own] of [...filename, ...call.keywords]) {
    if (name === 'level')
      handler.set(name, levelOf(world, own, siteOf(call, -1, name)) ?? 0, siteOf(call, -1, name));
    else if (options.push(name)) handler.set(name, own, siteOf(call, name === 'filename' ? 0 : -1, name));
  }
  if (
    !handler.attributes.has('level') &&
    (!isClassName(maker) || (call.args.length > 0 && filename.length === 0) || call.doubt)
  ) {
    const answer = machine.run.ask({
      id: `level.${idOf(value.naming?.name ?? maker)}`,
      kind: 'value',
      at,
      usual: 'NOTSET',
      options: ['NOTSET', 'DEBUG', 'INFO', 'WARNING', 'ERROR', 'CRITICAL'],
      say: (level) =>
        `The handler from \`${value.text}\` is taken to have ${level === 'NOTSET' ? 'no level' : `the level ${level}`}, and no filter.`,
    });
    if (answer !== 'NOTSET') handler.set('level', LEVELS.get(answer) ?? 0);
  }
  return handler;
}

/** Gives a formatter what `Formatter.__init__` would. */
export function initFormatter(world: World, formatter: Instance, call: Call): void {
  const style = new Instance(new Class('logging.PercentStyle'), call.at);
  const format = argumentOf(call, 0, 'fmt') ?? call.keywords.get('format') ?? call.doubt ?? null;
  style.set('_fmt', format, call.sites?.get(0) ?? call.sites?.get('fmt') ?? call.sites?.get('format'));
  formatter.set('_style', style);
  formatter.set('_fmt', format);
  for (const [index, name] of ['datefmt', 'style', 'validate', 'defaults'].entries()) {
    const value = argumentOf(call, index + 1, name);
    if (value !== undefined)
      formatter.set(name === 'datefmt' ? name : `__${name}`, value, siteOf(call, index + 1, name));
  }
  world.partOf(formatter, 'formatter', formatter.at);
}

export function asFormatter(world: World, given: Value, at: Node): Instance | undefined {
  const { machine, classes } = world;
  if (given === null) return undefined;
  if (given instanceof Instance && given.isA(classes.Formatter)) {
    world.partOf(given, 'formatter', given.at);
    return given;
  }
  const value = foreignPartOf(world, given);
  if (!(value instanceof Unknown)) {
    const advice = textOf(given) === undefined ? '' : ' Pass `logging.Formatter(…)`.';
    return refuse(machine, 'AttributeError', at, `${quoted(given)} is no formatter.${advice}`) ?? undefined;
  }
  if (value.role) return value.role;
  const formatter = adopt(world, value, 'formatter', at);
  const call = value.result?.call ?? callAt(at);
  // What else a foreign class takes by position is its own affair.
  const args = call.args.slice(0, 3).map((arg) => (typeof arg === 'string' ? arg : null));
  const fits = args[2] === undefined || /^[%{$]$/.test(args[2] ?? '');
  initFormatter(world, formatter, { ...call, args: fits ? args : args.slice(0, 2), doubt: undefined });
  return formatter;
}
