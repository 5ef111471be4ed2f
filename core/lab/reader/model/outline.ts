// What can be told of a module without following it: which of its code could set logging up.
import {
  childrenOf,
  lastName,
  nodesIn,
  type Definition,
  type Expr,
  type Node,
} from '../../../python/syntax/nodes.ts';
import type { Module } from '../../../python/syntax/parse.ts';

const INSTALLS = /^(?:basicConfig|dictConfig|fileConfig|addHandler)$/;
const ADJUSTS =
  /^(?:removeHandler|setLevel|setFormatter|addFilter|removeFilter|addLevelName|setLoggerClass|setLogRecordFactory)$/;
const CONSTRUCTORS = /^__(?:init|new|post_init)__$/;

export class Outline {
  readonly module: Module;
  readonly nodes: readonly Node[];
  /** The calls and statements that change logging themselves. */
  readonly sites: Node[] = [];
  /** The dotted names that it imports. */
  readonly imports: string[];
  readonly hasMainGuard: boolean;
  /** Whether it passes a dictionary to logging anywhere. */
  readonly appliesDictionary: boolean;
  readonly #parents = new Map<Node, Node>();
  /** The calls, by the last name of what they call. */
  readonly #callers = new Map<string, Node[]>();
  readonly #aliases = new Map<string, string>();
  readonly #matters: Set<Node>;
  readonly #installs: Set<Node>;

  constructor(module: Module) {
    this.module = module;
    this.nodes = nodesIn(module.body);
    const imports = this.nodes.flatMap((node) => (node.kind === 'import' ? node.imports : []));
    this.imports = imports.map(({ path }) => path);
    for (const { name, bound } of imports) this.#aliases.set(name, bound);

    const installers: Node[] = [];
    for (const node of this.nodes) for (const child of childrenOf(node)) this.#parents.set(child, node);
    for (const node of this.nodes) {
      if (node.kind === 'call') {
        const name = this.#calleeOf(node.callee, node);
        if (!this.#callers.has(name)) this.#callers.set(name, []);
        this.#callers.get(name)!.push(node);
      }
      const effect = this.#effectOf(node);
      if (effect && node.kind !== 'dict') this.sites.push(node);
      if (effect === 'installs') installers.push(node);
    }
    this.#installs = this.#leadingTo(installers);
    this.#matters = this.#leadingTo([...this.sites, ...installers]);
    this.hasMainGuard = this.nodes.some((node) => this.isMainGuard(node));
    this.appliesDictionary = this.sites.some(
      (site) => site.kind === 'call' && /dictConfig$|^uvicorn\./.test(this.#pathOf(site.callee)),
    );
  }

  /** Whether it holds a site, or calls a function that does. */
  matters(node: Node): boolean {
    return this.#matters.has(node);
  }

  /** As `matters`, for the sites that can add a handler. */
  installs(node: Node): boolean {
    return this.#installs.has(node);
  }

  parentOf(node: Node): Node | undefined {
    return this.#parents.get(node);
  }

  /** The node and what it is in, innermost first. */
  around(node: Node): Node[] {
    const nodes = [node];
    for (let parent; (parent = this.#parents.get(nodes.at(-1)!));) nodes.push(parent);
    return nodes;
  }

  isMainGuard(node: Node): boolean {
    return (
      node.kind === 'branch' &&
      node.test !== undefined &&
      /^__name__ *(?:==|in) *\(?["']__main__/.test(this.module.source.quote(node.test))
    );
  }

  /** What a function is called by: a constructor by its class's name. */
  nameOf(definition: Definition): string {
    const parent = this.#parents.get(definition);
    return parent?.kind === 'class' && CONSTRUCTORS.test(definition.name) ? parent.name : definition.name;
  }

  /** The calls that may be to it, going by their names, other than from its namesakes or when run as a script. */
  callsTo(definition: Definition): Node[] {
    const name = this.nameOf(definition);
    const isMethod = this.#parents.get(definition)?.kind === 'class' && name === definition.name;
    const isOutside = (node: Node) =>
      !this.isMainGuard(node) && !(node.kind === 'def' && this.nameOf(node) === name);
    const fits = (call: Node) => call.kind === 'call' && (call.callee.kind === 'attribute') === isMethod;
    return (this.#callers.get(name) ?? [])
      .slice(0, 100)
      .filter((call) => fits(call) && this.around(call).every(isOutside));
  }

  /** The last name of what is called. In a class, `cls(...)` calls that class. */
  #calleeOf(callee: Expr, call: Node): string {
    const isOwnClass = callee.kind === 'name' && callee.name === 'cls';
    const type = isOwnClass ? this.around(call).find((node) => node.kind === 'class') : undefined;
    return type?.name ?? lastName(callee);
  }

  /** `logging.config.dictConfig`, whatever it was imported as. */
  #pathOf(node: Node): string {
    if (node.kind === 'name') return this.#aliases.get(node.name) ?? node.name;
    return node.kind === 'attribute' ? `${this.#pathOf(node.owner)}.${node.name}` : '';
  }

  #effectOf(node: Node): 'installs' | 'adjusts' | undefined {
    if (node.kind === 'dict') {
      const keys = node.entries.map(({ key }) => key?.kind === 'constant' && key.value);
      return keys.includes('version') && (keys.includes('handlers') || keys.includes('loggers'))
        ? 'installs'
        : undefined;
    }
    if (node.kind === 'call') {
      const path = this.#pathOf(node.callee);
      const name = path.split('.').at(-1)!;
      if (INSTALLS.test(name) || /^uvicorn\.(?:run|Config)$|\.handlers\.(?:append|extend|insert)$/.test(path))
        return 'installs';
      return ADJUSTS.test(name) ||
        /^logging\.disable$|\.(?:handlers|filters)\.(?:clear|pop|remove)$/.test(path)
        ? 'adjusts'
        : undefined;
    }
    const targets =
      node.kind === 'assign' || node.kind === 'delete'
        ? node.targets
        : node.kind === 'update'
          ? [node.target]
          : [];
    const paths = targets.map((target) => this.module.source.quote(target));
    if (paths.some((path) => /(?:log|root).*\.handlers(?:\[.*\])?$/i.test(path))) return 'installs';
    return paths.some((path) =>
      /\.propagate$|(?:log|root|handler).*\.(?:disabled|level|converter)$/i.test(path),
    )
      ? 'adjusts'
      : undefined;
  }

  #leadingTo(sites: readonly Node[]): Set<Node> {
    const found = new Set(sites);
    const names = new Set<string>();
    // A set's loop also visits what is added on the way.
    for (const node of found) {
      const parent = this.#parents.get(node);
      if (parent) found.add(parent);
      if (node.kind !== 'def' || names.has(this.nameOf(node))) continue;
      names.add(this.nameOf(node));
      for (const call of this.#callers.get(this.nameOf(node)) ?? []) found.add(call);
    }
    return found;
  }
}
