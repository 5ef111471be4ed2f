// A set-up as a file for fileConfig.
import { checkLevel } from '../../logging/base/levels.ts';
import { repr } from '../../logging/text/python-text.ts';
import { targetsOf } from '../handler-kinds.ts';
import type { FormatterSetup, HandlerSetup, LevelSetting, LoggerSetup } from '../setup.ts';
import { flat, literal, uniqueNames, Verbatim, type Value } from './code.ts';
import { warnOfFormatter } from './dictionary.ts';
import { paragraphs, type Draft } from './draft.ts';
import {
  externalName,
  isDottedName,
  isMemory,
  isNamedFlushLevel,
  isQueue,
  LEVEL_NAMES,
  levelName,
  loggersAtRisk,
  needsDictConfig,
  signatureOf,
} from './facts.ts';
import { PYTHON, timeOfDay, tuple, withTuples } from './python-values.ts';

const BARE_ROOT: LoggerSetup = { name: 'root', level: null, propagate: true, handlers: [], filters: [] };

/** Python reads these as they stand. In any other value, `%` has to be doubled. */
const RAW = new Set(['format', 'datefmt', 'style', 'defaults']);

export function ini(draft: Draft): string {
  return new IniFile(draft).write();
}

class IniFile {
  readonly #draft: Draft;
  readonly #loggerKey = uniqueNames((words) => words.join('_'));
  readonly #handlerKey = uniqueNames((words) => words.join('_'));
  readonly #formatterKey = uniqueNames((words) => words.join('_'));

  constructor(draft: Draft) {
    this.#draft = draft;
  }

  write(): string {
    const draft = this.#draft;
    const { setup } = draft;
    const { handlers, formatters } = setup;
    const root = setup.loggers.find(({ name }) => name === 'root') ?? BARE_ROOT;
    const loggers = [root, ...setup.loggers.filter((logger) => logger !== root)];
    draft.warnOfCalls();
    for (const { name, utc } of draft.setup.formatters)
      if (utc)
        draft.warn(
          `\`${name}\` writes local time in place of UTC, since only code can set its \`converter\`.`,
        );
    for (const { name } of setup.filters)
      draft.warn(`The filter \`${name}\` is left out, since fileConfig has no filters.`);
    if (!setup.disableExisting && loggersAtRisk(setup).length > 0)
      draft.warn(
        'The file cannot keep existing loggers enabled: pass `disable_existing_loggers=False` to fileConfig.',
      );

    const sections = [
      this.#section('loggers', { keys: loggers.map(({ name }) => this.#loggerKey(name)).join(', ') }),
      this.#section('handlers', { keys: handlers.map(({ name }) => this.#handlerKey(name)).join(', ') }),
      this.#section('formatters', {
        keys: formatters.map(({ name }) => this.#formatterKey(name)).join(', '),
      }),
      ...loggers.map((logger) => this.#logger(logger)),
      ...handlers.map((handler) => this.#handler(handler)),
      ...formatters.map((formatter) => this.#formatter(formatter)),
    ];
    const encoding = /[^\0-\x7f]/.test(sections.join() + draft.warnings.join()) ? ", encoding='utf-8'" : '';
    const options = `disable_existing_loggers=${repr(setup.disableExisting)}${encoding}`;
    return paragraphs([
      [`# Load with logging.config.fileConfig(path, ${options}).`, ...draft.comments('#')],
      ...sections,
    ]);
  }

  #section(title: string, settings: Record<string, string | null | undefined>): string[] {
    const lines = Object.entries(settings).flatMap(([key, value]) => {
      if (value == null) return [];
      // configparser strips each line of a value, and skips those that look like comments.
      const parts = value
        .split(/\r\n?|\n/)
        .map((line) => line.replace(/^[\s\x1c-\x1f\x85]+|[\s\x1c-\x1f\x85]+$/g, ''));
      const kept = parts
        .filter((line, place) => place === 0 || !/^[#;]/.test(line))
        .join('\n')
        .trimEnd();
      if (kept !== value)
        this.#draft.warn(
          `\`${key}\` in \`[${title}]\` loses white space or a line that an INI file cannot hold.`,
        );
      const text = RAW.has(key) ? kept : kept.replaceAll('%', '%%');
      return [`${key} = ${text.replaceAll('\n', '\n    ')}`.trimEnd()];
    });
    return [`[${title}]`, ...lines];
  }

  #level(level: LevelSetting, owner: string): string | undefined {
    if (level === null) return undefined;
    const name = levelName(level);
    if (name) return name;
    const next = LEVEL_NAMES.find((own) => checkLevel(own) > checkLevel(level)) ?? 'CRITICAL';
    this.#draft.warn(
      `The level of \`${owner}\` is ${next} in place of ${level}, since fileConfig takes only names.`,
    );
    return next;
  }

