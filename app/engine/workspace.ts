import { basename, dirname } from 'node:path';
import { FileClock } from '../../core/formats/file-clock.ts';
import { formatOffset, TimeZone } from '../../core/formats/time-zone.ts';
import { InputError, messageOf } from '../../core/input-error.ts';
import { targetOf, type Target } from '../../core/sources/discovery.ts';
import { checkedEncoding } from '../../core/sources/encoding.ts';
import type { Family, LogFile } from '../../core/sources/family.ts';
import { causeOf } from '../../core/sources/file-errors.ts';
import { Follower } from '../../core/sources/follower.ts';
import { SourceSet } from '../../core/sources/source-set.ts';
import type { Spool } from '../../core/sources/spool.ts';
import { IndexedFile } from '../../core/store/indexed-file.ts';
import { Store } from '../../core/store/store.ts';
import type { LiveDemo } from '../demo/live-demo.ts';
import type { OpenRequest } from '../protocol/workspace.ts';
import type { WorkerPool } from '../workers/pool.ts';
import { readConfigs, targetsIn } from './config-sources.ts';
import { ENOUGH_LINES, surveyFamily, type Survey } from './family-survey.ts';
import { remarksOnFormats } from './format-notices.ts';
import { CHUNK_BYTES, indexNewText } from './indexer.ts';
import { NoticeBoard } from './notice-board.ts';
import { checkReading, ReadingPlan, type Choices } from './reading-plan.ts';
import { remarksOnFiles, remarksOnSkipped } from './source-notices.ts';

export interface Services {
  readonly pool: WorkerPool;
  readonly spool: Spool;
  readonly chunkBytes?: number;
}

export interface OpenOptions extends Choices {
  /** The logs will not be followed. */
  readonly once?: boolean;
  /** The same logs, as they are open now. Their demo carries on in the new workspace. */
  readonly replacing?: Workspace;
}

/** What a request's paths stand for. Throws an InputError for a missing path or a bad reading option. */
export function checkRequest({ paths, reading }: OpenRequest): Target[] {
  checkReading(reading);
  if (reading.config !== undefined) targetOf(reading.config);
  return paths.map(targetOf);
}

/** The logs that are open: their files, how each family is read, and their index. */
export class Workspace {
  /** Its paths are absolute. */
  readonly request: OpenRequest;
  readonly plan: ReadingPlan;
  readonly sources: SourceSet;
  readonly store = new Store();
  readonly board = new NoticeBoard();
  readonly pool: WorkerPool;
  /** It runs for as long as the workspace is open. */
  readonly demo: LiveDemo | undefined;
  /** The zone that times are shown and typed in. */
  zone: TimeZone;
  /** Whether all that the files held at opening has been read. */
  isIndexed = false;

  readonly #chunkBytes: number;
  /** The zones of timestamps that state none, by the name that was chosen. */
  readonly #localZones = new Map<string | undefined, TimeZone>();
  readonly #surveys = new WeakMap<Family, Survey & { bytes: number }>();
  readonly #follower = new Follower();
  readonly #stop = new AbortController();
  #ownsDemo = true;
  #revision = -1;
  #lastLook = 0;

