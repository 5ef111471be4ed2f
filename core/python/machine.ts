// What the parts of the interpreter need of each other, and of whoever it reads for.
import type { Run } from './run.ts';
import type { Scope } from './scope.ts';
import type { Expr, Node, NodeOf, Statement } from './syntax/nodes.ts';
import type { Source } from './syntax/source.ts';
import type { Call, Instance, Unknown, Value } from './values.ts';

/** How a block ended, if not by reaching its end. */
export type Jump = { kind: 'break' | 'continue' } | { kind: 'return'; value: Value } | undefined;

/** The one that the program is read for. It says what matters, and hears of the code that is not read. */
export interface Observer {
  /** Whether running this code could change what the observer cares about. */
  matters(node: Node): boolean;
  imported(path: string, at: Node, isStar: boolean): void;
  /** Undefined leaves the result unknown. */
  called(callee: Unknown, call: Call): Value | undefined;
  /** An attribute of an unknown is about to be read, or set to a value. It may be given a role, or the attribute. */
  touched(owner: Unknown, name: string, at: Node, value?: Value): void;
}

/** While code is tried on made-up values, this takes the place of the run's questions about conditions. */
export type Decider = (condition: Unknown | Comparison) => boolean;

export interface Comparison {
  /** `==`, `is`, `in`, `<`, `<=`, `>` or `>=`. */
  readonly operator: string;
  readonly left: Value;
  readonly right: Value;
}

/** A `try` whose body is running. */
export interface Attempt {
  readonly statement: NodeOf<'try'>;
  readonly scope: Scope;
}

export interface Machine {
  readonly source: Source;
  readonly run: Run;
  readonly observer: Observer;
  readonly globals: Scope;
  /** By dotted name, what is known of other modules. Built-in names have no dot. */
  readonly library: Map<string, Value | (() => Value)>;
  /** The values of expressions that stand as statements. */
  readonly bare: Set<Value>;
  readonly attempts: Attempt[];
  /** How often each function has been entered. */
  readonly entered: Map<Node, number>;
  /** What is running. */
  statement: Statement | undefined;
  scope: Scope;
  decider: Decider | undefined;
  /** Goes up with each call and condition that is not known. */
  unknowns: number;

  /** Does work that may end the program or use up the run's steps. The latter leaves a caveat. */
  follow(work: () => void): void;
  evaluate(expr: Expr, scope: Scope): Value;
  execute(block: readonly Statement[], scope: Scope): Jump;
  assign(target: Expr, value: Value, scope: Scope, site: Node): void;
  call(callee: Value, call: Call): Value;
  /** Undefined if it is known to have none. */
  attribute(owner: Value, name: string, at: Node): Value | undefined;
  /** What a dotted name stands for. */
  imported(path: string, at: Node): Value;
  /** A value that is not known. It is worked out from the first unknown among `from`. */
  unknown(at: Node, ...from: (Value | undefined)[]): Unknown;
}

/** A Python exception on its way to an `except`. */
export class Raised extends Error {
  /** Its class and those above it. */
  readonly types: readonly string[];
  readonly value: Instance | Unknown;

  constructor(types: readonly string[], value: Instance | Unknown) {
    super();
    this.types = types;
    this.value = value;
  }
}

/** The program has ended itself. */
export class Exit extends Error {}
