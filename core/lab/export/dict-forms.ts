// The dictionary as a Python program, as JSON and as YAML.
import { createRequire } from 'node:module';
import type * as Yaml from 'yaml';
import { repr } from '../../logging/text/python-text.ts';
import { Verbatim, type Fields } from './code.ts';
import { dictionaryOf } from './dictionary.ts';
import { paragraphs, type Draft } from './draft.ts';
import { externalName, isQueue } from './facts.ts';
import { PythonProgram } from './python.ts';
import { timeOfDay } from './python-values.ts';

const load = createRequire(import.meta.url);

class DictProgram extends PythonProgram {
  protected override configuration(): string[][] {
    const { setup, imports } = this.draft;
    imports.add('logging.config');
    const dictionary = dictionaryOf(this.draft, {
      dropFilter: (_name, text): Fields =>
        // dictConfig would resolve such a text.
        /^(ext|cfg):\/\//.test(text)
          ? { '()': new Verbatim(`lambda: DropText(${repr(text)})`) }
          : { '()': new Verbatim('DropText'), text },
      utc() {
        imports.add('time');
        return new Verbatim('time.gmtime');
      },
      option: (_handler, key, value) => (externalName(value) === undefined ? this.option(key, value) : value),
    });
    const levels = Object.entries(setup.levelNames ?? {});
    return [
      levels.map(([name, level]) => `logging.addLevelName(${level}, ${repr(name)})`),
      [this.define('LOGGING', this.code(dictionary))],
      this.mentions(),
      ['logging.config.dictConfig(LOGGING)', ...this.switchesOff()],
      ...setup.handlers.filter(isQueue).map(({ name }) => {
        const listener = this.variable(name, 'listener');
        return [`${listener} = logging.getHandlerByName(${repr(name)}).listener`, ...this.run(listener)];
      }),
    ];
  }
}

export function dictPython(draft: Draft): string {
  return new DictProgram(draft).write();
}

function plainDictionary(draft: Draft): Fields {
  draft.warnOfCalls();
  for (const { name } of draft.setup.handlers.filter(isQueue))
    draft.warn(`Your program has to start the listener of \`${name}\`.`);
  return dictionaryOf(draft, {
    dropFilter(name) {
      draft.warn(`The filter \`${name}\` is left out, since dropping by text takes code.`);
      return undefined;
    },
    utc: () => 'ext://time.gmtime',
    option({ name }, key, value) {
      if (!timeOfDay(key, value)) return value;
      draft.warn(`\`${key}\` of \`${name}\` is left out, since Python takes it only from code.`);
      return undefined;
    },
  });
}

export function dictJson(draft: Draft): string {
  return `${JSON.stringify(plainDictionary(draft), null, 2)}\n`;
}

/** What PyYAML refuses, or takes for a line break, unless it is escaped. */
const UNPRINTABLE = /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g;

export function dictYaml(draft: Draft): string {
  const { Document, isScalar, visit } = load('yaml') as typeof Yaml;
  // PyYAML reads version 1.1, in which a bare `no` or `on` is a boolean.
  const document = new Document(plainDictionary(draft), { version: '1.1', aliasDuplicateObjects: false });
  visit(document, {
    Seq: (_key, list) => void (list.flow = list.items.every(isScalar)),
    Scalar(_key, scalar) {
      if (typeof scalar.value !== 'string' || /^\w[\w./:-]*$/.test(scalar.value)) return;
      scalar.type = /[\p{C}\u2028\u2029]/u.test(scalar.value) ? 'QUOTE_DOUBLE' : 'QUOTE_SINGLE';
    },
  });
  const text = document
    .toString({ lineWidth: 0, directives: false, flowCollectionPadding: false, doubleQuotedAsJSON: true })
    .replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const head = ['# Load with logging.config.dictConfig(yaml.safe_load(file)).', ...draft.comments('#')];
  return paragraphs([head, [text.trimEnd()]]);
}
