// Makes the handlers that a Lab runs. Only those for files, in the Lab's own folder, and for memory are the real ones.
import { join, win32 } from 'node:path';
import { Handler } from '../logging/base/handler.ts';
import { at, ConfigError } from '../logging/config/config-error.ts';
import { construct, factoryOf } from '../logging/config/construct.ts';
import { NullHandler } from '../logging/handlers/null.ts';
import { str } from '../logging/text/python-text.ts';
import { kindOf } from './handler-kinds.ts';
import type { HandlerSetup } from './setup.ts';

/** Python has these, and the library does not. */
const OTHER_STANDARD = /^logging\.(?:Handler|handlers\.(?:NTEventLog|Buffering)Handler)$/;
const QUEUE_OPTIONS = ['queue', 'handlers', 'listener', 'respect_handler_level'];
/** Each rotation goes through every number, and the Lab never writes this many files. */
const MOST_BACKUPS = 100;

/** Values that Python takes and the library does not. The Lab's files are written with the default in their place. */
const PYTHONS_ALONE: Record<string, RegExp> = {
  encoding: /^(?:locale|mbcs|oem|ansi|u8|utf|cp65001|unicode.escape|raw.unicode.escape)$/i,
  errors: /^(?:namereplace|surrogateescape|surrogatepass)$/,
  mode: /^(?:[awx](?:\+t|t\+)|r\+)$/,
};
const isPythonsAlone = (key: string, value: unknown) =>
  Object.hasOwn(PYTHONS_ALONE, key) && PYTHONS_ALONE[key]!.test(str(value));

/** Stands for a handler whose output the Lab only describes. */
class Sink extends Handler {
  emit(): void {}
}

export class StandIns {
  /** By the name that the set-up gives a file, its name in the folder. */
  readonly fileNames = new Map<string, string>();
  readonly #folder: string | undefined;
  readonly #clock: () => number;

  /** Without a folder, nothing is written. */
  constructor(folder: string | undefined, clock: () => number) {
    this.#folder = folder;
    this.#clock = clock;
  }

  /** Throws a ConfigError where Python would refuse the class or its options. */
  make(setup: HandlerSetup): Handler {
    const path = ['handlers', setup.name];
    const kind = kindOf(setup);
    if (kind === 'unknown') {
      if (setup.class.startsWith('logging.') && !OTHER_STANDARD.test(setup.class))
        throw new ConfigError([...path, 'class'], `Python's logging has no ${setup.class}.`);
      return new Sink();
    }
    const factory = at([...path, 'class'], () => factoryOf(setup.class));
    const { '.': _, ...options } = setup.options;
    const { required, optional } = setup.class.endsWith('QueueHandler')
      ? { required: [], optional: QUEUE_OPTIONS }
      : factory.signature!;
    const missing = required.find((key) => !(key in options));
    const stranger = Object.keys(options).find((key) => !required.includes(key) && !optional.includes(key));
    if (stranger) throw new ConfigError([...path, stranger], `${factory.name} has no such option.`);
    if (missing) throw new ConfigError([...path, missing], 'it is missing.');

    if (kind === 'null') return new NullHandler();
    if (setup.class.endsWith('MemoryHandler'))
      return construct(factory, { ...options, target: null }, path) as Handler;
    if (kind !== 'file') return new Sink();
    const own = {
      ...Object.fromEntries(
        Object.entries(options).filter(
          ([key]) => !/^(?:namer|rotator|clock)$/.test(key) && !isPythonsAlone(key, options[key]),
        ),
      ),
      ...(typeof options.backupCount === 'number' && {
        backupCount: Math.min(options.backupCount, MOST_BACKUPS),
      }),
      ...(optional.includes('clock') && { clock: this.#clock }),
      // A handler that is delayed and given no record touches nothing.
      filename: join(this.#folder ?? import.meta.dirname, this.#nameFor(str(options.filename))),
      delay: true,
    };
    const handler = construct(factory, own, path) as Handler;
    if (this.#folder) return handler;
    void handler.close();
    return new Sink();
  }

  /** Only the last part of the path is used, so no set-up can reach outside the folder. */
  #nameFor(filename: string): string {
    let name = this.fileNames.get(filename);
    if (name === undefined) {
      name =
        win32
          .basename(filename)
          .replace(/[^\p{L}\p{N}._-]|^\./gu, '_')
          .slice(-80) || 'app.log';
      while ([...this.fileNames.values()].includes(name)) name = `other-${name}`;
      this.fileNames.set(filename, name);
    }
    return name;
  }
}
