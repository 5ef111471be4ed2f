// A set-up as Python code.
import { nameComment, nameOfVariable, type PartKind } from '../part-names.ts';
import type { FilterSetup, FormatterSetup, HandlerSetup } from '../setup.ts';
import { call, given, prefixed, Verbatim, type Code, type Fields, type Value } from './code.ts';
import { paragraphs, type Draft } from './draft.ts';
import { externalName, isDottedName, signatureOf } from './facts.ts';
import { Program } from './program.ts';
import { PYTHON, timeOfDay, withTuples } from './python-values.ts';

// The blank lines at its ends make the two that PEP 8 puts around a class.
export const DROP_TEXT = `
class DropText(logging.Filter):
    """Drops the records whose message contains the text."""

    def __init__(self, text):
        super().__init__()
        self.text = text

    def filter(self, record):
        return self.text not in record.getMessage()
`;

/** The reserved words that are likely as the name of an option. */
const RESERVED = new Set(
  'as async class for from global if import in is lambda pass raise return with'.split(' '),
);

export function pythonProgram(draft: Draft): string {
  return new PythonProgram(draft).write();
}

export class PythonProgram extends Program {
  protected syntax = PYTHON;
  protected readonly end = '';

  write(): string {
    const { imports, setup } = this.draft;
    const body = [...this.configuration(), ...this.calls()];
    imports.add('logging');
    return paragraphs([
      [...imports].sort().map((name) => `import ${name}`),
      this.draft.comments('#'),
      setup.filters.some(({ kind }) => kind === 'drop') ? [DROP_TEXT] : [],
      ...body,
    ]);
  }

  protected spell(words: string[]): string {
    return words.join('_').toLowerCase();
  }

  protected member(name: string): string {
    return `logging.${name}`;
  }

  protected define(variable: string, value: Code): string {
    return this.statement(prefixed(`${variable} = `, value));
  }

  /** The name is kept in a comment if the variable cannot spell it, so that the code reads back as it was. */
  protected override definePart(name: string, kind: PartKind, value: Code): string {
    const isSpelt = nameOfVariable(this.variable(name, kind), kind) === name;
    return super.definePart(name, kind, value) + (isSpelt ? '' : nameComment(name));
  }

  protected useUtc(formatter: string): string {
    return `${formatter}.converter = ${this.#imported('time.gmtime')}`;
  }

  protected mentions(): string[] {
    const lines = this.draft.setup.existing.map((name) => this.getLogger(name));
    return lines.length > 0
      ? ['# These exist already, as the loggers of imported modules do.', ...lines]
      : [];
  }

  protected existing(): string[] {
    const { disableExisting, loggers } = this.draft.setup;
    if (!disableExisting) return this.mentions();
    const spared = Object.fromEntries(loggers.flatMap(({ name }) => (name === 'root' ? [] : [[name, {}]])));
    this.draft.imports.add('logging.config');
    return [
      ...this.mentions(),
      '# This switches off the loggers that exist, but for those that it names and their descendants.',
      this.statement(
        call(
          'logging.config.dictConfig',
          this.code({ version: 1, disable_existing_loggers: true, loggers: spared }),
        ),
      ),
    ];
  }

  protected keywords(fields: Fields): Code[] {
    return Object.entries(fields).map(([key, value]) =>
      /^[A-Za-z_]\w*$/.test(key) && !RESERVED.has(key)
        ? prefixed(`${key}=`, this.code(value))
        : prefixed('**', this.code({ [key]: value })),
    );
  }

  protected newFormatter({ class: own, format, datefmt, style, defaults }: FormatterSetup): Code {
    const options = this.keywords(given({ datefmt, style: style === '%' ? null : style, defaults }));
    return call(own ? this.#ownClass(own) : 'logging.Formatter', this.code(format), ...options);
  }

  protected newFilter(filter: FilterSetup): Code {
    if (filter.kind === 'logger') return call('logging.Filter', this.code(filter.logger));
    if (filter.kind === 'drop') return call('DropText', this.code(filter.text));
    const options = Object.entries(filter.options ?? {}).map(
      ([key, value]) => [key, this.option(key, value)] as const,
    );
    return call(this.#ownClass(filter.class), ...this.keywords(Object.fromEntries(options)));
  }

  protected newHandler(handler: HandlerSetup, options: Fields): Code {
    const name = signatureOf(handler) ? this.#imported(handler.class) : this.#ownClass(handler.class);
    return call(name, ...this.argumentsOf(handler, options));
  }

  protected newQueue(): Code {
    return call(this.#imported('queue.Queue'));
  }

  protected startListener(variable: string, parts: string[], respectsLevels: boolean): string[] {
    const options = this.keywords(respectsLevels ? { respect_handler_level: true } : {});
    return [
      this.define(variable, call('logging.handlers.QueueListener', ...parts, ...options)),
      ...this.run(variable),
    ];
  }

  /** A listener that is not stopped loses what is still in its queue. */
  protected run(listener: string): string[] {
    return [`${listener}.start()`, `${this.#imported('atexit.register')}(${listener}.stop)`];
  }

  protected option(key: string, value: Value): Value {
    const time = timeOfDay(key, value);
    if (time) this.draft.imports.add('datetime');
    const name = externalName(value);
    return time ?? (name === undefined ? withTuples(key, value) : new Verbatim(this.#imported(name)));
  }

  #ownClass(name: string): string {
    this.draft.warnOfOwnClass(name);
    return this.#imported(name);
  }

  /** A name from a config becomes code only if it is nothing but a name. */
  #imported(name: string): string {
    if (!isDottedName(name)) {
      this.draft.warn(`\`${name}\` is not a dotted name. Fill in the \`...\` that stands for it.`);
      return '...';
    }
    const parts = name.split('.');
    // What follows a class is its attribute, not a module.
    const classAt = parts.findIndex((part) => /^[A-Z]/.test(part));
    const module = parts.slice(0, classAt).join('.');
    if (module) this.draft.imports.add(module);
    return name;
  }
}
