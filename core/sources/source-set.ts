// Keeps track of which log files exist, through growth, renaming, copying, compression and deletion.
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { compareAge, isBackup } from '../logging/backup-names.ts';
import { Archive, isArchive } from './archives/archive.ts';
import { isSameFile, type FoundFile, type Listing, type Skipped, type Target } from './discovery.ts';
import { looksBinary, UTF8 } from './encoding.ts';
import { Family, LogFile, nameFamilies, type Fate } from './family.ts';
import { FileContent } from './file-content.ts';
import { causeOf, FileGoneError } from './file-errors.ts';
import { Keeper } from './keeper.ts';
import type { Spool } from './spool.ts';
import { StableListing } from './stable-listing.ts';
import { GRACE, placeOf } from './succession.ts';

/** At opening, a log written this recently is kept at once: it may be truncated before it is seen to grow. */
const LATELY = 60_000;

/** Of a backup and its compressed twin, the plain one comes first, since the twin may be half written. */
const oldestFirst = (files: Iterable<FoundFile>) =>
  [...files].toSorted((a, b) => compareAge(a.name, b.name) || a.path.length - b.path.length);

export interface SourceOptions {
  readonly spool: Spool;
  /** The encoding that the user chose for a family, if any. */
  encodingOf(familyPath: string): string | undefined;
  /** Whether what a file gains is to outlive it. */
  keeps(path: string): boolean;
}

export class SourceSet {
  /** By path. A family whose files have all gone is dropped. */
  families: Family[] = [];
  skipped: Skipped[] = [];
  /** Rises when a file comes, goes or is renamed. */
  revision = 0;

  readonly keeper: Keeper;

  #targets: readonly Target[];
  readonly #options: SourceOptions;
  readonly #excluded = new Set<string>();
  #listing = new StableListing();
  #hasNewTargets = false;
  #isFirstLook = true;
  /** Files that are not text, with the size that they were judged at, by identity. */
  readonly #binaries = new Map<string, number>();
  /** By version. */
  readonly #archives = new Map<string, Archive>();
  #shape = '';

  constructor(targets: readonly Target[], options: SourceOptions) {
    this.#targets = targets;
    this.#options = options;
    this.keeper = new Keeper(options.spool, (path) => options.keeps(path));
  }

  get targets(): readonly Target[] {
    return this.#targets;
  }

