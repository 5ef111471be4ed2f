// What a regular expression's syntax says about where it can match.
import { createRequire } from 'node:module';
import type { AST, RegExpParser, visitRegExpAST } from '@eslint-community/regexpp';

export interface PatternOutline {
  /** Every match holds one of these, ignoring case. Empty if nothing is known. */
  readonly texts: readonly string[];
  /**
   * Whether it can be run over many records at once: it looks neither ahead nor behind, and cannot run on from line to
   * line through any text.
   */
  readonly suitsSlices: boolean;
}

/** Each text takes a pass over the block. */
const MOST_TEXTS = 12;
const NOTHING_KNOWN: PatternOutline = { texts: [], suitsSlices: false };

let last: { key: string; outline: PatternOutline }[] = [];

export function outlineOf(pattern: RegExp): PatternOutline {
  const key = String(pattern);
  const outline = last.find((known) => known.key === key)?.outline ?? parse(pattern);
  last = [{ key, outline }, ...last.filter((known) => known.key !== key).slice(0, 15)];
  return outline;
}

function parse({ source, unicode, ignoreCase, flags }: RegExp): PatternOutline {
  const regexpp = createRequire(import.meta.url)('@eslint-community/regexpp') as {
    RegExpParser: typeof RegExpParser;
    visitRegExpAST: typeof visitRegExpAST;
  };
  let [suitsSlices, hasModifiers] = [true, false];
  const noteSet = ({ raw }: AST.Node) => {
    const set = new RegExp(raw, flags);
    if (set.test('\n') && set.test('a0-')) suitsSlices = false;
  };
  try {
    const tree = new regexpp.RegExpParser().parsePattern(source, 0, source.length, { unicode });
    regexpp.visitRegExpAST(tree, {
      onAssertionEnter: ({ kind }) => void (suitsSlices &&= !kind.startsWith('look')),
      onModifiersEnter: () => void (hasModifiers = true),
      onCharacterClassEnter: noteSet,
      onCharacterSetEnter: noteSet,
    });
    return hasModifiers ? NOTHING_KNOWN : { texts: textsOfAny(tree.alternatives, ignoreCase), suitsSlices };
  } catch {
    // Syntax that is newer than the parser is searched record by record.
    return NOTHING_KNOWN;
  }
}

function textsOfAny(alternatives: readonly AST.Alternative[], ignoreCase: boolean): string[] {
  const each = alternatives.map(({ elements }) => textsOfAll(elements, ignoreCase));
  const texts = [...new Set(each.flat())];
  return each.some((own) => own.length === 0) || texts.length > MOST_TEXTS ? [] : texts;
}

/** Of all that a sequence requires, gives what is likely to be rarest. */
function textsOfAll(elements: readonly AST.Element[], ignoreCase: boolean): string[] {
  const runs = [''];
  const choices: string[][] = [];
  for (const element of elements) {
    const character = element.type === 'Character' ? searchable(element.value, ignoreCase) : undefined;
    if (character !== undefined) runs.push(runs.pop()! + character);
    else {
      runs.push('');
      const inner = element.type === 'Quantifier' && element.min > 0 ? element.element : element;
      if (inner.type === 'Group' || inner.type === 'CapturingGroup')
        choices.push(textsOfAny(inner.alternatives, ignoreCase));
    }
  }
  const worth = (texts: string[]) =>
    Math.min(...texts.map((text) => Buffer.byteLength(text))) - texts.length / 4;
  const useful = [...runs.map((run) => [run]), ...choices].filter(
    (texts) => texts.length > 0 && worth(texts) > 1,
  );
  return useful.toSorted((a, b) => worth(b) - worth(a))[0] ?? [];
}

/** The character, if a search of the bytes finds it wherever the expression would. */
function searchable(code: number, ignoreCase: boolean): string | undefined {
  const character = String.fromCodePoint(code);
  if (code < 32 || /[\\\ufffd\p{Surrogate}]/u.test(character)) return undefined;
  // Outside ASCII a letter can have three forms or more, and k and s each have one there.
  const hasOddCases = code < 128 ? /[ks]/i.test(character) : /[\p{Cased}\p{Mark}]/u.test(character);
  return ignoreCase && hasOddCases ? undefined : character;
}
