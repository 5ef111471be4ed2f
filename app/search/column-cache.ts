// The columns of the fields that have been used, within a limit on memory.
import { bytesOfColumn, type FieldColumn } from '../../core/query/run/field-column.ts';
import { recordId, type Block } from '../../core/store/block.ts';
import type { Store } from '../../core/store/store.ts';

/** A field of a few thousand values takes about 3 bytes a record, and one of ids about 10. */
const LIMIT = { bytes: 32 << 20, perRecord: 12 };

export interface KeptColumn {
  readonly column: FieldColumn;
  /** The block has changed since, from this record on. */
  staleFrom: number | undefined;
}

const caches = new WeakMap<Store, ColumnCache>();

export class ColumnCache {
  readonly #store: Store;
  /** The field that was used longest ago comes first. */
  readonly #fields = new Map<string, Map<Block, KeptColumn>>();
  readonly #versions = new WeakMap<Block, number>();
  #bytes = 0;

  /** All of a store's queries share one cache. */
  static of(store: Store): ColumnCache {
    if (!caches.has(store)) caches.set(store, new ColumnCache(store));
    return caches.get(store)!;
  }

  private constructor(store: Store) {
    this.#store = store;
    store.subscribe({
      blockChanged: (block, isRewritten) => {
        this.#versions.set(block, this.versionOf(block) + 1);
        for (const blocks of this.#fields.values()) {
          const kept = blocks.get(block);
          // The last record may have grown.
          if (kept) kept.staleFrom = isRewritten ? 0 : (kept.staleFrom ?? kept.column.codes.length - 1);
        }
      },
      filesChanged: () => {
        for (const blocks of this.#fields.values())
          for (const block of blocks.keys()) if (!this.#isStored(block)) this.#drop(blocks, block);
      },
    });
  }

  /** It differs once the block has changed. */
  versionOf(block: Block): number {
    return this.#versions.get(block) ?? 0;
  }

  find(block: Block, field: string): KeptColumn | undefined {
    const blocks = this.#fields.get(field);
    if (blocks && this.#fields.delete(field)) this.#fields.set(field, blocks);
    return blocks?.get(block);
  }

  current(block: Block, field: string): FieldColumn | undefined {
    const kept = this.find(block, field);
    return kept?.staleFrom === undefined ? kept?.column : undefined;
  }

  /** `version` is the block's when it was read. Other fields make room, and what still does not fit is not kept. */
  keep(block: Block, version: number, field: string, column: FieldColumn): void {
    // A file's path changes at each rotation.
    if (version !== this.versionOf(block) || field === 'file' || !this.#isStored(block)) return;
    const own = this.#fields.get(field) ?? new Map<Block, KeptColumn>();
    this.#fields.set(field, own);
    this.#drop(own, block);
    const room = LIMIT.bytes + LIMIT.perRecord * this.#store.count - bytesOfColumn(column);
    for (const [name, blocks] of this.#fields) {
      if (this.#bytes <= room) break;
      if (name === field) continue;
      for (const other of blocks.keys()) this.#drop(blocks, other);
      this.#fields.delete(name);
    }
    if (this.#bytes > room) return;
    own.set(block, { column, staleFrom: undefined });
    this.#bytes += bytesOfColumn(column);
  }

  #isStored(block: Block): boolean {
    return this.#store.blockOf(recordId(block, 0)) === block;
  }

  #drop(blocks: Map<Block, KeptColumn>, block: Block): void {
    const kept = blocks.get(block);
    if (kept) this.#bytes -= bytesOfColumn(kept.column);
    blocks.delete(block);
  }
}
