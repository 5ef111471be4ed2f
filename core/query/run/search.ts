// Runs a query over the store's blocks, and keeps its results up to date as records arrive.
import type { RepeatFinder } from '../../repeats/repeat-finder.ts';
import type { Block } from '../../store/block.ts';
import type { IndexedFile } from '../../store/indexed-file.ts';
import type { Store } from '../../store/store.ts';
import { asksForRepeats, termsOf, type Query } from '../language/syntax.ts';
import { BlockReader } from './block-reader.ts';
import { evaluate, needsText } from './evaluate.ts';
import type { FileNames } from './indexed-terms.ts';
import { resolveForBlock } from './repeat-term.ts';
import type { ResolvedTerms } from './resolve.ts';
import { continued, noneOf, verdictsByTime, type Verdicts } from './verdicts.ts';
import type { Watermark } from './watermark.ts';

/** What a search needs from the program around it. */
export interface SearchHost {
  readonly store: Store;
  /** How many blocks are worth having under way at once. */
  readonly lanes: number;
  /** Read only for a query with `has:repeat`. */
  readonly repeats: RepeatFinder;
  namesOf(file: IndexedFile): FileNames;
  /** Evaluates records `from` to `to` of a block away from this thread. Records whose file has gone do not match. */
  scan(
    block: Block,
    from: number,
    to: number,
    search: Search,
    signal: AbortSignal,
    among?: Uint8Array,
  ): Promise<Uint8Array>;
  /** The verdicts on a whole block, if columns that are at hand settle them. */
  decideFromColumns(block: Block, search: Search): Uint8Array | undefined;
}

export interface SearchListener {
  /** The verdicts on a block's records have changed, from index `from` on. */
  decided(block: Block, from: number): void;
  failed(error: unknown): void;
}

/** Keeps a verdict on every record of a store, for one query, as records arrive. */
export class Search {
  readonly query: Query;
  readonly resolved: ResolvedTerms;
  listener: SearchListener | undefined;

  readonly #host: SearchHost;
  readonly #needsText: boolean;
  readonly #since: Watermark | undefined;
  readonly #verdicts = new WeakMap<Block, Verdicts>();
  /** Blocks whose earlier verdicts no longer hold, with the first index of those. */
  readonly #stale = new WeakMap<Block, number>();
  /** For some blocks, the only records that can match. */
  readonly #candidates: Map<Block, Uint8Array>;
  readonly #repeats: RepeatFinder | undefined;
  readonly #leaveRepeats: (() => void) | undefined;
  readonly #waiting = new Set<Block>();
  readonly #running = new Map<Block, Promise<void>>();
  readonly #stop = new AbortController();
  readonly #unsubscribe: () => void;
  #failure: { error: unknown } | undefined;

