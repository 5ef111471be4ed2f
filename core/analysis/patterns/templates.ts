// Gives each shape to one template, and each template a regular expression that matches its messages alone.
import type { Shape } from './block-shapes.ts';
import { mergeShapes } from './merge.ts';
import { MOST_WORDS, REST, WILDCARD } from './shape.ts';

/** Leaves room in a query for several expressions. */
const LONGEST_EXPRESSION = 6000;

export interface Template {
  readonly text: string;
  isPadded: boolean;
  /** The narrower templates that have taken shapes which this one fits too. */
  readonly rivals: Set<Template>;
}

/** A shape goes to the narrowest template that it fits. */
export function assignTemplates(shapes: readonly Shape[]): Map<string, Template> {
  const merged = mergeShapes(shapes);
  const texts = [...new Set(merged.values())].sort(
    (a, b) => fixedLength(b) - fixedLength(a) || (a < b ? -1 : 1),
  );
  // Looking up by length and one fixed word saves trying every template on every shape.
  const index = new Map<string, { template: Template; words: string[]; rank: number }[]>();
  texts.forEach((text, rank) => {
    const words = text.split(' ');
    const place = words.findIndex((word) => !word.includes(WILDCARD));
    const key = keyOf(words, place);
    const entry = { template: { text, isPadded: false, rivals: new Set<Template>() }, words, rank };
    if (!index.get(key)?.push(entry)) index.set(key, [entry]);
  });

  const assigned = new Map<string, Template>();
  for (const { text: shape, isPadded } of shapes) {
    const words = shape.split(' ');
    const [winner, ...losers] = [-1, ...words.keys()]
      .flatMap((place) => index.get(keyOf(words, place)) ?? [])
      .filter((entry) => entry.words.every((word, place) => fits(words[place]!, word)))
      .sort((a, b) => a.rank - b.rank);
    for (const { template } of losers) template.rivals.add(winner!.template);
    winner!.template.isPadded ||= isPadded;
    assigned.set(shape, winner!.template);
  }
  return assigned;
}

/** For a `message~/…/` term, where `^` alone would match at every line of the message. */
export function expressionOf(template: Template): string {
  let expression = lineExpression(template);
  for (const rival of template.rivals) {
    const exclusion = `(?!${lineExpression(rival)})`;
    if (expression.length + exclusion.length <= LONGEST_EXPRESSION) expression = exclusion + expression;
  }
  return `^(?<!\\n)${expression}`;
}

const keyOf = (words: readonly string[], place: number) => `${words.length} ${place} ${words[place] ?? ''}`;
const fixedLength = (text: string) => text.replaceAll(WILDCARD, '').length;

function fits(word: string, templateWord: string): boolean {
  const at = templateWord.indexOf(WILDCARD);
  if (at < 0) return word === templateWord;
  const [before, after] = [templateWord.slice(0, at), templateWord.slice(at + WILDCARD.length)];
  return word.length > before.length + after.length && word.startsWith(before) && word.endsWith(after);
}

function lineExpression({ text, isPadded }: Template): string {
  const words = text.split(' ').map((word, place) => {
    if (place === MOST_WORDS && word === REST) return '\\S.*';
    return word.split(WILDCARD).map(escaped).join('\\S+');
  });
  if (!isPadded) return `${words.join(' ')}$`;
  // White space that stays on the line.
  const gap = '[^\\S\\n]';
  return `${gap}*${words.join(`${gap}+`)}${gap}*$`;
}

function escaped(text: string): string {
  return text
    .replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')
    .replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);
}
