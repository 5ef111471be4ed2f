// A query in two stages. The search does the costly part once; the level, logger and file terms are applied on top
// of it by kind. So a click in a panel needs no new search, and each panel can count as if it had no filter itself.
import { bandOf, LEVEL_BANDS } from '../formats/level-names.ts';
import type { Block } from '../store/block.ts';
import type { Kind } from '../store/columns.ts';
import type { IndexedFile } from '../store/indexed-file.ts';
import type { Cut } from './cut.ts';
import type { Meanings } from './resolve.ts';
import type { Search, SearchHost, Verdicts } from './search.ts';
import { allOf, conjunctsOf, isOnlyAbout, type Facet, type Query } from './syntax.ts';
import { fileMatches, holds, kindMatches, type KindTerm } from './traits.ts';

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
  /** By kind number: its index in LEVEL_BANDS. */
  readonly bands: Uint8Array;
  /** By kind number: how many records pass `mask`. */
  readonly found: Uint32Array;
  readonly selected: number;
}

export class Selection {
  readonly #host: SearchHost;
  readonly #search: Search;
  readonly #parts: SplitQuery;
  readonly #meanings: Meanings;
  readonly #since: Cut | undefined;
  readonly #byKind = new Map<Kind, { level: boolean; logger: boolean }>();
  #byFile = new WeakMap<IndexedFile, boolean>();
  #byBlock = new WeakMap<Block, BlockSelection>();

  /** Nothing before `since` is selected. */
  constructor(host: SearchHost, search: Search, parts: SplitQuery, meanings: Meanings, since?: Cut) {
    this.#since = since;
    this.#host = host;
    this.#search = search;
    this.#parts = parts;
    this.#meanings = meanings;
  }

  allowsKind(kind: Kind): { level: boolean; logger: boolean } {
    let answers = this.#byKind.get(kind);
    if (!answers) {
      const allows = (part: Query) =>
        holds(part, (term) => kindMatches(term as KindTerm, kind, this.#meanings));
      this.#byKind.set(
        kind,
        (answers = { level: allows(this.#parts.level), logger: allows(this.#parts.logger) }),
      );
    }
    return answers;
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

  /** The same object for as long as the block's selection stays the same. */
  of(block: Block): BlockSelection {
    let selection = this.#byBlock.get(block);
    if (!selection) this.#byBlock.set(block, (selection = this.#select(block)));
    return selection;
  }

  includes(block: Block, index: number): boolean {
    const { count, mask, allowed } = this.of(block);
    return index < count && mask?.[index] !== 0 && allowed[block.kindNumbers[index]!] === 1;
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

  #select(block: Block): BlockSelection {
    const { count, mask } = this.#verdictsOn(block);
    const { kinds, kindNumbers } = block;
    const found = new Uint32Array(kinds.length);
    if (mask) for (let index = 0; index < count; index++) found[kindNumbers[index]!]! += mask[index]!;
    else for (let index = 0; index < count; index++) found[kindNumbers[index]!]!++;

    const allowsFile = this.allowsFile(block.file);
    const allowed = Uint8Array.from(kinds, (kind) => {
      const { level, logger } = this.allowsKind(kind);
      return Number(allowsFile && level && logger);
    });
    const bands = Uint8Array.from(kinds, (kind) => LEVEL_BANDS.indexOf(bandOf(kind.level?.number ?? null)));
    const selected = found.reduce((sum, number, kind) => sum + number * allowed[kind]!, 0);
    return { count, mask, allowed, bands, found, selected };
  }
}
