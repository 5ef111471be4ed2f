// The program's dealings with code that is not read. Whatever could change logging there leaves a caveat.
import { settingIn } from '../../python/library/environment.ts';
import type { Observer } from '../../python/machine.ts';
import { idOf } from '../../python/run.ts';
import type { Node } from '../../python/syntax/nodes.ts';
import { contentsOf, putInDoubt } from '../../python/unfollowed.ts';
import { Instance, type Call, type Unknown, type Value } from '../../python/values.ts';
import { flaskLoggerOf } from './frameworks/flask.ts';
import { LEVEL_METHODS } from './model/loggers.ts';
import type { Outline } from './model/outline.ts';
import { asHandler, asLogger, isClassName, makerOf } from './model/roles.ts';
import type { World } from './model/world.ts';

/** Modules and built-in functions that change neither logging nor what they are given. */
const HARMLESS =
  /^(?:(?:os|sys|json|yaml|pprint|atexit|typing|time|datetime|re|warnings|inspect|textwrap|weakref|pathlib|itertools|math|shutil|queue|signal)\.|(?:repr|id|dir|vars|format|hash|sum|abs|round|issubclass)$)/;
/** Importing these sets nothing up. */
const INERT =
  /^(?:logging|syslog|colorlog|coloredlogs|pythonjsonlogger|json_log\w*|rich|loguru|structlog|django|uvicorn|gunicorn|flask|celery|sentry_sdk|concurrent_log_handler|ecs_logging|opentelemetry|google|numpy|math|torch|sklearn)\b/;
/** Calls that are known to set logging up, or to run code or set variables that are not in the file. */
const CONFIGURES =
  /^(?:coloredlogs\.install|sentry_sdk\.init|django\.setup|django\.core\.[aw]sgi\.|logzero\.|absl\.app\.run|structlog\.(?:stdlib\.recreate|configure)|logfire\.|split_settings\.tools\.include|(?:exec|execfile|globals)$)/;
const LOG_WORD = /^(?:my|app)?log(?:s|gers?|ging|conf(?:ig)?|utils?|setup|handlers?)?$/;
const VERB =
  /^(?:set|setup|basic|config|configure|init|initiali[sz]e|install|enable|disable|start|create|get|make|build|add|use|load|reset|remove|patch|silence|suppress)$/;
const LOGS = new RegExp(`^(?:${LEVEL_METHODS.replaceAll(' ', '|')}|success|trace)$`);

const wordsOf = (name: string) =>
  name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z]+/);
const speaksOfLogs = (name: string) => wordsOf(name).some((word) => LOG_WORD.test(word));

export class Outside implements Observer {
  readonly #world: World;
  readonly #outline: Outline;
  /** Calls whose names suggest that they set logging up. */
  readonly #suspects = new Map<Node, string>();
  /** Unknowns that were taken for handlers because a level was set on them. */
  readonly #supposed = new Map<Instance, Unknown>();

  constructor(world: World, outline: Outline) {
    this.#world = world;
    this.#outline = outline;
  }

  matters(node: Node): boolean {
    return this.#outline.matters(node);
  }

