// A set-up as a program for logloom/logging.
import { lookUp } from '../../logging/config/registry.ts';
import { targetsOf } from '../handler-kinds.ts';
import type { FilterSetup, FormatterSetup, HandlerSetup } from '../setup.ts';
import { call, given, prefixed, Verbatim, type Code, type Fields, type Syntax, type Value } from './code.ts';
import { paragraphs, type Draft } from './draft.ts';
import { externalName, loggersAtRisk, signatureOf } from './facts.ts';
import { Program } from './program.ts';

function quoted(text: string): string {
  const inside = JSON.stringify(text).slice(1, -1);
  return `'${inside.replace(/\\.|'/g, (found) => (found === '\\"' ? '"' : found === "'" ? "\\'" : found))}'`;
}

const TYPESCRIPT: Syntax = {
  indent: '  ',
  scalar: (value) => (typeof value === 'string' ? quoted(value) : String(value)),
  // Written plainly, `__proto__` would set the prototype.
  key: (name) =>
    name === '__proto__' ? `[${quoted(name)}]` : /^[A-Za-z_]\w*$/.test(name) ? name : quoted(name),
  braces: ['{ ', ' }'],
};

export function typescriptProgram(draft: Draft): string {
  return new TypeScriptProgram(draft).write();
}

class TypeScriptProgram extends Program {
  protected readonly syntax = TYPESCRIPT;
  protected readonly end = ';';

  write(): string {
    const { imports, setup } = this.draft;
    const body = [...this.configuration(), ...this.calls()];
    if (setup.handlers.some((handler) => targetsOf(handler).length > 0))
      body.push([`await ${this.member('shutdown')}();`]);
    const names = [...imports].sort((one, other) => one.localeCompare(other, 'en'));
    const head = this.statement({ open: 'import { ', items: names, close: " } from 'logloom/logging'" });
    return paragraphs([names.length > 0 ? [head] : [], this.draft.comments('//'), ...body]);
  }

  protected spell(words: string[]): string {
    const initial = (word: string, place: number) =>
      place ? word[0]!.toUpperCase() : word[0]!.toLowerCase();
    const name = words.map((word, place) => initial(word, place) + word.slice(1)).join('');
    // A logger named `get` must not hide the function.
    return name === 'getLogger' ? 'theGetLogger' : name;
  }

  protected member(name: string): string {
    this.draft.imports.add(name);
    return name;
  }

  protected define(variable: string, value: Code): string {
    return this.statement(prefixed(`const ${variable} = `, value));
  }

  protected keywords(fields: Fields): Code[] {
    return Object.keys(fields).length > 0 ? [this.code(fields)] : [];
  }

  protected newFormatter({ class: own, format, datefmt, style, defaults }: FormatterSetup): Code {
    const isJson = own !== undefined && own.endsWith('.JsonFormatter') && lookUp(own) !== undefined;
    if (own && !isJson) this.#warnOfStandIn(own, 'A plain `Formatter`');
    const options = this.keywords(given({ datefmt, style: style === '%' ? null : style, defaults }));
    return this.#new(isJson ? 'JsonFormatter' : 'Formatter', this.code(format), ...options);
  }

  protected newFilter(filter: FilterSetup): Code {
    if (filter.kind === 'logger') return this.#new('Filter', this.code(filter.logger));
    if (filter.kind === 'drop') {
      this.draft.imports.add('type LogRecord');
      return `(record: LogRecord) => !record.getMessage().includes(${quoted(filter.text)})`;
    }
    this.#warnOfStandIn(filter.class, 'A filter that passes everything');
    return '() => true';
  }

  protected newHandler(handler: HandlerSetup, options: Fields): Code {
    if (signatureOf(handler))
      return this.#new(handler.class.split('.').at(-1)!, ...this.argumentsOf(handler, options));
    this.#warnOfStandIn(handler.class, 'A `NullHandler`');
    return this.#new('NullHandler');
  }

  /** StreamHandler alone takes an optional argument by position. */
  protected override argumentsOf(handler: HandlerSetup, options: Fields): Code[] {
    if (handler.class !== 'logging.StreamHandler') return super.argumentsOf(handler, options);
    return options.stream ? [this.code(options.stream)] : [];
  }

  protected useUtc(formatter: string): string {
    return this.assign(`${formatter}.utc`, true);
  }

  protected existing(): string[] {
    const { setup } = this.draft;
    return (setup.disableExisting ? loggersAtRisk(setup) : []).map((name) =>
      this.assign(`${this.getLogger(name)}.disabled`, true),
    );
  }

  protected newQueue(): Code {
    return this.#new('Queue');
  }

  protected startListener(variable: string, parts: string[], respectsLevels: boolean): string[] {
    const options = this.keywords(respectsLevels ? { respectHandlerLevel: true } : {});
    const handler = parts[0]!.replace(/\.queue$/, '');
    return [
      this.define(variable, this.#new('QueueListener', ...parts, ...options)),
      `${handler}.listener = ${variable};`,
      `${variable}.start();`,
    ];
  }

  protected option(_key: string, value: Value): Value {
    const name = externalName(value);
    if (name === undefined) return value;
    if (name === 'sys.stdout' || name === 'sys.stderr') return new Verbatim(name.replace('sys', 'process'));
    const found = lookUp(name);
    if (typeof found === 'number' || typeof found === 'string') return found;
    this.#warnOfStandIn(name, '`undefined`');
    return new Verbatim('undefined');
  }

  #new(name: string, ...items: Code[]): Code {
    return call(`new ${this.member(name)}`, ...items);
  }

  #warnOfStandIn(name: string, standIn: string): void {
    this.draft.warn(`\`${name}\` exists only in Python. ${standIn} stands in for it.`);
  }
}
