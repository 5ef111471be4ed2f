// Flask's `app.logger`, which gets a handler of Flask's own unless one is there for it.
import { truth } from '../../../python/guesses.ts';
import type { Node } from '../../../python/syntax/nodes.ts';
import { textOf } from '../../../python/text.ts';
import { argumentOf, callAt, Instance, Unknown } from '../../../python/values.ts';
import { attach, effectiveLevel, handlersAbove } from '../model/loggers.ts';
import type { Outline } from '../model/outline.ts';
import { makerOf } from '../model/roles.ts';
import { textFor } from '../model/sinks.ts';
import type { World } from '../model/world.ts';

const PATH = 'flask.logging.default_handler';
const FORMAT = '[%(asctime)s] %(levelname)s in %(module)s: %(message)s';

export function addFlask(world: World): void {
  const { machine } = world;
  const { at } = world.root;
  let handler: Instance | undefined;
  const make = (className: string, ...args: string[]) => {
    const made = machine.call(machine.imported(className, at), callAt(at, ...args)) as Instance;
    Object.assign(world.parts.get(made)!, {
      name: 'default_handler',
      at: undefined,
      framework: 'Flask',
      isSpent: true,
    });
    return made;
  };
  machine.library.set(PATH, () => {
    if (!handler)
      (handler = make('logging.StreamHandler')).set('formatter', make('logging.Formatter', FORMAT));
    return handler;
  });
  machine.library.set('flask.logging.wsgi_errors_stream', () => machine.imported('sys.stderr', at));
}

/** Undefined if it is no Flask application. */
export function flaskLoggerOf(world: World, outline: Outline, app: Unknown, at: Node): Instance | undefined {
  const { machine, surroundings } = world;
  const isMade = /^(?:flask\.)?Flask$/.test(makerOf(app)) && app.result !== undefined;
  const mayBe =
    /app(?:lication)?$/i.test(app.naming?.name ?? app.text) &&
    outline.imports.every((path) => !/^(?:quart|sanic|aiohttp|celery)\b/.test(path));
  if (!isMade && !mayBe) return undefined;

  const given = isMade ? argumentOf(app.result!.call, 0, 'import_name') : undefined;
  const name =
    given === undefined
      ? textFor(world, new Unknown(`${app.text}.logger`, at), 'logger', at, surroundings.logger ?? 'app').text
      : textFor(world, given, 'logger', at).text;
  const logger = world.logger(
    textOf(given) === '__main__' ? surroundings.module.split('.').at(-1)! : name,
    at,
  );
  const sentences: [string, string] = [
    `\`${app.text}\` is taken to be a Flask application, which adds a handler to its logger if none is there for it.`,
    `\`${app.text}\` is taken to add no handler to its logger.`,
  ];
  if (!isMade && !machine.run.askWhether({ id: 'flask', kind: 'context', at }, true, sentences))
    return logger;

  const config = app.attributes.get('config');
  const debug =
    app.attributes.get('debug') ??
    (config instanceof Unknown ? config.attributes.get("['DEBUG']") : undefined);
  if (
    !world.get(logger, 'level') &&
    truth(machine, debug ?? new Unknown(`${app.naming?.name ?? app.text}.debug`, at), at)
  )
    logger.set('level', 10);
  const level = effectiveLevel(world, logger, at);
  if (
    !handlersAbove(world, logger, at).some(
      (own) => !(own instanceof Instance) || Number(world.get(own, 'level')) <= level,
    )
  )
    attach(world, logger, 'handlers', machine.imported(PATH, at), undefined);
  return logger;
}