  imported(path: string, at: Node, isStar: boolean): void {
    if (INERT.test(path) || HARMLESS.test(`${path}.`)) return;
    const isSettings = isStar && /^\.|settings|conf|base|common|local|const/.test(path);
    const isNamed = speaksOfLogs(path) && !/(?:Handler|Formatter|Filter|Error)$|\.[A-Z_]+$/.test(path);
    if (isSettings || isNamed)
      this.#note(
        `import.${idOf(path).replace(/^\.+/, '')}`,
        at,
        `What \`${this.#quote(at)}\` brings in is not read, and is taken to leave logging as it is.`,
      );
  }

  called(callee: Unknown, call: Call): Value | undefined {
    const { machine, parts } = this.#world;
    const { path = '', text, member } = callee;
    const name = member?.name ?? text.split('.').at(-1)!;
    if (member && LOGS.test(name) && speaksOfLogs(member.owner.naming?.name ?? member.owner.text))
      return null;
    if (HARMLESS.test(path) || machine.decider) return undefined;
    const setting = settingIn(machine, callee, call);
    if (setting !== undefined) return setting;

    const given = [...contentsOf(machine, [...call.args, ...call.keywords.values()])];
    putInDoubt(given, machine.unknown(call.at));
    const passed = given
      .flatMap((value) => parts.get(value) ?? [])
      .filter(({ kind }) => kind === 'logger' || kind === 'handler');
    for (const part of passed) part.isSpent = true;
    const id = `code.${idOf(text)}`;
    const words = wordsOf(name);
    const isSuspect =
      speaksOfLogs(path || (/^get$/.test(name) ? '' : text.replace(/\(.*\)/, ''))) &&
      (words.some((word) => VERB.test(word)) || /Logg(?:er|ing)$|^Log$/.test(name));
    if (passed[0])
      this.#note(id, call.at, `\`${text}\` is given a ${passed[0].kind}, and is taken to leave it as it is.`);
    else if ((isSuspect && !/(?:Handler|Formatter|Filter)$/.test(name)) || CONFIGURES.test(path))
      this.#suspects.set(call.at, text);
    return undefined;
  }

  touched(owner: Unknown, name: string, at: Node, value?: Value): void {
    const world = this.#world;
    if (owner.role || (owner.attributes.has(name) && value === undefined && name !== '[]')) return;
    if (/^logging\b/.test(owner.path ?? '')) {
      if (value !== undefined && (name === '[]' || name === 'lastResort'))
        this.#note(`code.${owner.path}`, at, 'This change to `logging` itself is left out.', 'part');
      return;
    }
    const described = `${owner.naming?.name ?? ''} ${owner.text} ${makerOf(owner)}`;
    const isLogLike = /log/i.test(described) && !/handler|hdlr/i.test(described);
    if (name === 'logger' && value === undefined) {
      const logger = flaskLoggerOf(world, this.#outline, owner, at);
      if (logger) owner.set(name, logger);
    } else if (
      /^(?:addHandler|removeHandler|hasHandlers|propagate)$/.test(name) ||
      (isLogLike && /^(?:setLevel|addFilter|removeFilter|handlers|getChild)$/.test(name))
    )
      asLogger(world, owner, at);
    else if (isLogLike && value !== undefined && /^(?:disabled|level)$/.test(name))
      asLogger(world, owner, at);
    else if (/^(?:setLevel|setFormatter|addFilter)$/.test(name))
      this.#supposed.set(asHandler(world, owner, at)!, owner);
    else if (name === '[]') {
      let whole = owner;
      while (whole.member?.name.startsWith('[')) whole = whole.member.owner;
      if (speaksOfLogs(whole.text))
        this.#note(
          `config.${idOf(whole.text)}`,
          at,
          `\`${whole.text}\` is not known, so what is changed in it is left out.`,
          'config',
        );
    }
  }

  /** Notes what can be judged only at the end. `used` has the parts that some logger leads to. */
  conclude(used: ReadonlySet<Value>): void {
    const { parts } = this.#world;
    const explained = new Set([...parts.values()].flatMap(({ foreign, at }) => (foreign ? at : [])));
    for (const [at, text] of this.#suspects)
      if (!explained.has(at))
        this.#note(
          `code.${idOf(text)}`,
          at,
          `\`${text}\` is not read, and is taken to leave logging as it is.`,
        );
    for (const [handler, value] of this.#supposed)
      if (!used.has(handler) && !isClassName(makerOf(value)))
        this.#note(
          `code.${idOf(value.text)}`,
          handler.at,
          `\`${value.text}\` is not known, so what is set on it is left out.`,
        );
  }

  #quote(node: Node): string {
    return this.#world.machine.source.quote(node);
  }

  #note(id: string, at: Node, text: string, kind: 'code' | 'config' | 'part' = 'code'): void {
    this.#world.machine.run.note({ id, kind, at, text });
  }
}
