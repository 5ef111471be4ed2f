import type { EnvelopeHints } from '../../core/formats/envelopes/choose-envelopes.ts';
import { parserFor } from '../../core/formats/parsers/parser-for.ts';
import { FileClock } from '../../core/formats/times/file-clock.ts';
import { TimeZone } from '../../core/formats/times/time-zone.ts';
import { InputError, messageOf } from '../../core/input-error.ts';
import type { Target } from '../../core/sources/discovery/find-logs.ts';
import { checkedEncoding } from '../../core/sources/encoding/encoding.ts';
import type { Family, LogFile } from '../../core/sources/families/family.ts';
import { causeOf } from '../../core/sources/file-errors.ts';
import { LogSet } from '../../core/sources/following/log-set.ts';
import { PollScheduler } from '../../core/sources/following/poll-scheduler.ts';
import type { Spool } from '../../core/sources/spool.ts';
import { IndexedFile } from '../../core/store/indexed-file.ts';
import { Store } from '../../core/store/store.ts';
import { UnwrappedText } from '../../core/store/unwrapped-text.ts';
import type { CacheDatabase } from '../indexing/cache/cache-database.ts';
import { DeferredBackups } from '../indexing/deferred-backups.ts';
import type { Detection } from '../indexing/detection/detect-family.ts';
import { FamilyFormats } from '../indexing/detection/family-formats.ts';
import { EnvelopeIndexes } from '../indexing/envelope-indexes.ts';
import { CHUNK_BYTES, indexNewText } from '../indexing/indexer.ts';
import { NoticeBoard } from '../notice-board.ts';
import type { FamilyReading, OpenRequest } from '../protocol/workspace.ts';
import type { SourceGroup } from '../sources/source-group.ts';
import type { WorkerPool } from '../workers/pool.ts';
import {
  noticesAboutFiles,
  noticesAboutGone,
  noticesAboutRetention,
  noticesAboutSkipped,
} from './notices/file-notices.ts';
import { noticesAboutFormats } from './notices/format-notices.ts';
import { noticesAboutZones } from './notices/zone-notices.ts';
import type { ReadingPlan } from './reading-plan.ts';

export interface Services {
  readonly pool: WorkerPool;
  readonly spool: Spool;
  readonly cache?: CacheDatabase | undefined;
  readonly chunkBytes?: number;
  /** A large log's first chunk is indexed at once, and the rest only after this. */
  readonly firstRowsDrawn?: Promise<unknown> | undefined;
}

export interface Opening {
  readonly request: OpenRequest;
  readonly plan: ReadingPlan;
  readonly targets: readonly Target[];
  readonly sources: SourceGroup;
  /** The logs will not be followed. */
  readonly once: boolean;
}

/**
 * How records' text will be read: at any time, only after `unpack` of their files, or not at all. The less, the more the
 * cache can spare of unpacking and unwrapping.
 */
export type TextUse = 'any' | 'after-unpack' | 'none';

/** How often one call of `index` may find that the formats were wrong, and start again. */
const MOST_PASSES = 4;

/** The logs that are open: their files, how each family is read, and their index. */
export class Workspace {
  /** What was asked to be opened, with absolute paths. */
  readonly request: OpenRequest;
  readonly plan: ReadingPlan;
  readonly logs: LogSet;
  readonly store = new Store();
  readonly board = new NoticeBoard();
  readonly pool: WorkerPool;
  readonly spool: Spool;
  readonly sources: SourceGroup;
  /** The zone that times are shown and typed in. */
  zone: TimeZone;
  /** Whether all that the files held at opening has been read. */
  isIndexed = false;

  readonly #cache: CacheDatabase | undefined;
  readonly #chunkBytes: number;
  readonly #firstRowsDrawn: Services['firstRowsDrawn'];
  /** The zones of timestamps that state none, by the name that was chosen. */
  readonly #localZones = new Map<string | undefined, TimeZone>();
  readonly #formats: FamilyFormats;
  readonly #deferred = new DeferredBackups();
  readonly #scheduler = new PollScheduler();
  readonly #stop = new AbortController();
  readonly #releaseSources: () => void;
  #revision = -1;
  #lastScanTime = 0;

