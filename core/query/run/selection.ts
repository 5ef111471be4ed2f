// A query in two stages. The search does the costly part once; the level, logger and file terms are applied on top
// of it by kind. So a click in a panel needs no new search, and each panel can count as if it had no filter itself.
import { bandOf, LEVEL_BANDS } from '../../formats/level-names.ts';
import type { Block } from '../../store/block.ts';
import type { Kind } from '../../store/columns.ts';
import type { IndexedFile } from '../../store/indexed-file.ts';
import {
  allOf,
  conjunctsOf,
  isOnlyAbout,
  termsOf,
  type Facet,
  type Query,
  type Term,
} from '../language/syntax.ts';
import { fileMatches, holds, kindMatches, type KindTerm } from './indexed-terms.ts';
import { nextIn } from './masks.ts';
import type { ResolvedTerms } from './resolve.ts';
import type { Search, SearchHost } from './search.ts';
import { passesNone, type Verdicts } from './verdicts.ts';
import type { Watermark } from './watermark.ts';

export type SplitQuery = Record<Facet | 'rest', Query>;

export function splitQuery(query: Query): SplitQuery {
  const facets = ['level', 'logger', 'file'] as const;
  const facetOf = (part: Query) => facets.find((facet) => isOnlyAbout(part, facet)) ?? 'rest';
  const partsFor = (facet: keyof SplitQuery) =>
    allOf(conjunctsOf(query).filter((part) => facetOf(part) === facet));
  return {
    level: partsFor('level'),
    logger: partsFor('logger'),
    file: partsFor('file'),
    rest: partsFor('rest'),
  };
}

/** Which of a block's records are selected: those within `count` that pass both `mask` and `allowed`. */
export interface BlockSelection extends Verdicts {
  /** By kind number: whether the level, logger and file terms let the kind through. */
  readonly allowed: Uint8Array;
  /** What the level and logger terms say of each kind, by kind number. */
  readonly kindMatches: readonly KindMatch[];
  /** By kind number: how many records pass `mask`. */
  readonly found: Uint32Array;
  readonly selected: number;
  /** The kind number that the last record had. It may be read again as another before its verdict is renewed. */
  readonly lastKind: number;
}

/** What the level terms and the logger terms say of a kind. */
export interface KindMatch {
  readonly kind: Kind;
  /** The ruling's place in `Selection.rulings`. */
  readonly number: number;
  readonly level: boolean;
  readonly logger: boolean;
  /** The index of the kind's level band in LEVEL_BANDS. */
  readonly band: number;
}

export class Selection {
  /** A ruling for each kind met so far. */
  readonly kindMatches: KindMatch[] = [];
  readonly #host: SearchHost;
  readonly #search: Search;
  readonly #parts: SplitQuery;
  readonly #resolved: ResolvedTerms;
  readonly #since: Watermark | undefined;
  readonly #byKind = new Map<Kind, KindMatch>();
  #byFile = new WeakMap<IndexedFile, boolean>();
  #byBlock = new WeakMap<Block, BlockSelection>();

  /** Nothing before `since` is selected. */
  constructor(
    host: SearchHost,
    search: Search,
    parts: SplitQuery,
    resolved: ResolvedTerms,
    since?: Watermark,
  ) {
    this.#since = since;
    this.#host = host;
    this.#search = search;
    this.#parts = parts;
    this.#resolved = resolved;
  }

