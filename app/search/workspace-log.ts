import type { TimeZone } from '../../core/formats/times/time-zone.ts';
import { parseQuery } from '../../core/query/language/parse.ts';
import { asksForRepeats } from '../../core/query/language/syntax.ts';
import { mainSpanOf, type Span } from '../../core/query/run/main-span.ts';
import type { Repetition } from '../../core/repeats/repeat-finder.ts';
import { recordId, type Block, type RecordRef } from '../../core/store/block.ts';
import type { IndexedFile } from '../../core/store/indexed-file.ts';
import { recordAtLine } from '../../core/store/record-lines.ts';
import type { FamilyHealth, RecordId } from '../protocol/records.ts';
import { bytesOf, LogRecord } from '../records/log-record.ts';
import { healthOf } from '../workspace/rotation-check.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { columnsOf } from '../workspace/workspace-state.ts';
import { BlockRunner } from './block-runner.ts';
import { LiveQuery } from './live-query.ts';
import type { OpenLog, OwnMatches, RecordIds } from './matches.ts';
import { QueryMatches } from './query-matches.ts';

const BATCH_RECORDS = 2000;
const BATCH_BYTES = 2 << 20;
/** Records this close together are tried against a query in one job. */
const NEAR = 200;

/** A workspace, as features see it. */
export class WorkspaceLog implements OpenLog {
  readonly #workspace: Workspace;
  readonly #runner: BlockRunner;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.#runner = new BlockRunner(workspace);
  }

  get zone(): TimeZone {
    return this.#workspace.zone;
  }

  get columns(): string[] {
    return columnsOf(this.#workspace);
  }

  get families(): OpenLog['families'] {
    return this.#workspace.logs.families;
  }

  get count(): number {
    return this.#workspace.store.count;
  }

  get isIndexed(): boolean {
    return this.#workspace.isIndexed;
  }

  get isClosed(): boolean {
    return this.#workspace.isClosed;
  }

  span(): Span {
    return mainSpanOf(this.#workspace.store.blocks);
  }

  rotationHealth(): FamilyHealth[] {
    return Array.from(healthOf(this.#workspace), ([{ name, path }, health]) => ({ name, path, ...health }));
  }

  async repetitions(): Promise<Repetition[]> {
    await this.#runner.repeats.catchUp();
    return this.#runner.repeats.repetitions();
  }

  check(query: string): void {
    this.#runner.resolve(parseQuery(query), true);
  }

  search(query: string): OwnMatches {
    return new QueryMatches(this, new LiveQuery(this.#workspace, query));
  }

  async filter(ids: readonly RecordId[], text: string, signal: AbortSignal): Promise<RecordId[]> {
    const query = parseQuery(text);
    const search = { query, resolved: this.#runner.resolve(query, true) };
    if (asksForRepeats(query)) await this.#runner.repeats.catchUp();
    const matching = new Set<RecordId>();
    const stretches = stretchesOf(this.#find(ids.toSorted((a, b) => a - b)));
    await this.#runner.forEach(stretches, async ({ block, from, to }) => {
      signal.throwIfAborted();
      for (const [at, isMatch] of (await this.#runner.scan(block, from, to, search, signal)).entries())
        if (isMatch) matching.add(recordId(block, from + at));
    });
    return ids.filter((id) => matching.has(id));
  }

  read(ids: readonly RecordId[], mostBytes?: number): LogRecord[] {
    return LogRecord.read(this.#find(ids), mostBytes);
  }

  *readInBatches(ids: RecordIds): ReturnType<OpenLog['readInBatches']> {
    for (let done = 0; done < ids.length;) {
      const batch: RecordRef[] = [];
      for (let bytes = 0; done < ids.length && batch.length < BATCH_RECORDS && bytes < BATCH_BYTES; done++) {
        const ref = this.#workspace.store.find(ids.at(done));
        if (!ref) continue;
        batch.push(ref);
        bytes += bytesOf(ref);
      }
      yield { records: LogRecord.read(batch), done };
    }
  }

  idsUpToLine(family: string, line: number, most: number): RecordId[] {
    return this.#filesOf(family).flatMap((file) => {
      const last = recordAtLine(file, line);
      return Array.from({ length: Math.min(most, last + 1) }, (_, back) => {
        const { block, index } = file.refOf(last - back);
        return recordId(block, index);
      });
    });
  }

  idsAtTime(family: string, time: number): RecordId[] {
    const ids: RecordId[] = [];
    for (const block of this.#filesOf(family).flatMap(({ blocks }) => blocks)) {
      if (time < block.earliest || time > block.latest) continue;
      for (let index = 0; index < block.count; index++)
        if (block.times[index] === time) ids.push(recordId(block, index));
    }
    return ids;
  }

  #find(ids: readonly RecordId[]): RecordRef[] {
    return ids.flatMap((id) => this.#workspace.store.find(id) ?? []);
  }

  #filesOf(family: string): IndexedFile[] {
    return this.#workspace.store.files.filter(({ source }) => source.family.path === family);
  }
}

/** Gathers records that are in the order of their ids into runs of neighbours. */
function stretchesOf(refs: readonly RecordRef[]): { block: Block; from: number; to: number }[] {
  const stretches: ReturnType<typeof stretchesOf> = [];
  for (const { block, index } of refs) {
    const last = stretches.at(-1);
    if (last?.block === block && index - last.to < NEAR) last.to = index + 1;
    else stretches.push({ block, from: index, to: index + 1 });
  }
  return stretches;
}
