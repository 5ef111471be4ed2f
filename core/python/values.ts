// What Python's values are to the interpreter. Text, numbers, booleans and None are JavaScript's own.
import type { Scope } from './scope.ts';
import type { Constant, Definition, Node, Statement } from './syntax/nodes.ts';

export type Value = Constant | List | Dict | Path | Instance | Class | Routine | Native | Unknown;

export interface Call {
  readonly at: Node;
  readonly args: readonly Value[];
  readonly keywords: ReadonlyMap<string, Value>;
  /** Where each argument is written, by its position or its keyword. */
  readonly sites?: ReadonlyMap<string | number, Node>;
  /** A `*` or `**` argument that is not known, and may give more. */
  readonly doubt?: Unknown | undefined;
}

const NO_KEYWORDS = new Map<string, Value>();

export function callAt(at: Node, ...args: Value[]): Call {
  return { at, args, keywords: NO_KEYWORDS };
}

export class List {
  readonly type: 'list' | 'tuple' | 'set';
  items: Value[];
  /** The literal that made it. */
  at: Node | undefined;
  /** Where each item was put in. */
  sites = new Map<Value, Node>();
  /** What may have changed it unseen. */
  doubt: Unknown | undefined;

  constructor(items: Value[] = [], type: List['type'] = 'list') {
    this.items = type === 'set' ? [...new Set(items)] : items;
    this.type = type;
  }
}

/** `at`, `sites` and `doubt` are as a List's, with the sites by key. */
export class Dict {
  readonly entries: Map<Value, Value>;
  at: Node | undefined;
  sites = new Map<Value, Node>();
  doubt: Unknown | undefined;

  constructor(entries: Iterable<readonly [Value, Value]> = []) {
    this.entries = new Map(entries);
  }

  set(key: Value, value: Value, site: Node | undefined): void {
    // A tuple would have to be found by what it holds, so a key that is missing proves nothing from now on.
    if (site && key instanceof List) this.doubt ??= new Unknown('a key', site);
    if (key instanceof Unknown) this.doubt = key;
    else this.entries.set(key, value);
    if (site) this.sites.set(key, site);
  }

  update(other: Dict): this {
    for (const [key, value] of other.entries) this.set(key, value, other.sites.get(key));
    this.doubt ??= other.doubt;
    return this;
  }
}

/** One of `pathlib`'s. */
export class Path {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** Whatever attributes can be set on. */
export class Holder {
  readonly attributes = new Map<string, Value>();
  /** Where each attribute's value is written. */
  readonly sites = new Map<string, Node>();
  /** The variable or attribute that the program knows it by, and the statement that made it so. */
  naming: { name: string; target: Node; statement: Statement } | undefined;

  set(name: string, value: Value, site?: Node): void {
    this.attributes.set(name, value);
    if (site) this.sites.set(name, site);
    else this.sites.delete(name);
  }

  unset(name: string): void {
    this.attributes.delete(name);
    this.sites.delete(name);
  }
}

export class Class extends Holder {
  readonly name: string;
  /** Itself and its ancestors, in the order that they are searched. */
  readonly lineage: Class[];
  /** Undefined for one that the interpreter supplies. */
  at: Node | undefined;
  /** A base from a module that is not read. */
  foreign: Unknown | undefined;
  metaclass: Class | undefined;
  /** The attributes of its instances that the interpreter works out when they are asked for. */
  readonly computed = new Map<string, (self: Instance, at: Node) => Value>();

  constructor(name: string, bases: readonly Class[] = []) {
    super();
    this.name = name;
    const ancestors = bases.flatMap(({ lineage }) => lineage);
    this.lineage = [this, ...[...new Set(ancestors.reverse())].reverse()];
    this.foreign = bases.find(({ foreign }) => foreign)?.foreign;
    this.metaclass = bases.find(({ metaclass }) => metaclass)?.metaclass;
  }

  /** The class that supplies an attribute. */
  ownerOf(name: string): Class | undefined {
    return this.lineage.find(({ attributes }) => attributes.has(name));
  }
}

export class Instance extends Holder {
  readonly type: Class;
  readonly at: Node;
  /** The part of it that a foreign base class is responsible for. */
  foreign: Unknown | undefined;

  constructor(type: Class, at: Node) {
    super();
    this.type = type;
    this.at = at;
  }

  isA(type: Class): boolean {
    return this.type.lineage.includes(type);
  }
}

/** A function or a lambda of the program's. */
export class Routine extends Holder {
  readonly definition: Definition;
  readonly scope: Scope;
  readonly defaults: ReadonlyMap<string, Value>;
  binding: 'method' | 'staticmethod' | 'classmethod' | 'property' = 'method';
  /** The results so far, if `functools` caches them. */
  cache: { args: Value; result: Value }[] | undefined;
  /** A decorator that is not known, and is taken to change nothing. */
  decorator: Unknown | undefined;

  constructor(definition: Definition, scope: Scope, defaults: ReadonlyMap<string, Value>) {
    super();
    this.definition = definition;
    this.scope = scope;
    this.defaults = defaults;
  }
}

/** A function that the interpreter supplies. Where `run` gives undefined, the result is not known. */
export class Native {
  readonly run: (call: Call) => Value | undefined;
  /** For a bound method or a partial, the program's function that it calls. */
  readonly inner: Value | undefined;

  constructor(run: Native['run'], inner?: Value) {
    this.run = run;
    this.inner = inner;
  }
}

/** A value that only running the program could give. A module that is not read is one too. */
export class Unknown extends Holder {
  /** Its source. */
  readonly text: string;
  readonly at: Node;
  /** The unknown that it was worked out from. */
  origin: Unknown = this;
  /** The id of the choice that it stands for. */
  input: string | undefined;
  /** The dotted name that it was imported by. */
  path: string | undefined;
  /** What it is an attribute of. */
  member: { owner: Unknown; name: string } | undefined;
  /** The call that it came from. */
  result: { callee: Value; call: Call } | undefined;
  /** For text that is known in part, those parts, with `<name>` in each gap. */
  pattern: string | undefined;
  /** What the program's use of it has shown it to be. */
  role: Instance | undefined;

  constructor(text: string, at: Node) {
    super();
    this.text = text;
    this.at = at;
  }

  /** As it is shown inside text. */
  get placeholder(): string {
    const short = this.text.length > 30 ? this.text.replace(/(?<=^[\w.]*)[^\w.].*/, '…') : this.text;
    return this.pattern ?? `<${this.naming?.name ?? short.replace(/[%{}$<>]/g, '')}>`;
  }
}

export function isConstant(value: Value | undefined): value is Constant {
  return value === null || (typeof value !== 'object' && value !== undefined);
}

export function argumentOf({ args, keywords }: Call, position: number, keyword: string): Value | undefined {
  return position < args.length ? args[position] : keywords.get(keyword);
}

export function siteOf({ sites, at }: Call, position: number, keyword: string): Node {
  return sites?.get(position) ?? sites?.get(keyword) ?? at;
}

/** The same call, with more arguments before its own. */
export function withFirst(call: Call, ...first: Value[]): Call {
  const moved = [...(call.sites ?? [])].map(
    ([key, site]) => [typeof key === 'number' ? key + first.length : key, site] as const,
  );
  return { ...call, args: [...first, ...call.args], sites: new Map(moved) };
}
