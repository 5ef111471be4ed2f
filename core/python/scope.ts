import type { Class, List, Value } from './values.ts';

/** The variables of a module, a class body or one call. */
export class Scope {
  readonly variables = new Map<string, Value>();
  readonly parent: Scope | undefined;
  /** The names that `global` and `nonlocal` have given to another scope. */
  readonly elsewhere = new Map<string, Scope>();
  /** In a class body, the class. Its methods need it for `super()`. */
  type: Class | undefined;
  /** In a call, its first argument. */
  self: Value | undefined;
  /** What a generator has yielded. It is run to its end at once. */
  yielded: List | undefined;

  constructor(parent?: Scope) {
    this.parent = parent;
  }

  get module(): Scope {
    return this.parent?.module ?? this;
  }

  /** The scope whose variable a name is. A class's body is not seen from its methods. */
  holderOf(name: string): Scope | undefined {
    if (this.elsewhere.has(name)) return this.elsewhere.get(name);
    if (this.variables.has(name)) return this;
    let outer = this.parent;
    while (outer?.type) outer = outer.parent;
    return outer?.holderOf(name);
  }

  get(name: string): Value | undefined {
    return this.holderOf(name)?.variables.get(name);
  }

  set(name: string, value: Value): void {
    (this.elsewhere.get(name) ?? this).variables.set(name, value);
  }
}
