// Making text of values. Where some of them are not known, the result keeps the parts that are.
import { parseFormatString } from '../logging/text/format-string.ts';
import { formatValue } from '../logging/text/format-value.ts';
import { interpolate } from '../logging/text/interpolate.ts';
import { repr, str } from '../logging/text/python-text.ts';
import type { Machine } from './machine.ts';
import type { Node } from './syntax/nodes.ts';
import { Dict, isConstant, List, Path, Unknown, type Call, type Value } from './values.ts';

export const LONGEST_TEXT = 1 << 16;
/** A width that would make text longer than that. */
const TOO_WIDE = /\d{4}|\*/;

/** What `str` gives, where that is known. */
export function textOf(value: Value | undefined): string | undefined {
  return isConstant(value) ? str(value) : value instanceof Path ? value.text : undefined;
}

/** Text, or an unknown with that text as its pattern if any of the values that went into it has no text. */
export function textFrom(
  machine: Machine,
  text: string,
  values: readonly Value[],
  at: Node,
): string | Unknown {
  machine.run.spend(text.length >> 5);
  if (text.length > LONGEST_TEXT) return machine.unknown(at);
  if (values.every((value) => textOf(value) !== undefined)) return text;
  return Object.assign(machine.unknown(at, ...values), { pattern: text });
}

export function shown(value: Value): string {
  return textOf(value) ?? (value instanceof Unknown ? value.placeholder : '<?>');
}

export function joined(machine: Machine, values: readonly Value[], separator: string, at: Node): Value {
  const pieces = values.map(shown);
  const length = pieces.reduce((sum, piece) => sum + piece.length + separator.length, 0);
  return length > LONGEST_TEXT ? machine.unknown(at) : textFrom(machine, pieces.join(separator), values, at);
}

/** One `{value!r:spec}`. */
export function field(machine: Machine, value: Value, isRepr: boolean, spec: Value, at: Node): Value {
  if (spec === '' && !isRepr) return value;
  if (!isConstant(value) || typeof spec !== 'string' || TOO_WIDE.test(spec))
    return machine.unknown(at, value);
  try {
    const [part] = parseFormatString(`{x${isRepr ? '!r' : ''}:${spec}}`, '{');
    if (typeof part === 'object') return formatValue(value, part, { percent: false, float: false });
  } catch {
    // The specification does not suit the value.
  }
  return machine.unknown(at);
}

/** `template % values` */
export function percent(machine: Machine, template: string, given: Value, at: Node): Value {
  const values =
    given instanceof Dict
      ? [...given.entries.values()]
      : given instanceof List && given.type === 'tuple'
        ? given.items
        : [given];
  const plain = (value: Value) => (isConstant(value) ? value : shown(value));
  const args =
    given instanceof Dict
      ? [new Map([...given.entries].map(([key, value]) => [key, plain(value)]))]
      : values.map(plain);
  const holes = template.match(/%(?:\([^()]*\))?[-#+ .\d*]*/g) ?? [];
  machine.run.spend(holes.length + values.length);
  const longest = values.reduce((most: number, value) => Math.max(most, shown(value).length), 1000);
  if (
    holes.length * longest > 64 * LONGEST_TEXT ||
    holes.some((hole) => TOO_WIDE.test(hole.replace(/\(.*\)/, '')))
  )
    return machine.unknown(at);
  try {
    return textFrom(machine, interpolate(template, args), values, at);
  } catch {
    return machine.unknown(at, ...values);
  }
}

/** `template.format(…)` */
export function formatted(machine: Machine, template: string, { args, keywords, at }: Call): Value {
  let next = 0;
  const pieces = template.split(/(\{\{|\}\}|\{[^{}]*\})/).map((piece, index): Value => {
    if (index % 2 === 0) return /[{}]/.test(piece) ? machine.unknown(at) : piece;
    if (piece === '{{' || piece === '}}') return piece[0]!;
    const [, name, conversion, spec = ''] = /^\{(\w*)(?:!([rs]))?(?::(.*))?\}$/s.exec(piece) ?? [];
    const value =
      name === undefined
        ? undefined
        : /^\d*$/.test(name)
          ? args[name ? Number(name) : next++]
          : keywords.get(name);
    return value === undefined ? machine.unknown(at) : field(machine, value, conversion === 'r', spec, at);
  });
  machine.run.spend(pieces.length);
  return joined(machine, pieces, '', at);
}

export function quoted(value: Value): string {
  return isConstant(value) ? repr(value) : value instanceof Unknown ? value.text : 'that value';
}
