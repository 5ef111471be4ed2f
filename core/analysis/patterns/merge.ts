// Merges shapes that differ in one word, for the values that masking cannot tell from words.
import { maskWord, MOST_WORDS, WILDCARD, withoutMarks } from './shape.ts';

/** So many different words in one place are values, whatever they look like. */
const MANY = 6;
const VERY_MANY = 20;
const ROUNDS = 3;

/** A capital or a verb's ending marks a word that says what happened: `GET`, `Paused`, `failed`. */
const ORDINARY_WORD = /^[a-z_-]+(?<!ed|ing)[,.:;]?$/;
/** A word in capitals is a name from a fixed set, such as `HTTPS`, even where others in its place look like values. */
const CAPITALS = /^[A-Z_]{3,}\W*$/;
const EMPTY_VALUE = /^(?:[\w.-]+=(?=[,;]?$)|(?:[\w.-]+=)?[([{'"](?=[)\]}'"][,;.]?$))/;

interface Template {
  readonly words: readonly string[];
  readonly bands: number;
}

/** Returns the template of each shape. The order of the shapes makes no difference. */
export function mergeShapes(shapes: readonly { text: string; bands: number }[]): Map<string, string> {
  const templates = new Map<string, Template>();
  for (const shape of shapes) {
    const text = withoutMarks(shape.text);
    templates.set(text, { words: text.split(' '), bands: shape.bands | (templates.get(text)?.bands ?? 0) });
  }
  const successors = new Map<string, string>();
  for (let round = 0, before = -1; round < ROUNDS && successors.size > before; round++) {
    before = successors.size;
    for (let place = 0; place < MOST_WORDS; place++) {
      for (const variants of variantsAt(place, templates.values()).flatMap((all) => mergeable(all, place))) {
        const masks = new Set(variants.map(({ words }) => masked(words[place]!)));
        const words = variants[0]!.words.with(place, masks.size === 1 ? [...masks][0]! : WILDCARD);
        const text = words.join(' ');
        let bands = templates.get(text)?.bands ?? 0;
        for (const variant of variants) {
          const old = variant.words.join(' ');
          bands |= variant.bands;
          templates.delete(old);
          successors.set(old, text);
        }
        successors.delete(text);
        templates.set(text, { words, bands });
      }
    }
  }
  const last = (text: string): string => (successors.has(text) ? last(successors.get(text)!) : text);
  return new Map(shapes.map(({ text }) => [text, last(withoutMarks(text))]));
}

const masked = (word: string) =>
  word.includes(WILDCARD) ? word : EMPTY_VALUE.test(word) ? filled(word) : maskWord(word);
/** Puts the wildcard where a value is empty, as in `()` or `user=`. */
const filled = (word: string) => word.replace(EMPTY_VALUE, `$&${WILDCARD}`);
const isFixed = (word: string) => /\p{L}/u.test(word);

/** A label, as in `disk: <*>`, names what its value is, and is not one itself. */
function isOrdinary(words: readonly string[], place: number): boolean {
  const isLabel = words[place]!.endsWith(':') && (words[place + 1]?.includes(WILDCARD) ?? false);
  return !isLabel && ORDINARY_WORD.test(words[place]!);
}

/** The sets of templates that are the same but for the word in one place. */
function variantsAt(place: number, templates: Iterable<Template>): Template[][] {
  const sets = new Map<string, Template[]>();
  for (const template of templates) {
    if (place >= template.words.length) continue;
    const key = template.words.with(place, '').join(' ');
    if (!sets.get(key)?.push(template)) sets.set(key, [template]);
  }
  return [...sets.values()].filter((set) => set.length > 1);
}

/** Which sets of variants may be merged. The fewer the variants, the more words they must have in common. */
function mergeable(variants: Template[], place: number): Template[][] {
  const { words } = variants[0]!;
  const shared = words.filter((word, at) => at !== place && isFixed(word)).length;
  if (shared >= 1 && variants.length >= VERY_MANY) return [variants];
  if (shared >= 2 && variants.length >= MANY) return [variants];
  const sets = shared < 2 || !words.slice(0, place).some(isFixed) ? [] : alikeAt(variants, place, shared);
  return sets.length > 0 ? sets : emptyAndFull(variants, place);
}

/** The sets of variants that were seen at the same levels, and whose differing word is a value or an ordinary word. */
function alikeAt(variants: Template[], place: number, shared: number): Template[][] {
  const byLevel = new Map<number, Template[]>();
  for (const variant of variants) {
    if (!byLevel.get(variant.bands)?.push(variant)) byLevel.set(variant.bands, [variant]);
  }
  return [...byLevel.values()]
    .map((set) => {
      if (set.some((variant) => variant.words[place] === WILDCARD))
        return set.filter((variant) => !CAPITALS.test(variant.words[place]!));
      return shared >= 3 ? set.filter((variant) => isOrdinary(variant.words, place)) : [];
    })
    .filter((set) => set.length > 1);
}

/** The pairs of variants that differ only in an empty value, such as `()` and `(<*>)`. */
function emptyAndFull(variants: Template[], place: number): Template[][] {
  const byWord = new Map(variants.map((variant) => [variant.words[place]!, variant]));
  return variants.flatMap((empty) => {
    const full = byWord.get(filled(empty.words[place]!));
    return full && full !== empty ? [[empty, full]] : [];
  });
}
