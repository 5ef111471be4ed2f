// Environment variables and command-line arguments. Logloom's own say nothing of the program's, so each is a question.
import { repr } from '../../logging/text/python-text.ts';
import { failure } from '../errors.ts';
import { settingOr } from '../guesses.ts';
import type { Machine } from '../machine.ts';
import { ANY } from '../run.ts';
import type { Node } from '../syntax/nodes.ts';
import { textOf } from '../text.ts';
import {
  argumentOf,
  Class,
  Instance,
  isConstant,
  Native,
  Unknown,
  type Call,
  type Value,
} from '../values.ts';
import { define } from './define.ts';

const UNSET = 'unset';

/** Undefined if it is not set. `fallback` is what the program then goes by, and undefined if it has to be set. */
export function variableOf(
  machine: Machine,
  name: Value,
  fallback: Value | undefined,
  at: Node,
): Value | undefined {
  if (typeof name !== 'string') return machine.unknown(at);
  const own = (machine.imported('os.environ', at) as Unknown).attributes.get(`[${repr(name)}]`);
  if (own !== undefined) return own;
  const id = `env.${name.replace(/[^\w.]/g, '_')}`;
  const gives =
    fallback === null || textOf(fallback) === undefined
      ? ''
      : `, which gives ${repr(isConstant(fallback) ? fallback : textOf(fallback))}`;
  const answer = machine.run.ask({
    id,
    kind: 'value',
    at,
    usual: fallback === undefined ? ANY : UNSET,
    options: fallback === undefined ? [] : [UNSET],
    trials: fallback === undefined ? [] : [ANY],
    say: (given) =>
      `The environment variable \`${name}\` is taken to be ${given === UNSET ? `unset${gives}` : given === ANY ? 'set' : repr(given)}.`,
  });
  if (answer !== ANY) return answer === UNSET ? undefined : answer;
  return Object.assign(machine.unknown(at), { input: id, pattern: `<${name}>` });
}

export function addEnvironment(machine: Machine): void {
  const get = (call: Call) => {
    const fallback = argumentOf(call, 1, 'default') ?? null;
    return variableOf(machine, argumentOf(call, 0, 'key') ?? null, fallback, call.at) ?? fallback;
  };
  define(machine, 'os', {
    'getenv environ.get environ.pop': get,
    'environ.setdefault'(call) {
      const value = get(call);
      (machine.imported('os.environ', call.at) as Unknown).set(`[${repr(textOf(call.args[0]))}]`, value);
      return value;
    },
    'environ.__getitem__': ({ args: [name = null], at }) =>
      variableOf(machine, name, machine.attempts.at(-1)?.scope === machine.scope ? null : undefined, at) ??
      failure(machine, 'KeyError', at),
  });
  define(machine, 'argparse', { ArgumentParser: ({ at }) => parserAt(machine, at) });
}

function parserAt(machine: Machine, at: Node): Value {
  const parser = machine.unknown(at);
  const defaults = new Map<string, { value: Value; at: Node }>();
  const methods: Record<string, Native['run']> = {
    add_argument({ args, keywords, at: own }) {
      const flags = args.filter((arg) => typeof arg === 'string');
      const flag = flags.find((name) => name.startsWith('--')) ?? flags[0] ?? '';
      const name = textOf(keywords.get('dest')) ?? flag.replace(/^-+/, '').replaceAll('-', '_');
      const action = keywords.get('action');
      const implied = action === 'store_true' ? false : action === 'store_false' ? true : null;
      if (keywords.has('default')) defaults.set(name, { value: keywords.get('default')!, at: own });
      else if (flag.startsWith('-') && !keywords.get('required') && !defaults.has(name))
        defaults.set(name, { value: implied, at: own });
      return null;
    },
    set_defaults({ keywords, at: own }) {
      for (const [name, value] of keywords) if (isConstant(value)) defaults.set(name, { value, at: own });
      return null;
    },
    add_argument_group: () => parser,
    add_mutually_exclusive_group: () => parser,
    parse_args(call) {
      const namespace = new Class('Namespace');
      const lookUp = ({ args: [, name], at: use }: Call) => {
        const known = defaults.get(textOf(name)!);
        return known
          ? settingOr(
              machine,
              known.value,
              `args.${textOf(name)}`,
              `The argument \`${textOf(name)}\``,
              known.at,
            )
          : machine.unknown(use);
      };
      namespace.set('__getattr__', new Native(lookUp));
      return new Instance(namespace, call.at);
    },
  };
  for (const [name, run] of Object.entries(methods)) parser.set(name, new Native(run));
  return parser;
}

/**
 * What a call to a library for settings gives, if it names a default: django-environ's and python-decouple's, a
 * mapping's `get`, and their like. Undefined for any other call.
 */
export function settingIn(machine: Machine, callee: Unknown, call: Call): Value | undefined {
  const { args, keywords, at } = call;
  const [name] = args;
  const method = callee.member?.name ?? '';
  const isVariable =
    typeof name === 'string' &&
    /^(?:env|environ|config|decouple\.config)(?:\.(?:str|int|bool|path|get_value))?$/.test(callee.text);
  const keyword = ['default', 'fallback'].find((own) => keywords.has(own));
  const fallback = keyword
    ? keywords.get(keyword)
    : (isVariable || method === 'get') && args.length === 2
      ? args[1]
      : undefined;
  if (
    fallback === undefined ||
    fallback instanceof Native ||
    (!keyword &&
      /pars|ini|cfg|conf/i.test(callee.text) &&
      /^[a-z_]+$/.test(textOf(fallback) ?? '') &&
      !isVariable)
  )
    return undefined;
  const cast = keywords.get('cast');
  const isA = (type: string) => method === type || (cast !== undefined && cast === machine.library.get(type));
  if (!isVariable) {
    const text = machine.source.quote(at);
    const id = [
      callee.text.replace(/\.get\w*$/, ''),
      ...args.slice(0, keyword ? 2 : 1).flatMap((arg) => textOf(arg) ?? []),
    ].join('.');
    return isConstant(fallback)
      ? settingOr(
          machine,
          fallback,
          `${id.replace(/[^\w.]+/g, '_')}${args.length === 0 ? `.${textOf(fallback)}` : ''}`,
          `\`${text}\``,
          at,
        )
      : undefined;
  }
  const value = variableOf(machine, name, fallback, at) ?? fallback;
  if (typeof value !== 'string') return value;
  if (isA('bool') || typeof fallback === 'boolean') return /^(?:true|on|ok|y|yes|1)$/i.test(value);
  return isA('int') ? machine.call(machine.imported('int', at), { ...call, args: [value] }) : value;
}
