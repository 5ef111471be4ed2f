// The state of Python's `logging` as a program leaves it. Loggers and their parts are objects that the program can reach.
import type { Machine } from '../../../python/machine.ts';
import type { Node } from '../../../python/syntax/nodes.ts';
import { callAt, Class, Instance, List, Unknown, type Dict, type Value } from '../../../python/values.ts';
import type { PartKind } from '../../part-names.ts';
import type { BasicCall, Setup } from '../../setup.ts';

/** What is known of a logger, handler, formatter or filter beyond its attributes. */
export interface Part {
  readonly kind: PartKind | 'logger';
  /** Where it is made. For a logger, where it is first asked for. */
  at: Node | undefined;
  /** Its entry in a dictionary, and the key of that. */
  entry?: Dict;
  name?: string;
  framework?: string | undefined;
  /** The dotted name of a class whose code is not read. */
  foreign?: string;
  /** The attributes that were given to its constructor. */
  readonly options: string[];
  /** It has been put to some use, so it is of no interest once nothing has it. */
  isSpent?: boolean;
  closedAt?: Node | undefined;
  /** A statement does nothing but ask for the logger. */
  isMentioned?: boolean;
}

/** The root's level and handlers at one moment. */
export interface RootState {
  readonly level: Value | undefined;
  readonly site: Node | undefined;
  readonly handlers: readonly Value[];
}

/** The latest calls of `basicConfig`, with nothing done to the root between them. */
export interface BasicCalls {
  readonly before: RootState;
  after: RootState;
  readonly calls: { readonly call: BasicCall; readonly at: Node; readonly sites: Map<string, Node> }[];
  /** What they made, with its state at the time. */
  readonly made: Map<Instance, string>;
}

/** The latest dictionary or INI file that replaced the configuration. */
export interface Applied {
  readonly dict: Dict;
  readonly at: Node;
  readonly disablesExisting: boolean;
  readonly parts: Set<Value>;
  readonly strays: (Setup['strays'][number] & { site: Node | undefined })[];
}

export interface Surroundings {
  /** The logger that the user is asking about, which is the best guess for one whose name is not known. */
  readonly logger: string | undefined;
  /** The module's dotted name. */
  readonly module: string;
  /** Undefined for pasted code. */
  readonly path: string | undefined;
  /** A config file that the program names. Undefined if there is none that can be read. */
  fileAt(name: string): { path: string; text: string } | undefined;
}

export class World {
  readonly machine: Machine;
  readonly surroundings: Surroundings;
  readonly classes = classes();
  readonly root: Instance;
  /** By name, without the root. */
  readonly loggers = new Map<string, Instance>();
  /** In the order that they were made. */
  readonly parts = new Map<Value, Part>();
  readonly manager: Instance;
  readonly levelNames = new Map<string, number>();
  /** The dictionaries that a framework supplies, with its name. */
  readonly supplied = new Map<Dict, string>();
  readonly listeners: Instance[] = [];
  readonly notices = new Set<string>();
  loggerClass = this.classes.Logger;
  addsFields = false;
  /** Django has applied the module as its settings. */
  isDjango = false;
  basic: BasicCalls | undefined;
  applied: Applied | undefined;
  /** The last call by which the program changed something. */
  last: Node | undefined;

  constructor(machine: Machine, surroundings: Surroundings, at: Node) {
    this.machine = machine;
    this.surroundings = surroundings;
    const RootLogger = new Class('logging.RootLogger', [this.classes.Logger]);
    RootLogger.set('level', 30);
    this.root = new Instance(RootLogger, at);
    this.root.set('name', 'root');
    this.manager = new Instance(new Class('logging.Manager'), at);
    this.manager.set('disable', 0);
    this.manager.set('root', this.root);
    this.partOf(this.root, 'logger');
  }

  logger(name: string, at: Node): Instance {
    if (name === '' || name === 'root') return this.root;
    if (!this.loggers.has(name)) {
      const logger = new Instance(this.loggerClass, at);
      this.loggers.set(name, logger);
      this.partOf(logger, 'logger');
      logger.set('name', name);
      this.machine.run.spend(20);
      if (this.loggerClass.at)
        this.machine.call(this.machine.attribute(logger, '__init__', at)!, callAt(at, name));
    }
    return this.loggers.get(name)!;
  }

  parentOf(logger: Instance): Instance | undefined {
    if (logger === this.root) return undefined;
    const names = this.nameOf(logger).split('.', 50);
    while (names.pop() !== undefined)
      if (this.loggers.has(names.join('.'))) return this.loggers.get(names.join('.'));
    return this.root;
  }

  /** The logger and its ancestors. */
  chainOf(logger: Instance): Instance[] {
    const parent = this.parentOf(logger);
    return parent ? [logger, ...this.chainOf(parent)] : [logger];
  }

  nameOf(logger: Instance): string {
    const name = logger.attributes.get('name');
    return typeof name === 'string' ? name : '';
  }

  partOf(value: Value, kind: Part['kind'], at?: Node): Part {
    if (!this.parts.has(value)) this.parts.set(value, { kind, at, options: [] });
    return this.parts.get(value)!;
  }

  /** An attribute, or else its class's. */
  get(owner: Instance, name: string): Value {
    const holder = owner.attributes.has(name) ? owner : owner.type.ownerOf(name);
    return holder?.attributes.get(name) ?? null;
  }

  /** The list itself, so that changing it changes the owner. */
  listOf(owner: Instance, name: 'handlers' | 'filters'): List {
    const given = owner.attributes.get(name);
    if (given instanceof List) return given;
    const list = Object.assign(new List(), { doubt: given instanceof Unknown ? given : undefined });
    owner.attributes.set(name, list);
    return list;
  }

  /** Whether the program, and not a framework, has given any logger a handler that writes. */
  get hasHandlers(): boolean {
    const writes = (handler: Value) =>
      !this.parts.get(handler)?.framework &&
      !(handler instanceof Instance && handler.type.name === 'logging.NullHandler');
    return [this.root, ...this.loggers.values()].some((logger) =>
      this.listOf(logger, 'handlers').items.some(writes),
    );
  }

  lineOf(node: Node): number {
    return this.machine.source.lineAt(node.from);
  }
}

function classes() {
  const Filterer = new Class('logging.Filterer');
  return {
    Filterer,
    Logger: new Class('logging.Logger', [Filterer]),
    Handler: new Class('logging.Handler', [Filterer]),
    Formatter: new Class('logging.Formatter'),
    Filter: new Class('logging.Filter'),
  };
}
