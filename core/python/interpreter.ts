// Works out what a Python module would do, without running it. It has no way to a file, a process or a socket.
import { attributeOf } from './attributes.ts';
import { callValue } from './calls.ts';
import { valueOf } from './expressions.ts';
import {
  Exit,
  Raised,
  type Attempt,
  type Decider,
  type Jump,
  type Machine,
  type Observer,
} from './machine.ts';
import { Exhausted, type Run } from './run.ts';
import { Scope } from './scope.ts';
import { assignTo, runStatement } from './statements.ts';
import type { Expr, Node, Statement } from './syntax/nodes.ts';
import type { Source } from './syntax/source.ts';
import { Unknown, type Call, type Value } from './values.ts';

/** Expressions, blocks and calls together, well within Node's stack. */
const DEEPEST = 500;

export class Interpreter implements Machine {
  readonly source: Source;
  readonly run: Run;
  readonly globals = new Scope();
  readonly library: Machine['library'] = new Map();
  readonly bare = new Set<Value>();
  readonly attempts: Attempt[] = [];
  readonly entered = new Map<Node, number>();
  observer: Observer = { matters: () => false, imported() {}, called: () => undefined, touched() {} };
  statement: Statement | undefined;
  scope = this.globals;
  decider: Decider | undefined;
  unknowns = 0;
  readonly #modules = new Map<string, Unknown>();
  #depth = 0;

  constructor(source: Source, run: Run) {
    this.source = source;
    this.run = run;
  }

  follow(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof Exhausted || error instanceof Exit || error instanceof Raised)) throw error;
      if (error instanceof Exhausted) {
        const text =
          'The code is too long or too deep to follow from here on. The rest is taken to leave logging as it is.';
        this.run.note({ id: 'rest', kind: 'config', at: this.statement, text });
      }
      this.#depth = 0;
      this.attempts.length = 0;
      this.scope = this.globals;
      this.decider = undefined;
    }
  }

  evaluate(expr: Expr, scope: Scope): Value {
    return this.#within(() => valueOf(this, expr, scope));
  }

  execute(block: readonly Statement[], scope: Scope): Jump {
    for (const statement of block) {
      this.statement = statement;
      this.run.reached.add(statement);
      const jump = this.#within(() => runStatement(this, statement, scope));
      if (jump) return jump;
    }
    return undefined;
  }

  assign(target: Expr, value: Value, scope: Scope, site: Node): void {
    assignTo(this, target, value, scope, site);
  }

  call(callee: Value, call: Call): Value {
    this.run.spend(call.args.length + call.keywords.size);
    return this.#within(() => callValue(this, callee, call));
  }

  attribute(owner: Value, name: string, at: Node): Value | undefined {
    return attributeOf(this, owner, name, at);
  }

  imported(path: string, at: Node): Value {
    const known = this.library.get(path);
    if (typeof known === 'function') return known();
    if (known !== undefined) return known;
    if (path.length > 300) return this.unknown(at);
    if (!this.#modules.has(path)) {
      const text = at.kind === 'attribute' ? this.source.quote(at) : path.split('.').at(-1)!;
      this.#modules.set(path, Object.assign(new Unknown(text, at), { path }));
    }
    return this.#modules.get(path)!;
  }

  unknown(at: Node, ...from: (Value | undefined)[]): Unknown {
    this.run.spend(4);
    const unknown = new Unknown(this.source.quote(at), at);
    unknown.origin = from.find((value) => value instanceof Unknown)?.origin ?? unknown;
    return unknown;
  }

  #within<Result>(work: () => Result): Result {
    this.run.spend(1);
    if (this.#depth >= DEEPEST) throw new Exhausted();
    this.#depth++;
    try {
      return work();
    } finally {
      this.#depth--;
    }
  }
}