  /** The level and logger terms that apply on top of the search. */
  get kindTerms(): Term[] {
    return [...termsOf(this.#parts.level), ...termsOf(this.#parts.logger)];
  }

  allowsFile(file: IndexedFile): boolean {
    let answer = this.#byFile.get(file);
    if (answer === undefined) {
      const names = this.#host.namesOf(file);
      this.#byFile.set(
        file,
        (answer = holds(this.#parts.file, (term) => term.kind === 'file' && fileMatches(term, names))),
      );
    }
    return answer;
  }

  /** A block's selection. Returns the same object for as long as the block's selection stays the same. */
  of(block: Block): BlockSelection {
    let selection = this.#byBlock.get(block);
    if (!selection) this.#byBlock.set(block, (selection = this.#select(block)));
    return selection;
  }

  includes(block: Block, index: number): boolean {
    const { count, mask, allowed, lastKind } = this.of(block);
    const kind = index === count - 1 ? lastKind : (block.packed ?? block).kindNumbers[index]!;
    return index < count && mask?.[index] !== 0 && allowed[kind] === 1;
  }

  /** The places in their block of the selected records, or only of those whose kind is wanted. */
  indexesIn(block: Block, wants: (kind: Kind) => boolean = () => true): Uint16Array {
    const { count, mask, allowed, selected } = this.of(block);
    const taken = block.kinds.map((kind, number) => allowed[number] === 1 && wants(kind));
    const { kindNumbers } = block.packed ?? block;
    const indexes = new Uint16Array(selected);
    let found = 0;
    for (let index = 0; index < count && found < selected; index++)
      if (taken[kindNumbers[index]!] && mask?.[index] !== 0) indexes[found++] = index;
    return found < selected ? indexes.slice(0, found) : indexes;
  }

  forgetBlock(block: Block): void {
    this.#byBlock.delete(block);
  }

  /** Call when files have been renamed. Returns whether that can change the selection. */
  forgetNames(): boolean {
    if (conjunctsOf(this.#parts.file).length === 0) return false;
    this.#byFile = new WeakMap();
    this.#byBlock = new WeakMap();
    return true;
  }

  #verdictsOn(block: Block): Verdicts {
    const { count, mask } = this.#search.verdictsOn(block);
    const hidden = this.#since?.inBlock(block) ?? 0;
    if (hidden === 0) return { count, mask };
    if (hidden >= count) return { count: 0, mask: null };
    return { count, mask: (mask?.slice() ?? new Uint8Array(count).fill(1)).fill(0, 0, hidden) };
  }

  #rulingOn(kind: Kind): KindMatch {
    let ruling = this.#byKind.get(kind);
    if (!ruling) {
      const allows = (part: Query) =>
        holds(part, (term) => kindMatches(term as KindTerm, kind, this.#resolved));
      ruling = {
        kind,
        number: this.kindMatches.length,
        level: allows(this.#parts.level),
        logger: allows(this.#parts.logger),
        band: LEVEL_BANDS.indexOf(bandOf(kind.level?.number ?? null)),
      };
      this.kindMatches.push(ruling);
      this.#byKind.set(kind, ruling);
    }
    return ruling;
  }

  #select(block: Block): BlockSelection {
    const verdicts = this.#verdictsOn(block);
    const { count, mask } = verdicts;
    const found = countByKind(block, verdicts);
    const kindMatches = block.kinds.map((kind) => this.#rulingOn(kind));
    const allowed = new Uint8Array(kindMatches.length);
    let selected = 0;
    if (this.allowsFile(block.file)) {
      for (let kind = 0; kind < kindMatches.length; kind++) {
        if (!kindMatches[kind]!.level || !kindMatches[kind]!.logger) continue;
        allowed[kind] = 1;
        selected += found[kind]!;
      }
    }
    return {
      count,
      mask,
      allowed,
      kindMatches,
      found,
      selected,
      lastKind: (block.packed ?? block).kindNumbers[count - 1] ?? 0,
    };
  }
}

function countByKind(block: Block, verdicts: Verdicts): Uint32Array {
  const { count, mask } = verdicts;
  if (mask === null && count === block.count) return block.totals.slice();
  const { kindNumbers } = block.packed ?? block;
  const { kinds } = block;
  const found = new Uint32Array(kinds.length);
  if (passesNone(verdicts)) return found;
  if (mask) {
    for (let index = nextIn(mask, 0); index >= 0 && index < count; index = nextIn(mask, index + 1))
      found[kindNumbers[index]!]!++;
  } else for (let index = 0; index < count; index++) found[kindNumbers[index]!]!++;
  return found;
}
