// Merges shapes that differ in one word, for the values that masking cannot tell from words.
import { maskWord, MOST_WORDS, WILDCARD } from './shape.ts';

/** So many different words in one place are values, whatever they look like. */
const MANY = 6;
const VERY_MANY = 20;
const ROUNDS = 3;

/** A capital or a verb's ending marks a word that says what happened: `GET`, `Paused`, `failed`. */
const ORDINARY_WORD = /^[a-z_-]+(?<!ed|ing)[,.:;]?$/;

interface Template {
  readonly words: readonly string[];
  readonly bands: number;
}

/** Returns the template of each shape. The order of the shapes makes no difference. */
export function mergeShapes(shapes: readonly { text: string; bands: number }[]): Map<string, string> {
  const templates = new Map(shapes.map(({ text, bands }) => [text, { words: text.split(' '), bands }]));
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
  return new Map(shapes.map(({ text }) => [text, last(text)]));
}

const masked = (word: string) => (word.includes(WILDCARD) ? word : maskWord(word));
const isFixed = (word: string) => /\p{L}/u.test(word);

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

/** The fewer the variants, the more they must have in common. */
function mergeable(variants: Template[], place: number): Template[][] {
  const { words } = variants[0]!;
  const shared = words.filter((word, at) => at !== place && isFixed(word)).length;
  if (shared >= 1 && variants.length >= VERY_MANY) return [variants];
  if (shared >= 2 && variants.length >= MANY) return [variants];
  if (shared < 2 || !words.slice(0, place).some(isFixed)) return [];

  const byLevel = new Map<number, Template[]>();
  for (const variant of variants) {
    if (!byLevel.get(variant.bands)?.push(variant)) byLevel.set(variant.bands, [variant]);
  }
  return [...byLevel.values()]
    .map((set) => {
      if (set.some((variant) => variant.words[place] === WILDCARD)) return set;
      return shared >= 3 ? set.filter((variant) => ORDINARY_WORD.test(variant.words[place]!)) : [];
    })
    .filter((set) => set.length > 1);
}