  constructor({ request, plan, targets, sources, once }: Opening, services: Services) {
    this.request = request;
    this.plan = plan;
    this.pool = services.pool;
    this.sources = sources;
    this.#releaseSources = sources.use(this.board);
    this.#cache = services.cache;
    this.#firstRowsDrawn = services.firstRowsDrawn;
    this.spool = services.spool;
    // The callback starts the workers, so that they load while this thread detects the formats. A long log's first rows
    // need no worker, and a page that is starting needs the processor.
    this.#formats = new FamilyFormats(
      ({ path }) => this.hintsFor(path),
      services.cache,
      (isLong) => services.pool.warm(isLong ? (services.firstRowsDrawn ? 0 : undefined) : 1),
    );
    this.#chunkBytes = services.chunkBytes ?? CHUNK_BYTES;
    this.zone = this.#zoneNamed(request.reading.tz);
    this.logs = new LogSet(targets, {
      spool: services.spool,
      encodingOf(family) {
        const { encoding } = plan.readingFor(family);
        return encoding === undefined ? undefined : checkedEncoding(encoding);
      },
      keeps: (path) => !once && !sources.originOf(path),
    });
  }

  get isClosed(): boolean {
    return this.#stop.signal.aborted;
  }

  /** All that is known of how a family is written, before its text is looked at. */
  hintsFor(familyPath: string, choice?: FamilyReading): FamilyReading & EnvelopeHints {
    const { command, isInstrumented } = this.sources.originOf(familyPath) ?? {};
    return { ...this.plan.readingFor(familyPath, choice), command, isInstrumented };
  }

  detectionOf(family: Family): Detection {
    return this.#formats.of(family);
  }

  /** Changes what is open, from the next rescan on. What has been read of the logs that stay is kept. */
  setTargets(targets: readonly Target[]): void {
    this.logs.targets = targets;
    this.#scheduler.wake();
  }

  /** Leaves a family out, whichever target it came by, until a new target names it. */
  exclude(familyPath: string): void {
    this.logs.exclude(familyPath);
    this.#scheduler.wake();
  }

  /** Sees which files there are now, and how long. Must not overlap another `rescan` or an `index`. */
  async rescan(): Promise<void> {
    await this.#rescanFiles();
    const reformatted = this.logs.families.filter((family) => this.#formats.update(family));
    if (this.logs.revision !== this.#revision || reformatted.length > 0) this.#setFiles(reformatted);
    this.#updateNotices();
  }

  /** Indexes the text that the last rescan found to be new. Unless `textUse` is `any`, no rescan may follow. */
  async index(textUse: TextUse = 'any'): Promise<void> {
    const { store, pool } = this;
    const cache = this.#cache;
    if (cache && textUse !== 'any') this.#deferred.restore(store, cache);
    const envelopes =
      cache && !this.isIndexed ? new EnvelopeIndexes(store, cache, textUse === 'none') : undefined;
    for (let pass = 1; ; pass++) {
      await indexNewText({
        store,
        pool,
        cache,
        chunkBytes: this.#chunkBytes,
        firstRowsDrawn: this.isIndexed ? undefined : this.#firstRowsDrawn,
        signal: this.#stop.signal,
        onPiece: (file, piece) => envelopes?.record(file, piece),
        onFailure: ({ source }, error) =>
          this.board.post('error', `Cannot read ${source.path}: ${causeOf(error)}.`),
      });
      if (pass === MOST_PASSES || this.isClosed) break;
      const { reformatted, unrestored } = await this.#reconsiderFormats(envelopes);
      if (reformatted.length + unrestored.length === 0) break;
      // A family whose index came from the cache has not had its first pass yet.
      if (unrestored.length > 0) pass--;
      this.#setFiles([...reformatted, ...unrestored]);
    }
    cache?.endPass();
    this.isIndexed = true;
    this.#updateNotices();
  }

  /** Unpacks those of the files that `index` left packed. Throws an InputError if one has changed or gone since. */
  unpack(files: Iterable<IndexedFile>): Promise<void> {
    return this.#deferred.unpack(files, this.#stop.signal);
  }

  /**
   * Keeps polling and retaining new bytes until `work` is done, but leaves the store as it is for that work to read.
   */
  async retainDuring(work: Promise<unknown>): Promise<void> {
    const done = new AbortController();
    const finished = work.finally(() => done.abort());
    finished.catch(() => undefined);
    while (!done.signal.aborted && !this.isClosed) {
      await this.#scheduler.due(this.logs.folders, this.#lastScanTime, done.signal);
      if (done.signal.aborted) this.#scheduler.wake();
      else await this.#rescanFiles().catch(() => undefined);
    }
    await finished;
  }

  /** Waits for a change, or at most for `interval`, and then reads what is new. */
  async advance(interval?: number): Promise<void> {
    await this.#scheduler.due(this.logs.folders, this.#lastScanTime, this.#stop.signal, interval);
    if (this.isClosed) return;
    try {
      await this.rescan();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.board.post('error', messageOf(error));
    }
    await this.index();
  }

  dispose(): void {
    if (this.isClosed) return;
    this.#stop.abort();
    this.#scheduler.dispose();
    this.logs.dispose();
    for (const { unwrapped } of this.store.files) unwrapped?.dispose();
    this.#releaseSources();
  }

  /** Finds the families to index afresh: those with new formats, and those that have to be read to tell. */
  async #reconsiderFormats(envelopes: EnvelopeIndexes | undefined) {
    const indexed = new Map(this.store.files.map((file) => [file.source, file]));
    const reformatted: Family[] = [];
    const unrestored: Family[] = [];
    for (const family of this.logs.families) {
      const files = family.files.flatMap((file) => indexed.get(file) ?? []);
      const misread = this.#formats.takeMisread(family, files);
      if (misread.length === 0) envelopes?.keep(files);
      else if (envelopes?.giveUp(files)) unrestored.push(family);
      else {
        // Detection samples the text of the whole family.
        await this.unpack(files);
        if (this.#formats.reconsider(family, misread)) reformatted.push(family);
      }
    }
    return { reformatted, unrestored };
  }

  async #rescanFiles(): Promise<void> {
    const began = performance.now();
    const gone = await this.logs.rescan();
    this.#lastScanTime = performance.now() - began;
    // Logloom's own sources drop a backup at every rotation, and that is no news.
    const notices = noticesAboutGone(
      gone.filter(({ path }) => !this.sources.originOf(path)),
      this.store.files,
    );
    for (const { severity, text } of notices) this.board.post(severity, text);
  }

  /** The files of the `reformatted` families are indexed afresh. */
  #setFiles(reformatted: readonly Family[]): void {
    this.#revision = this.logs.revision;
    const known = new Map(
      this.store.files.flatMap((file) => (file.hasLostStart ? [] : [[file.source, file]])),
    );
    for (const file of reformatted.flatMap((family) => family.files)) known.delete(file);
    this.store.setFiles(this.logs.files.map((file) => known.get(file) ?? this.#indexedFileFor(file)));
  }

  #indexedFileFor(file: LogFile): IndexedFile {
    // A file began when the one before it was last written.
    const previous = file.family.files[file.family.files.indexOf(file) - 1] ?? file;
    const zone = this.#zoneNamed(this.plan.readingFor(file.family.path).tz);
    const clock = new FileClock(zone, previous.content.found.modified);
    const { tried, wrapping } = this.detectionOf(file.family);
    const unwrapped = wrapping && new UnwrappedText(file, wrapping, tried.map(parserFor), this.spool);
    return new IndexedFile(file, tried, clock, unwrapped);
  }

  #zoneNamed(name: string | undefined): TimeZone {
    const zone = this.#localZones.get(name) ?? new TimeZone(name);
    this.#localZones.set(name, zone);
    return zone;
  }

  #updateNotices(): void {
    const { families, skipped } = this.logs;
    this.board.setStanding([
      ...noticesAboutSkipped(skipped),
      ...noticesAboutRetention(this.logs.retention),
      ...noticesAboutZones(this.store.files),
      ...families.flatMap((family) => [
        ...noticesAboutFormats(family, this.detectionOf(family), this.plan.readingFor(family.path)),
        ...noticesAboutFiles(family),
      ]),
    ]);
  }
}