  #logger({ name, level, handlers, propagate }: LoggerSetup): string[] {
    return this.#section(`logger_${this.#loggerKey(name)}`, {
      qualname: name === 'root' ? null : name,
      level: this.#level(level, name),
      handlers: handlers.map((handler) => this.#handlerKey(handler)).join(', '),
      propagate: propagate || name === 'root' ? null : '0',
    });
  }

  #handler(handler: HandlerSetup): string[] {
    const { name, level, formatter } = handler;
    const title = `handler_${this.#handlerKey(name)}`;
    // fileConfig evaluates the class, so nothing but a name may go there.
    if (isQueue(handler) || !isDottedName(handler.class)) {
      this.#draft.warn(`fileConfig cannot make the handler \`${name}\`. A \`NullHandler\` stands in for it.`);
      return this.#section(title, { class: 'NullHandler', args: '()' });
    }
    const signature = signatureOf(handler);
    if (!signature) this.#draft.warnOfOwnClass(handler.class);
    const options = new Map(this.#options(handler));
    const isStream = handler.class === 'logging.StreamHandler' && options.has('stream');
    const positional = isStream ? ['stream'] : (signature?.required ?? []);
    const named = [...options].filter(([key]) => !positional.includes(key));
    const [target] = targetsOf(handler);
    return this.#section(title, {
      class: signature ? handler.class.replace('logging.', '') : handler.class,
      level: this.#level(level, name),
      formatter: formatter && this.#formatterKey(formatter),
      args: tuple(positional.map((key) => options.get(key) ?? null)),
      kwargs: named.length > 0 ? flat(literal(Object.fromEntries(named), PYTHON)) : null,
      target: target && this.#handlerKey(target),
    });
  }

  #options(handler: HandlerSetup): [string, Value][] {
    return Object.entries(handler.options).flatMap(([key, value]): [string, Value][] => {
      if (isMemory(handler) && key === 'target') return [];
      if (isNamedFlushLevel(key, value)) return [[key, new Verbatim(value)]];
      // The arguments are evaluated among the names of the logging module.
      const name = externalName(value);
      if (name && isDottedName(name) && /^(sys|os|logging)\./.test(name))
        return [[key, new Verbatim(name.replace(/^logging\./, ''))]];
      if (name === undefined && key !== '.' && !needsDictConfig(value) && !timeOfDay(key, value))
        return [[key, withTuples(key, value)]];
      this.#draft.warn(`\`${key}\` of \`${handler.name}\` is left out, since fileConfig cannot express it.`);
      return [];
    });
  }

  #formatter(formatter: FormatterSetup): string[] {
    const { name, format, datefmt, style, defaults } = formatter;
    warnOfFormatter(formatter, this.#draft);
    return this.#section(`formatter_${this.#formatterKey(name)}`, {
      class: formatter.class,
      format,
      datefmt,
      style: style === '%' ? null : style,
      defaults: defaults && repr(defaults),
    });
  }
}
