import type { Handler } from './handler.ts';
import type { Hierarchy, RouteObserver } from './hierarchy.ts';
import { checkLevel, NOTSET, WARNING, type LevelLike } from './levels.ts';
import { Logger } from './logger.ts';
import { settings, writeSafely } from './own-errors.ts';
import { StreamHandler } from './stream-handler.ts';

/** Prints the bare message of a warning or worse that finds no handler. */
export const lastResort = new StreamHandler({ level: WARNING });

/** A tree of loggers. A program needs only the default one; a simulation can have its own, with its own clock. */
export class Manager implements Hierarchy {
  readonly clock: () => number;
  readonly root: Logger;
  /** By name, without the root. */
  readonly loggers = new Map<string, Logger>();
  /** Those made with `new Logger(name)`, which are outside the tree but obey `disable`. */
  readonly detached = new Set<Logger>();
  /** Takes the records that find no handler. */
  lastResort: Handler | null = lastResort;
  observer: RouteObserver | undefined;

  /** For a name that has no logger yet, the loggers below it. */
  readonly #descendants = new Map<string, Logger[]>();
  #disable = NOTSET;
  #hasWarned = false;

  constructor({ clock = () => Date.now() }: { clock?: () => number } = {}) {
    this.clock = clock;
    this.root = new Logger('root', this, null);
    this.root.setLevel(WARNING);
  }

  /** Calls at this level and below are dropped, whatever their logger's level. */
  get disable(): number {
    return this.#disable;
  }

  set disable(level: LevelLike) {
    this.#disable = checkLevel(level);
    this.levelsChanged();
  }

  getLogger(name?: string | null): Logger {
    if (!name || name === 'root') return this.root;
    if (typeof name !== 'string') throw new TypeError('A logger name must be a string.');
    return this.loggers.get(name) ?? this.#create(name);
  }

  levelsChanged(): void {
    for (const logger of [this.root, ...this.loggers.values(), ...this.detached]) logger.refresh();
  }

  foundNoHandler({ name }: Logger): void {
    if (this.#hasWarned || !settings.raiseExceptions) return;
    this.#hasWarned = true;
    writeSafely(process.stderr, `No handlers could be found for logger "${name}"\n`);
  }

  #create(name: string): Logger {
    const absent: string[] = [];
    let parent: Logger | undefined;
    for (let dot = name.lastIndexOf('.'); dot > 0 && !parent; dot = name.lastIndexOf('.', dot - 1)) {
      parent = this.loggers.get(name.slice(0, dot));
      if (!parent) absent.push(name.slice(0, dot));
    }
    const logger = new Logger(name, this, parent ?? this.root);
    this.loggers.set(name, logger);

    for (const ancestor of absent) {
      if (!this.#descendants.has(ancestor)) this.#descendants.set(ancestor, []);
      this.#descendants.get(ancestor)!.push(logger);
    }
    for (const below of this.#descendants.get(name) ?? [])
      if (below.parent === logger.parent) below.parent = logger;
    this.#descendants.delete(name);
    return logger;
  }
}

export const manager = new Manager();
Logger.manager = manager;
