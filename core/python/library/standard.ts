// The parts of the standard library that set-up code uses to spell paths and put configs together.
import { basename, dirname, extname } from 'node:path';
import { Exit, type Machine } from '../machine.ts';
import { asPath, joinedPath } from '../paths.ts';
import { textOf } from '../text.ts';
import { Class, Dict, Instance, List, Native, Path, withFirst, type Call, type Value } from '../values.ts';
import { addBuiltins } from './builtins.ts';
import { define } from './define.ts';
import { addEnvironment } from './environment.ts';
import { addReflection } from './reflection.ts';

export function addStandardLibrary(machine: Machine): void {
  addBuiltins(machine);
  addReflection(machine);
  addEnvironment(machine);

  const same = ({ args: [value] }: Call) => textOf(value) ?? value;
  const onText =
    (change: (text: string) => Value) =>
    ({ args: [value] }: Call) =>
      textOf(value) === undefined ? undefined : change(textOf(value)!);
  const exit = () => {
    throw new Exit();
  };
  const copyOf = (value: Value, depth: number): Value => {
    machine.run.spend(1);
    if (depth === 0) return value;
    const { at, doubt, sites } = value instanceof List || value instanceof Dict ? value : new List();
    const inner = (item: Value) => copyOf(item, depth - 1);
    const marks = { at, doubt, sites: new Map(sites) };
    if (value instanceof List) return Object.assign(new List(value.items.map(inner), value.type), marks);
    return value instanceof Dict
      ? Object.assign(new Dict([...value.entries].map(([key, item]) => [key, inner(item)])), marks)
      : value;
  };
  const copier =
    (depth: number) =>
    ({ args: [value = null], at }: Call) =>
      value instanceof Instance
        ? machine.call(machine.imported('copy()', at), { at, args: [value], keywords: new Map() })
        : copyOf(value, depth);

  define(machine, 'os', {
    'path.join': ({ args, at }) => joinedPath(machine, args, at),
    'path.abspath path.realpath path.normpath path.expanduser fspath': same,
    'path.dirname': onText((text) =>
      /^\.\.?$/.test(text) ? `${text}/..` : /[\\/]/.test(text) ? dirname(`${text}x`) : '',
    ),
    'path.basename': onText(basename),
    'path.split': onText((text) => new List([dirname(text), basename(text)], 'tuple')),
    'path.splitext': onText(
      (text) => new List([text.slice(0, text.length - extname(text).length), extname(text)], 'tuple'),
    ),
    getcwd: () => '.',
    _exit: exit,
  });
  const path = new Class('Path');
  path.set('__new__', new Native(({ args, at }) => asPath(joinedPath(machine, args.slice(1), at))));
  path.set('cwd', new Native(() => new Path('.')));
  path.set('home', new Native(() => new Path('~')));
  define(machine, 'sys', { exit });
  define(machine, 'copy', { copy: copier(1), deepcopy: copier(20) });
  define(machine, 'typing', { cast: ({ args }) => args[1] });
  define(machine, 'dataclasses', {
    field: ({ keywords, at }) =>
      keywords.has('default_factory')
        ? machine.call(keywords.get('default_factory')!, { at, args: [], keywords: new Map() })
        : keywords.get('default'),
  });
  define(machine, 'functools', {
    partial: ({ args: [inner = null, ...args], keywords }) =>
      new Native(
        (call) =>
          machine.call(inner, {
            ...withFirst(call, ...args),
            keywords: new Map([...keywords, ...call.keywords]),
          }),
        inner,
      ),
  });
  define(machine, 'datetime', {
    // As the logging library takes `atTime`.
    time({ args, keywords }) {
      const parts = ['hour', 'minute', 'second'].map((name, index) => args[index] ?? keywords.get(name) ?? 0);
      if (!parts.every((part) => typeof part === 'number')) return undefined;
      return parts
        .slice(0, parts[2] ? 3 : 2)
        .map((part) => String(part).padStart(2, '0'))
        .join(':');
    },
  });
  for (const module of ['distutils.util', 'setuptools._distutils.util'])
    define(machine, module, { strtobool: onText((text) => Number(/^(?:y|yes|t|true|on|1)$/i.test(text))) });

  const constants = {
    'pathlib.Path': path,
    'pathlib.PurePath': path,
    'collections.OrderedDict': machine.library.get('dict')!,
    'typing.TYPE_CHECKING': false,
    'os.devnull': '/dev/null',
    'os.linesep': '\n',
    ...Object.fromEntries(
      ['os', 'os.path'].flatMap((module) =>
        Object.entries({ sep: '/', pardir: '..', curdir: '.' }).map(([name, text]) => [
          `${module}.${name}`,
          text,
        ]),
      ),
    ),
  };
  for (const [name, value] of Object.entries(constants)) machine.library.set(name, value);
}
