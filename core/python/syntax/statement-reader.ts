// From Lezer's statements to the interpreter's.
import type { ExpressionReader } from './expression-reader.ts';
import { importsOf } from './imports.ts';
import { spanOf, split, type Twig } from './lezer-tree.ts';
import { matchBranches } from './match-branches.ts';
import type { Branch, Clause, Expr, Statement } from './nodes.ts';
import { PythonSyntaxError, type Source } from './source.ts';

/** As in CPython. */
const DEEPEST_BLOCK = 100;

/** One keyword of a compound statement, with what follows it. */
interface Part {
  readonly word: string;
  readonly head: Twig[];
  readonly branch: Branch;
}

export class StatementReader {
  readonly #source: Source;
  readonly #expressions: ExpressionReader;
  #depth = 0;

  constructor(source: Source, expressions: ExpressionReader) {
    this.#source = source;
    this.#expressions = expressions;
  }

  readonly blockOf = (twigs: Twig[]): Statement[] => {
    if (++this.#depth > DEEPEST_BLOCK) throw this.#fault(twigs[0]!, 'blocks are nested too deeply.');
    this.#checkIndents(twigs.filter(({ name }) => name !== ':'));
    const block = twigs
      .flatMap((twig) => (twig.name === 'StatementGroup' ? twig.children : twig))
      .filter(({ name }) => name !== ':' && name !== ';')
      .map((twig) => this.#statement(twig));
    this.#depth--;
    return block;
  };

  #statement(twig: Twig, decorators: Expr[] = []): Statement {
    const { valueOf, of } = this.#expressions;
    const children = twig.children.filter(({ name }) => name !== 'async');
    const rest = children.slice(1);
    const child = (name: string) => children.find((own) => own.name === name);
    const parts = this.#partsOf(children);
    const blockAfter = (word: string) => parts.find((part) => part.word === word)?.branch.body ?? [];
    const body = parts[0]?.branch.body ?? [];
    const span = { from: twig.from, to: parts.at(-1)?.branch.to ?? children.at(-1)?.to ?? twig.to };
    switch (twig.name) {
      case 'ExpressionStatement':
        return { kind: 'expression', value: valueOf(children), ...span };
      case 'YieldStatement':
        return { kind: 'expression', value: of(twig), ...span };
      case 'AssignStatement': {
        const sides = split(
          children.filter(({ name }) => name !== 'TypeDef'),
          'AssignOp',
        ).map(valueOf);
        const value = sides.length > 1 ? sides.pop() : undefined;
        const targets = sides.map(this.#target);
        return { kind: 'assign', targets, value, isAnnotated: child('TypeDef') !== undefined, ...span };
      }
      case 'UpdateStatement': {
        const [target, value] = split(children, 'UpdateOp').map(valueOf);
        const operator = this.#source.slice(child('UpdateOp')!).slice(0, -1);
        return { kind: 'update', operator, target: this.#target(target!), value: value!, ...span };
      }
      case 'DeleteStatement':
        return { kind: 'delete', targets: this.#expressions.listOf(rest), ...span };
      case 'ReturnStatement':
        return { kind: 'return', value: rest[0] && valueOf(rest), ...span };
      case 'RaiseStatement':
        return { kind: 'raise', value: rest[0] && of(rest[0]), ...span };
      case 'BreakStatement':
      case 'ContinueStatement':
        return { kind: child('break') ? 'break' : 'continue', ...span };
      case 'ImportStatement':
        return { kind: 'import', imports: importsOf(this.#source.code.slice(twig.from, twig.to)), ...span };
      case 'ScopeStatement': {
        const names = split(rest, ',').map(([name]) => this.#source.slice(name!));
        return { kind: child('global') ? 'global' : 'nonlocal', names, ...span };
      }
      case 'IfStatement': {
        const bare = parts.find(({ word, head }) => word === 'elif' && head.length === 0);
        if (bare) throw this.#fault(bare.branch, '`elif` needs a condition.');
        const branches = parts.map(({ head, branch }) => ({ ...branch, test: head[0] && of(head[0]) }));
        return { kind: 'if', branches, ...span };
      }
      case 'MatchStatement':
        return { kind: 'if', branches: matchBranches(twig, this.#source, of, this.blockOf), ...span };
      case 'WhileStatement':
        return { kind: 'while', test: of(rest[0]!), body, otherwise: blockAfter('else'), ...span };
      case 'ForStatement': {
        const [target, value] = split(parts[0]!.head, 'in').map(valueOf);
        return { kind: 'for', target: target!, value: value!, body, otherwise: blockAfter('else'), ...span };
      }
      case 'TryStatement': {
        if (parts.length === 1) throw this.#fault(twig, '`try` needs an `except` or a `finally`.');
        const handlers = parts.filter(({ word }) => word === 'except').map((part) => this.#handler(part));
        return {
          kind: 'try',
          body,
          handlers,
          otherwise: blockAfter('else'),
          last: blockAfter('finally'),
          ...span,
        };
      }
      case 'WithStatement': {
        const head = parts[0]!.head.filter(({ name }) => name !== '(' && name !== ')');
        const items = split(head, ',').map((group): Clause => ({
          kind: 'clause',
          value: of(group[0]!),
          target: group[2] && of(group[2]),
          ...spanOf(group),
        }));
        return { kind: 'with', items, body, ...span };
      }
      case 'FunctionDefinition': {
        const parameters = this.#expressions.parametersOf(child('ParamList'));
        return { kind: 'def', name: this.#source.slice(rest[0]!), parameters, body, decorators, ...span };
      }
      case 'ClassDefinition': {
        const bases = child('ArgList') ? this.#expressions.argumentsOf(child('ArgList')!) : [];
        return { kind: 'class', name: this.#source.slice(rest[0]!), bases, body, decorators, ...span };
      }
      case 'DecoratedStatement':
        return this.#statement(
          children.at(-1)!,
          children.slice(0, -1).map((own) => this.#decorator(own)),
        );
      default:
        return { kind: 'pass', ...span };
    }
  }

  /** The grammar lets a statement be indented further than the one before it. */
  #checkIndents(twigs: Twig[]): void {
    const { text } = this.#source;
    const widthAt = ({ from }: Twig) => {
      const indent = text.slice(text.lastIndexOf('\n', from - 1) + 1, from).replace(/.*\f/, '');
      return Array.from(indent).reduce(
        (width, mark) => (mark === '\t' ? width + 8 - (width % 8) : width + 1),
        0,
      );
    };
    const first = twigs.length > 1 ? widthAt(twigs[0]!) : 0;
    const odd = twigs.slice(1).find((twig) => widthAt(twig) !== first);
    if (odd) throw this.#fault(odd, 'the line is wrongly indented.');
  }

  #partsOf(children: Twig[]): Part[] {
    let start = 0;
    return children.flatMap((twig, index): Part | [] => {
      if (twig.name !== 'Body') return [];
      const [keyword, ...head] = children.slice(start, index);
      const body = this.blockOf(twig.children);
      start = index + 1;
      const branch: Branch = {
        kind: 'branch',
        test: undefined,
        body,
        from: keyword!.from,
        to: body.at(-1)!.to,
      };
      return { word: keyword!.name, head, branch };
    });
  }

  #handler({ head, branch }: Part): Branch {
    const [type, , name] = head.filter((twig) => twig.name !== '*');
    return { ...branch, test: type && this.#expressions.of(type), name: name && this.#source.slice(name) };
  }

  #decorator({ children }: Twig): Expr {
    const [first, ...rest] = children.filter(({ name }) => name === 'VariableName' || name === 'ArgList');
    return rest.slice(0, 20).reduce(
      (owner: Expr, twig): Expr =>
        twig.name === 'ArgList'
          ? {
              kind: 'call',
              callee: owner,
              args: this.#expressions.argumentsOf(twig),
              ...spanOf([owner, twig]),
            }
          : { kind: 'attribute', owner, name: this.#source.slice(twig), ...spanOf([owner, twig]) },
      this.#expressions.of(first!),
    );
  }

  readonly #target = (target: Expr): Expr => {
    if (/^(?:name|attribute|item|list|star|opaque)$/.test(target.kind)) return target;
    throw this.#fault(target, `\`${this.#source.quote(target)}\` cannot be assigned to.`);
  };

  #fault({ from }: { from: number }, reason: string): PythonSyntaxError {
    return new PythonSyntaxError(this.#source, from, reason);
  }
}
