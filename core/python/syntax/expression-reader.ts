// From Lezer's expressions to the interpreter's.
import { conditionOf, isCondition } from './conditions.ts';
import { spanOf, split, type Twig } from './lezer-tree.ts';
import type { Argument, Clause, Entry, Expr, Parameter, Span, Statement } from './nodes.ts';
import type { Source } from './source.ts';
import { stringOf } from './strings.ts';

/** A longer chain of operators or attributes is valid, but its value is not worked out. */
const DEEPEST = 150;
const LISTS = { TupleExpression: 'tuple', ArrayExpression: 'list', SetExpression: 'set' } as const;

export class ExpressionReader {
  readonly #source: Source;
  readonly #unread: readonly Span[];
  #depth = 0;

  constructor(source: Source, unread: readonly Span[]) {
    this.#source = source;
    this.#unread = unread;
  }

  /** One value, or a tuple if there is a comma among the twigs. */
  readonly valueOf = (twigs: Twig[]): Expr => {
    if (!twigs.some(({ name }) => name === ',')) return this.#starred(twigs);
    return { kind: 'list', type: 'tuple', items: this.listOf(twigs), ...spanOf(twigs) };
  };

  listOf(twigs: Twig[]): Expr[] {
    return split(twigs, ',').map((group) => this.#starred(group));
  }

  argumentsOf({ children }: Twig): Argument[] {
    const inner = children.slice(1, -1);
    if (inner.some(({ name }) => name === 'for'))
      return [
        {
          kind: 'argument',
          name: undefined,
          value: this.#comprehension(inner, spanOf(inner)),
          ...spanOf(inner),
        },
      ];
    return split(inner, ',').map((group) => {
      const word = group.length > 1 ? this.#source.slice(group[0]!) : undefined;
      const value = this.of(group.at(-1)!);
      if (group.length < 3 || this.#source.slice(group[1]!) === '=')
        return { kind: 'argument', name: word, value, ...spanOf(group) };
      const named: Expr = { kind: 'named', name: word!, value, ...spanOf(group) };
      return { kind: 'argument', name: undefined, value: named, ...spanOf(group) };
    });
  }

  parametersOf(list: Twig | undefined): Parameter[] {
    const inner = list?.children.filter(({ name }) => !/^(?:[()]|TypeDef)$/.test(name)) ?? [];
    // The `/` after positional parameters has no twig.
    return split(inner, ',')
      .filter((group) => group.length > 0)
      .map((group) => {
        const stars = group[0]!.name.startsWith('*') ? group[0]!.name : '';
        const name = group[stars ? 1 : 0];
        const value = group.length === 3 ? this.of(group[2]!) : undefined;
        return {
          kind: 'parameter',
          name: name ? this.#source.slice(name) : '',
          stars,
          value,
          ...spanOf(group),
        };
      });
  }

  readonly of = (twig: Twig): Expr => {
    this.#depth++;
    const value = this.#depth > DEEPEST ? undefined : this.#read(twig);
    this.#depth--;
    return value ?? { kind: 'opaque', from: twig.from, to: twig.to };
  };

  #starred(group: Twig[]): Expr {
    const value = this.of(group.at(-1)!);
    return group.length > 1 ? { kind: 'star', value, ...spanOf(group) } : value;
  }

  #read(twig: Twig): Expr | undefined {
    const { name, children, from, to } = twig;
    const span = { from, to };
    const text = (own: Span = twig) => this.#source.slice(own);
    const child = (index: number) => this.of(children.at(index)!);
    const inner = children.slice(1, -1);
    if (isCondition(twig)) return conditionOf(twig, this.#source, this.of);
    if (name.endsWith('ComprehensionExpression'))
      return this.#comprehension(inner, span, name.startsWith('Set'));
    switch (name) {
      case 'VariableName': {
        const unread = to - from === 1 && this.#unread.find((own) => own.from <= from && from < own.to);
        if (unread) return { kind: 'opaque', from: unread.from, to: unread.to };
        return text() === 'yield'
          ? { kind: 'yield', value: undefined, ...span }
          : { kind: 'name', name: text(), ...span };
      }
      case 'Number': {
        const value = Number(text().replace(/_|[lL]$/g, ''));
        return Number.isNaN(value) ? undefined : { kind: 'constant', value, ...span };
      }
      case 'Boolean':
      case 'None':
        return { kind: 'constant', value: name === 'None' ? null : text() === 'True', ...span };
      case 'String':
      case 'FormatString':
      case 'ContinuedString':
        return stringOf(twig, this.#source, this.valueOf);
      case 'ParenthesizedExpression':
        return this.#starred(inner);
      case 'AwaitExpression':
        return child(1);
      case 'TupleExpression':
      case 'ArrayExpression':
      case 'SetExpression':
        return { kind: 'list', type: LISTS[name], items: this.listOf(inner), ...span };
      case 'DictionaryExpression':
        return { kind: 'dict', entries: split(inner, ',').map((group) => this.#entry(group)), ...span };
      case 'CallExpression':
        return { kind: 'call', callee: child(0), args: this.argumentsOf(children[1]!), ...span };
      case 'MemberExpression':
        return children.at(-1)!.name === 'PropertyName'
          ? { kind: 'attribute', owner: child(0), name: text(children.at(-1)), ...span }
          : { kind: 'item', owner: child(0), key: this.valueOf(children[1]!.children.slice(1, -1)), ...span };
      case 'Slice': {
        const bounds = split(children, ':').map(([bound]) => bound && this.of(bound));
        return { kind: 'slice', bounds, ...span };
      }
      case 'UnaryExpression':
        return { kind: 'unary', operator: text(children[0]), value: child(1), ...span };
      case 'BinaryExpression':
        return { kind: 'binary', operator: text(children[1]), left: child(0), right: child(2), ...span };
      case 'ConditionalExpression':
        return { kind: 'conditional', yes: child(0), test: child(2), no: child(4), ...span };
      case 'NamedExpression':
        return { kind: 'named', name: text(children[0]), value: child(2), ...span };
      case 'YieldExpression':
      case 'YieldStatement':
        // `yield from items` gives what `yield *items` would, if there were such a thing.
        return { kind: 'yield', value: this.valueOf(children.slice(1)), ...span };
      case 'LambdaExpression': {
        const parameters = this.parametersOf(children.find((own) => own.name === 'ParamList'));
        const body: Statement[] = [{ kind: 'return', value: child(-1), ...span }];
        return {
          kind: 'lambda',
          definition: { kind: 'def', name: 'lambda', parameters, body, decorators: [], ...span },
          ...span,
        };
      }
      default:
        return undefined;
    }
  }

  #entry(group: Twig[]): Entry {
    const key = group.length === 3 ? this.of(group[0]!) : undefined;
    return { kind: 'entry', key, value: this.of(group.at(-1)!), ...spanOf(group) };
  }

  #comprehension(twigs: Twig[], span: Span, isSet = false): Expr {
    const groups: Twig[][] = [[]];
    for (const twig of twigs) {
      if (twig.name === 'for' || twig.name === 'if') groups.push([]);
      else if (twig.name !== 'async') groups.at(-1)!.push(twig);
    }
    const [head = [], ...rest] = groups;
    const clauses = rest.map((group): Clause => {
      const [target, value] = split(group, 'in');
      return {
        kind: 'clause',
        target: value && this.valueOf(target!),
        value: this.of((value ?? target)![0]!),
        ...spanOf(group),
      };
    });
    const key = head[1]?.name === ':' ? this.of(head[0]!) : undefined;
    return { kind: 'comprehension', isSet, key, item: this.of(head.at(-1)!), clauses, ...span };
  }
}
