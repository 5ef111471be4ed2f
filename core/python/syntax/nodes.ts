// Python's syntax, as far as the interpreter tells its forms apart.

/** Offsets in the source. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export type Constant = string | number | boolean | null;

export type Expr = Span &
  (
    | { kind: 'constant'; value: Constant }
    | { kind: 'name'; name: string }
    /** An f-string, and a `{value!r:spec}` in one. */
    | { kind: 'text'; parts: Expr[] }
    | { kind: 'field'; value: Expr; isRepr: boolean; spec: Expr | undefined }
    | { kind: 'list'; type: 'list' | 'tuple' | 'set'; items: Expr[] }
    | { kind: 'dict'; entries: Entry[] }
    | { kind: 'star'; value: Expr }
    | { kind: 'comprehension'; isSet: boolean; key: Expr | undefined; item: Expr; clauses: Clause[] }
    | { kind: 'attribute'; owner: Expr; name: string }
    | { kind: 'item'; owner: Expr; key: Expr }
    | { kind: 'slice'; bounds: (Expr | undefined)[] }
    | { kind: 'call'; callee: Expr; args: Argument[] }
    | { kind: 'unary'; operator: string; value: Expr }
    | { kind: 'binary'; operator: string; left: Expr; right: Expr }
    | { kind: 'logical'; operator: 'and' | 'or'; operands: Expr[] }
    | { kind: 'compare'; operators: string[]; operands: Expr[] }
    | { kind: 'conditional'; test: Expr; yes: Expr; no: Expr }
    | { kind: 'lambda'; definition: Definition }
    | { kind: 'named'; name: string; value: Expr }
    | { kind: 'yield'; value: Expr | undefined }
    /** Valid Python whose value is never worked out, such as bytes. */
    | { kind: 'opaque' }
  );

/** Without a key, it is `**value`. */
export type Entry = Span & { kind: 'entry'; key: Expr | undefined; value: Expr };
/** `name` is a keyword, `*` or `**`. */
export type Argument = Span & { kind: 'argument'; name: string | undefined; value: Expr };
/** `for target in value`, or with no target, `if value`. */
export type Clause = Span & { kind: 'clause'; target: Expr | undefined; value: Expr };
/** `stars` is `*` or `**`. A bare `*` has no name. */
export type Parameter = Span & { kind: 'parameter'; name: string; stars: string; value: Expr | undefined };
/** An `if`, `elif` or `except` with its block. `name` is that of `except … as`. */
export type Branch = Span & { kind: 'branch'; test: Expr | undefined; name?: string; body: Statement[] };
export type Definition = Span & {
  kind: 'def';
  name: string;
  parameters: Parameter[];
  body: Statement[];
  decorators: Expr[];
};

/** `path` is what is imported, and `bound` the part of it that `name` then stands for. */
export interface Import {
  readonly name: string;
  readonly path: string;
  readonly bound: string;
}

export type Statement =
  | Definition
  | (Span &
      (
        | { kind: 'expression'; value: Expr }
        /** An annotation alone has no value. */
        | { kind: 'assign'; targets: Expr[]; value: Expr | undefined; isAnnotated: boolean }
        | { kind: 'update'; operator: string; target: Expr; value: Expr }
        | { kind: 'delete'; targets: Expr[] }
        | { kind: 'return' | 'raise'; value: Expr | undefined }
        | { kind: 'pass' | 'break' | 'continue' }
        | { kind: 'import'; imports: Import[] }
        | { kind: 'global' | 'nonlocal'; names: string[] }
        | { kind: 'if'; branches: Branch[] }
        | { kind: 'while'; test: Expr; body: Statement[]; otherwise: Statement[] }
        | { kind: 'for'; target: Expr; value: Expr; body: Statement[]; otherwise: Statement[] }
        | { kind: 'try'; body: Statement[]; handlers: Branch[]; otherwise: Statement[]; last: Statement[] }
        | { kind: 'with'; items: Clause[]; body: Statement[] }
        | { kind: 'class'; name: string; bases: Argument[]; body: Statement[]; decorators: Expr[] }
      ));

export type Node = Expr | Statement | Entry | Argument | Clause | Parameter | Branch;
export type NodeOf<Kind extends Node['kind']> = Node & { kind: Kind };

export function childrenOf(node: Node): Node[] {
  return Object.values(node)
    .flat()
    .filter((value): value is Node => typeof value === 'object' && value !== null && 'kind' in value);
}

/** The nodes and all that is in them, parents first. `enters` may keep the walk out of a node. */
export function nodesIn(nodes: readonly Node[], enters: (node: Node) => boolean = () => true): Node[] {
  const found: Node[] = [];
  const waiting = nodes.toReversed();
  for (let node; (node = waiting.pop());) {
    found.push(node);
    if (enters(node)) for (const child of childrenOf(node).reverse()) waiting.push(child);
  }
  return found;
}

/** `c` of `a.b.c`. Empty for what is no name. */
export function lastName(node: Node | undefined): string {
  return node?.kind === 'name' || node?.kind === 'attribute' ? node.name : '';
}