  /**
   * Blocks that lie wholly before `since` are left without verdicts. `candidates` are the `settled` verdicts of a search
   * that this one narrows.
   */
  constructor(
    host: SearchHost,
    query: Query,
    resolved: ResolvedTerms,
    since?: Watermark,
    candidates = new Map<Block, Uint8Array>(),
  ) {
    this.#candidates = candidates;
    this.#since = since;
    this.#host = host;
    this.query = query;
    this.resolved = resolved;
    this.#needsText = needsText(query);
    const usesNames = termsOf(query).some(
      (term) => term.kind === 'file' || ('field' in term && term.field === 'file'),
    );
    this.#unsubscribe = host.store.subscribe({
      blockChanged: (block, isRewritten) => {
        this.#candidates.delete(block);
        if (isRewritten) {
          this.#stale.set(block, 0);
          // The old verdicts stand until there are new ones, but not for records that have gone.
          if (this.verdictsOn(block).count > block.count) this.#record(block, 0, this.verdictsOn(block));
        }
        this.#enqueue([block]);
      },
      filesChanged: () => {
        if (!usesNames) return;
        for (const block of host.store.blocks) this.#stale.set(block, 0);
        this.#enqueue(host.store.blocks);
      },
    });
    this.#repeats = asksForRepeats(query) ? host.repeats : undefined;
    this.#leaveRepeats = this.#repeats?.subscribe((block, from) => {
      this.#stale.set(block, Math.min(from, this.#stale.get(block) ?? from));
      this.#enqueue([block]);
    });
    // In the order of the timeline, so that results fill in from the top.
    this.#enqueue(
      host.store.blocks.toSorted((a, b) => (a.keyBefore === b.keyBefore ? 0 : a.keyBefore - b.keyBefore)),
    );
  }

  /** How many records still wait for a verdict. */
  get undecided(): number {
    let count = 0;
    for (const block of new Set([...this.#waiting, ...this.#running.keys()]))
      count += block.count - this.verdictsOn(block).count;
    return count;
  }

  verdictsOn(block: Block): Verdicts {
    return this.#verdicts.get(block) ?? { count: 0, mask: null };
  }

  /** The masks of the blocks that are wholly decided. */
  get settled(): Map<Block, Uint8Array> {
    const masks = new Map<Block, Uint8Array>();
    for (const block of this.#host.store.blocks) {
      const { count, mask } = this.verdictsOn(block);
      const isDue = this.#waiting.has(block) || this.#running.has(block);
      const known = !isDue && count === block.count ? mask : this.#candidates.get(block);
      if (known) masks.set(block, known);
    }
    return masks;
  }

  /** Resolves once every record has its verdict. */
  async finish(): Promise<void> {
    if (this.#repeats) await this.#repeats.catchUp();
    while (this.#running.size > 0) await Promise.race(this.#running.values());
    if (this.#failure) throw this.#failure.error;
  }

  dispose(): void {
    this.#unsubscribe();
    this.#leaveRepeats?.();
    this.#waiting.clear();
    this.#stop.abort();
  }

  #enqueue(blocks: readonly Block[]): void {
    for (const block of blocks) {
      if (this.#since?.inBlock(block) === block.count) continue;
      const isUnderWay = this.#waiting.has(block) || this.#running.has(block);
      const whole = isUnderWay ? undefined : verdictsByTime(this.query, this.resolved, block);
      if (whole) this.#record(block, this.#takeFirstUndecided(block), whole);
      else if (this.#needsText || this.#repeats) this.#waiting.add(block);
      else {
        const from = this.#takeFirstUndecided(block);
        this.#record(block, from, continued(this.verdictsOn(block), from, this.#evaluateHere(block, from)));
      }
    }
    this.#startScans();
  }

  /** The index to resume evaluating at. The last record that had a verdict is included, since it may have grown. */
  #takeFirstUndecided(block: Block): number {
    const stale = this.#stale.get(block) ?? Infinity;
    this.#stale.delete(block);
    return Math.max(0, Math.min(stale, this.verdictsOn(block).count - 1));
  }

  #evaluateHere(block: Block, from: number): Uint8Array {
    const reader = new BlockReader(block.view(from, block.count), this.#host.namesOf(block.file), [], () => {
      throw new Error('A query that needs only the index asked for text');
    });
    return evaluate(this.query, resolveForBlock(this.#host, this, block, from, block.count), reader);
  }

  async #evaluateAway(block: Block, from: number): Promise<Uint8Array> {
    const among = from === 0 ? this.#candidates.get(block) : undefined;
    if (among && !among.includes(1)) return noneOf(block.count);
    const decided = from === 0 ? this.#host.decideFromColumns(block, this) : undefined;
    return decided ?? this.#host.scan(block, from, block.count, this, this.#stop.signal, among);
  }

  #startScans(): void {
    for (const block of this.#waiting) {
      if (this.#running.size >= this.#host.lanes) return;
      if (this.#running.has(block)) continue;
      this.#waiting.delete(block);
      this.#running.set(block, this.#scan(block));
    }
  }

  async #scan(block: Block): Promise<void> {
    try {
      if (this.#repeats) {
        await this.#repeats.catchUp();
        this.#stop.signal.throwIfAborted();
      }
      const from = this.#takeFirstUndecided(block);
      const mask = this.#needsText ? await this.#evaluateAway(block, from) : this.#evaluateHere(block, from);
      this.#running.delete(block);
      this.#candidates.delete(block);
      this.#record(block, from, continued(this.verdictsOn(block), from, mask));
      this.#startScans();
    } catch (error) {
      this.#running.delete(block);
      if (this.#stop.signal.aborted) return;
      this.#failure = { error };
      this.dispose();
      this.listener?.failed(error);
    }
  }

  #record(block: Block, from: number, verdicts: Verdicts): void {
    const { count } = block;
    this.#verdicts.set(
      block,
      verdicts.count > count ? { count, mask: verdicts.mask?.subarray(0, count) ?? null } : verdicts,
    );
    this.listener?.decided(block, from);
  }
}