  /** At the next look, the families that no target leads to any more are dropped. */
  set targets(targets: readonly Target[]) {
    for (const { path } of targets.filter((target) => !this.#targets.some((old) => old.path === target.path)))
      for (const family of this.#excluded)
        if (family === path || dirname(family) === path) this.#excluded.delete(family);
    this.#targets = targets;
    this.#listing = new StableListing();
    this.#hasNewTargets = true;
  }

  exclude(familyPath: string): void {
    this.#excluded.add(familyPath);
    this.#hasNewTargets = true;
  }

  /** Family by family, each oldest first. */
  get files(): LogFile[] {
    return this.families.flatMap((family) => family.files);
  }

  /** The folders in which a change may concern these sources. */
  get folders(): Set<string> {
    const named = this.#targets.flatMap(({ kind, path }) =>
      kind === 'glob' ? [] : kind === 'folder' ? path : dirname(path),
    );
    return new Set([...named, ...this.families.map((family) => dirname(family.path))]);
  }

  /** Compares the disk with what is known. Calls must not overlap. Returns the files whose text has gone for good. */
  async look(now = Date.now()): Promise<LogFile[]> {
    const wereLive = new Map(this.families.map((family) => [family, liveFileOf(family)]));
    let listing = await this.#followKnown(now);
    // A copy is complete before its original goes, but may not have been when it was listed.
    if (this.files.some((file) => file.missingSince === now)) listing = await this.#followKnown(now);
    const { files: arrivals, skipped } = listing;

    for (const [family, live] of wereLive)
      if (live?.missingSince !== undefined) family.fate = fateOf(live, [...arrivals.values()]);
    const families = await this.#admitAll(oldestFirst(arrivals.values()), skipped, now);
    const [gone, changed] = this.#retire(families, skipped, now);
    this.families = families
      .filter(({ files }) => files.length > 0)
      .toSorted((a, b) => (a.path < b.path ? -1 : 1));
    this.skipped = skipped;
    this.#isFirstLook = false;

    const shape = this.files
      .map((file) => (file.isGone ? '' : `${file.content.found.identity} ${file.path}`))
      .join('\n');
    if (shape !== this.#shape || changed) {
      nameFamilies(this.families);
      this.revision++;
    }
    this.#shape = shape;
    return gone;
  }

  /** Frees what has been unpacked. */
  dispose(): void {
    for (const file of this.files) file.content.dispose();
    for (const archive of this.#archives.values()) archive.dispose();
  }

  /** Puts what each known archive holds in its place, and forgets those that have gone or changed. */
  #listArchives({ files, skipped }: Listing): void {
    if (this.#archives.size === 0) return;
    const byVersion = new Map([...files.values()].map((file) => [Archive.versionOf(file), file]));
    for (const [version, archive] of this.#archives) {
      const found = byVersion.get(version);
      if (!found) {
        archive.dispose();
        this.#archives.delete(version);
        continue;
      }
      const inside = archive.list(found);
      files.delete(found.identity);
      for (const file of inside.files) files.set(file.identity, file);
      skipped.push(...inside.skipped);
    }
  }

  /** Brings the known files up to date, and returns a listing of the others. */
  async #followKnown(now: number): Promise<Listing> {
    const listing = this.#listing.take(this.#targets);
    const { files: found, skipped } = listing;
    this.#listArchives(listing);
    for (const file of found.values()) if (this.#excluded.has(file.family)) found.delete(file.identity);
    if (this.#hasNewTargets) this.#dropUnlisted(found);

    // Newest first, since a file that has gone may have passed its inode on.
    for (const file of this.files.toReversed()) {
      if (file.isGone) continue;
      const { identity, size } = file.content.found;
      const again = found.get(identity);
      try {
        if (again && file.content.continueAs(again)) {
          found.delete(identity);
          if (file.missingSince !== undefined) file.family.fate = undefined;
          file.missingSince = undefined;
          if (again.size > size) await this.keeper.keep(file, size);
        } else file.missingSince ??= now;
      } catch (error) {
        found.delete(identity);
        skipped.push({ path: file.path, reason: causeOf(error), failed: true });
      }
    }
    return listing;
  }

  #dropUnlisted(found: Listing['files']): void {
    const listed = new Set([...found.values()].map(({ family }) => family));
    for (const file of this.files.filter(({ family }) => !listed.has(family.path))) this.#drop(file);
    this.families = this.families.filter(({ path }) => listed.has(path));
    this.#hasNewTargets = false;
  }

  async #admitAll(arrivals: FoundFile[], skipped: Skipped[], now: number): Promise<Family[]> {
    const families = new Map(this.families.map((family) => [family.path, family]));
    for (const entry of arrivals) {
      const family = families.get(entry.family) ?? new Family(entry.family);
      families.set(family.path, family);
      try {
        const outcome = await this.#admit(entry, family, now);
        if (outcome instanceof Archive) {
          const inside = outcome.list(entry);
          arrivals.push(...oldestFirst(inside.files));
          skipped.push(...inside.skipped);
        } else if (outcome) skipped.push({ path: entry.path, reason: outcome, failed: false });
      } catch (error) {
        // What vanished under us is a rotation in progress, and the next look will find it.
        if (!(error instanceof FileGoneError))
          skipped.push({ path: entry.path, reason: causeOf(error), failed: true });
      }
    }
    return [...families.values()];
  }

  /**
   * Adds a file, or lets it stand in for the known one that it is a copy of.
   * Returns why it does neither, or the archive that it has turned out to be.
   */
  async #admit(found: FoundFile, family: Family, now: number): Promise<Archive | string | undefined> {
    if (this.#binaries.get(found.identity) === found.size) return 'not text';
    const { spool } = this.#options;
    const { content, start } = await FileContent.open(found, this.#options.encodingOf(family.path), spool);
    if (isArchive(found.path, start)) {
      if (found.member) return 'an archive inside an archive';
      const archive = new Archive(found);
      this.#archives.set(Archive.versionOf(found), archive);
      await archive.extract(spool);
      return archive;
    }
    if (looksBinary(content.encoding === UTF8 ? start : content.sampleStart())) {
      this.#binaries.set(found.identity, found.size);
      return 'not text';
    }

    const isFirstLook = this.#isFirstLook;
    const place = await placeOf(content, start, family, { now, isFirstLook }).catch((error: unknown) => {
      content.dispose();
      throw error;
    });
    if (place === 'wait') content.dispose();
    else if (place === 'new') {
      const file = new LogFile(family, content);
      family.add(file);
      if (found.size > 0) [file.followsFate, family.fate] = [family.fate, undefined];
      const isLately = now - found.modified < LATELY;
      if (isFirstLook ? isLately && !isBackup(found.name) : isLately || family.files.length > 1)
        await this.keeper.keep(file, isFirstLook ? found.size : 0);
    } else {
      const known = place.content.byteCount;
      if (!isBackup(place.content.found.name))
        family.fate = family.fate === 'truncated' ? 'copied' : undefined;
      content.succeed(place.content);
      Object.assign(place, { content, missingSince: undefined, isGone: false });
      if (this.keeper.has(place) || content.byteCount > known) await this.keeper.keep(place, known);
    }
    return undefined;
  }

  /** Lets go of the files that have been missing for long. Returns those with nothing left, and whether there were any at all. */
  #retire(families: readonly Family[], skipped: Skipped[], now: number): [gone: LogFile[], changed: boolean] {
    const gone = this.keeper.trim();
    let changed = false;
    for (const family of families) {
      const isDue = ({ missingSince, isGone, content }: LogFile) =>
        missingSince !== undefined && !isGone && (content.size === 0 || now - missingSince >= GRACE);
      for (const file of family.files.filter(isDue)) {
        // A folder that has gone may be a share that will come back, with the same files.
        const folder = dirname(file.path);
        if (!file.content.found.member && !existsSync(folder)) {
          if (!skipped.some(({ path }) => path === folder))
            skipped.push({ path: folder, reason: 'the folder has gone', failed: true });
          continue;
        }
        changed = file.isGone = true;
        if (!this.keeper.has(file) || !file.content.outlive()) gone.add(file);
      }
      if (gone.size > 0) family.files = family.files.filter((file) => !gone.has(file));
    }
    for (const file of gone) this.#drop(file);
    return [[...gone], changed || gone.size > 0];
  }

  #drop(file: LogFile): void {
    this.keeper.forget(file);
    file.content.dispose();
  }
}

function liveFileOf({ files }: Family): LogFile | undefined {
  const last = files.at(-1);
  const isLive = last && last.missingSince === undefined && !isBackup(last.content.found.name);
  return isLive && last.content.found.size > 0 ? last : undefined;
}

function fateOf({ content: { found }, family }: LogFile, arrivals: readonly FoundFile[]): Fate {
  if (arrivals.some((other) => isSameFile(found, other))) return 'truncated';
  return arrivals.some((other) => other.family === family.path && isBackup(other.name))
    ? 'outrun'
    : 'deleted';
}
