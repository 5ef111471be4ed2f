import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { evaluateExpression } from '../../../core/python/library/expression.ts';
import { parseModule } from '../../../core/python/syntax/parse.ts';
import { python } from '../../fixtures/python.ts';
import { randomFrom } from '../../fixtures/random.ts';

test('modules of the standard library parse, with as many statements as CPython finds', () => {
  const script = `
import ast, importlib.util, json
paths = [importlib.util.find_spec(name).origin for name in 'logging logging.config logging.handlers contextlib dataclasses traceback fractions asyncio.tasks'.split()]
print(json.dumps([[path, len(ast.parse(open(path, encoding='utf-8').read()).body)] for path in paths]))`;
  for (const [path, count] of python(script))
    expect(parseModule(readFileSync(path, 'utf8')).body, path).toHaveLength(count);
});

test.each([
  'def f():\n    yield\n    x = (yield)',
  'x = 1. + 2.e3',
  'with a as (b, c), d as e.f:\n    pass',
  'with (\n    a as b,  # first\n    c,\n):\n    x = 1\n    y = 2',
  'match x:\n    case A():\n        pass\n    case [] | {}:\n        pass',
  'match a, b:\n    case 1, 2: pass',
  '@a[0].b\ndef f(): pass',
  'f = lambda a, /, b,: 1',
  'for x in *a, *b: pass',
  'def f[T = int](*args: *Ts): pass',
  'x = t"{a}"; print = 1',
  'try: pass\nexcept A, B, C: pass',
  'print "a", b\nprint\nexec "x"\ny = ur"a" + `1`',
  'for a in b:\n    pass\nprint "done"',
  '\f\nx = 1',
])('valid code that the grammar lacks does not stop the reading: %j', (code) => {
  expect(parseModule(`${code}\nlast = 1`).body.at(-1)).toMatchObject({
    kind: 'assign',
    targets: [{ name: 'last' }],
  });
});

test.each([
  ['a = 1\nb = f(1,\nc = 2\nd = 3', 2, '`(` is never closed.'],
  ['a = 1\nb = 2)', 2, '`)` is never opened.'],
  ["a = 1\nb = 'text\nc = 2", 2, 'a string is never closed.'],
  ['a = """text\n\nc = 2', 1, 'a string is never closed.'],
  ['if a\n    pass', 1, 'the statement ends too soon.'],
  ['a = 1\n    b = 2', 2, 'wrongly indented.'],
  ["d = {\n  'a': 1\n  'b': 2,\n}", 3, 'is unexpected'],
  ['a = 1\nf() = 2', 2, '`f()` cannot be assigned to.'],
  ['try:\n    pass\nx = 1', 1, '`try` needs an `except` or a `finally`.'],
])('a syntax error has its line: %j', (code, line, message) => {
  expect(() => parseModule(code)).toThrow(
    expect.objectContaining({ line, message: expect.stringContaining(message) }),
  );
});

test('random expressions have the values that CPython gives them', () => {
  const { pick, below } = randomFrom(5);
  const number = (depth) =>
    depth === 0
      ? String(below(4))
      : pick(
          () =>
            `${number(depth - 1)} ${pick('+', '-', '*', '<', '==', '>=', 'and', 'or', '!=')} ${number(depth - 1)}`,
          () => `(not ${number(depth - 1)})`,
          () => `(${number(depth - 1)} if ${number(depth - 1)} else ${number(depth - 1)})`,
          () => `(${number(depth - 1)} ${pick('in', 'not in')} [${number(0)}, 2])`,
          () => `len(${text(depth - 1)})`,
        )();
  const text = (depth) =>
    depth === 0
      ? pick("'a.b'", '"%(x)s"', "r'\\n'", "' \\x41'")
      : pick(
          () => `${text(depth - 1)}.${pick('upper()', 'strip()', "split('.')[-1]", "replace('a', 'bb')")}`,
          () => `('%-3s|%03d' % (${text(depth - 1)}, ${number(depth - 1)}))`,
          () => `'{1}{{{a!r:>7}}}{0}'.format(${number(0)}, ${text(depth - 1)}, a=${text(0)})`,
          () => `'-'.join([x[1:] for x in (${text(depth - 1)}, 'cd') if x])`,
          () => `f'{${number(0)}:02d}{{}}{"q"!r}'`,
        )();
  const sources = Array.from({ length: 400 }, (_, index) => (index % 2 ? text(3) : number(3)));
  const values = python(
    'import json, sys; print(json.dumps([eval(s) for s in json.load(sys.stdin)]))',
    sources,
  );
  for (const [index, source] of sources.entries())
    expect(JSON.stringify(evaluateExpression(source)?.value), source).toBe(JSON.stringify(values[index]));
});