  /** Finds the files and their formats, and indexes nothing yet. Throws an InputError for what cannot be opened. */
  static async open(request: OpenRequest, services: Services, options: OpenOptions = {}): Promise<Workspace> {
    const { once = false, replacing } = options;
    const named = checkRequest(request);
    const configs = await readConfigs(named, request.reading.config);
    const targets = named.filter(({ path }) => !configs.paths.includes(path));
    const isConfigAlone = configs.paths.length > 0 && targets.length === 0 && !request.demo;
    const implied = isConfigAlone ? targetsIn(configs) : { targets: [], notices: [] };
    const demo =
      replacing?.demo ??
      (request.demo && new (await import('../demo/live-demo.ts')).LiveDemo(request.demo, once));
    if (demo) targets.push(targetOf(demo.folder));
    const plan = new ReadingPlan(request.reading, options, configs);
    const workspace = new Workspace(request, plan, [...targets, ...implied.targets], services, demo);
    workspace.#ownsDemo = !replacing;
    try {
      await workspace.look();
      workspace.#refuseUnreadable(targets);
    } catch (error) {
      workspace.dispose();
      throw error;
    }
    if (replacing) [replacing.#ownsDemo, workspace.#ownsDemo] = [false, true];
    for (const text of [...configs.notices, ...implied.notices]) workspace.board.post('info', text);
    workspace.#chooseZone();
    return workspace;
  }

  private constructor(
    request: OpenRequest,
    plan: ReadingPlan,
    targets: readonly Target[],
    services: Services,
    demo: LiveDemo | undefined,
  ) {
    this.request = request;
    this.plan = plan;
    this.pool = services.pool;
    this.demo = demo;
    if (demo) demo.onFailure = (reason) => this.board.post('error', `The demo has paused. ${reason}`);
    this.#chunkBytes = services.chunkBytes ?? CHUNK_BYTES;
    this.zone = this.#zoneNamed(request.reading.tz);
    this.sources = new SourceSet(
      targets,
      (family) => {
        const { encoding } = plan.readingFor(family);
        return encoding === undefined ? undefined : checkedEncoding(encoding);
      },
      services.spool,
    );
  }

  get isClosed(): boolean {
    return this.#stop.signal.aborted;
  }

  surveyOf(family: Family): Survey {
    return this.#surveys.get(family)!;
  }

  /** Sees which files there are now, and how long. Must not overlap another `look` or an `index`. */
  async look(): Promise<void> {
    const began = performance.now();
    const gone = new Set(await this.sources.look());
    this.#lastLook = performance.now() - began;
    for (const { source, count } of this.store.files) {
      if (!gone.has(source) || count === 0) continue;
      // The demo drops a backup at every rotation, and that is no news.
      if (dirname(source.path) === this.demo?.folder) continue;
      const records = count === 1 ? 'its record has' : `its ${count.toLocaleString('en')} records have`;
      this.board.post(
        'info',
        `${basename(source.path)} was deleted or emptied, so ${records} left the timeline.`,
      );
    }

    const reformatted = this.sources.families.filter((family) => this.#survey(family));
    if (this.sources.revision !== this.#revision || reformatted.length > 0) {
      this.#revision = this.sources.revision;
      const known = new Map(this.store.files.map((file) => [file.source, file]));
      for (const file of reformatted.flatMap((family) => family.files)) known.delete(file);
      this.store.setFiles(this.sources.files.map((file) => known.get(file) ?? this.#indexedFileFor(file)));
    }
    this.#updateNotices();
  }

  /** Reads what the last look found to be new. */
  async index(): Promise<void> {
    await indexNewText({
      store: this.store,
      pool: this.pool,
      chunkBytes: this.#chunkBytes,
      signal: this.#stop.signal,
      onFailure: ({ source }, error) =>
        this.board.post('error', `Cannot read ${source.path}: ${causeOf(error)}.`),
    });
    this.isIndexed = true;
    this.#updateNotices();
  }

  /** Waits for a change, or at most for `interval`, and then reads what is new. */
  async advance(interval?: number): Promise<void> {
    await this.#follower.due(this.sources.folders, this.#lastLook, this.#stop.signal, interval);
    if (this.isClosed) return;
    try {
      await this.look();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.board.post('error', messageOf(error));
    }
    await this.index();
  }

  dispose(): void {
    this.#stop.abort();
    this.#follower.dispose();
    for (const file of this.sources.files) file.content.dispose();
    if (this.#ownsDemo) this.demo?.dispose();
  }

  /** Surveys a family that is new, or that was too short to be sure of. Returns whether its formats changed. */
  #survey(family: Family): boolean {
    const earlier = this.#surveys.get(family);
    if (earlier && earlier.lines >= ENOUGH_LINES) return false;
    const bytes = family.files.reduce((sum, file) => sum + file.content.found.size, 0);
    if (earlier?.bytes === bytes) return false;
    const survey = surveyFamily(family, this.plan.readingFor(family.path));
    if (earlier && survey.lines < earlier.lines) return false;
    this.#surveys.set(family, { ...survey, bytes });
    return JSON.stringify(survey.formats) !== JSON.stringify(earlier?.formats);
  }

  #indexedFileFor(file: LogFile): IndexedFile {
    // A file began when the one before it was last written.
    const previous = file.family.files[file.family.files.indexOf(file) - 1] ?? file;
    const zone = this.#zoneNamed(this.plan.choiceFor(file.family.path).tz);
    const clock = new FileClock(zone, previous.content.found.modified);
    return new IndexedFile(file, this.surveyOf(file.family).formats, clock);
  }

  #zoneNamed(name: string | undefined): TimeZone {
    const zone = this.#localZones.get(name) ?? new TimeZone(name);
    this.#localZones.set(name, zone);
    return zone;
  }

  #updateNotices(): void {
    const { families, skipped } = this.sources;
    this.board.setStanding([
      ...remarksOnSkipped(skipped),
      ...families.flatMap((family) => [
        ...remarksOnFormats(family, this.surveyOf(family), this.plan.readingFor(family.path)),
        ...remarksOnFiles(family),
      ]),
    ]);
  }

  /** What was asked for by name has to open. What merely lies in a folder may be skipped, unless nothing is left. */
  #refuseUnreadable(targets: readonly Target[]): void {
    const { skipped, families } = this.sources;
    const named = skipped.find(({ path }) => targets.some((target) => target.path === path));
    const refused = named ?? (families.length === 0 ? skipped.find(({ failed }) => failed) : undefined);
    if (refused)
      throw new InputError(
        `Cannot open ${refused.path}: ${refused.failed ? '' : 'it is '}${refused.reason}.`,
      );
  }

  /** Where every log was given the same zone, or states the same UTC offset, its times are shown as it has them. */
  #chooseZone(): void {
    const [chosen, ...others] = new Set(
      this.sources.families.map(({ path }) => this.plan.choiceFor(path).tz),
    );
    if (chosen !== undefined && others.length === 0) {
      this.zone = this.#zoneNamed(chosen);
      return;
    }
    const stated = this.sources.families.map((family) => this.surveyOf(family).stated);
    const [first] = stated;
    if (
      this.request.reading.tz !== undefined ||
      !first ||
      stated.some((other) => other?.offset !== first.offset)
    )
      return;
    if (this.zone.offsetAt(first.time) !== first.offset) this.zone = new TimeZone(formatOffset(first.offset));
  }
}
