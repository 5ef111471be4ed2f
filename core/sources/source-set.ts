// Keeps track of which log files exist, through growth, renaming, copying, compression and deletion.
import { dirname } from 'node:path';
import { compareAge, isBackup } from '../logging/backup-names.ts';
import { Archive, isArchive } from './archives/archive.ts';
import { discover, type FoundFile, type Listing, type Skipped, type Target } from './discovery.ts';
import { looksBinary, UTF8 } from './encoding.ts';
import { Family, LogFile, nameFamilies } from './family.ts';
import { FileContent } from './file-content.ts';
import { causeOf, FileGoneError } from './file-errors.ts';
import type { Spool } from './spool.ts';

/** How long a file may be missing before it counts as deleted. Its copy may still be being compressed. */
const GRACE = 1500;
const MAX_LISTINGS = 5;

const oldestFirst = (files: Iterable<FoundFile>) => [...files].toSorted((a, b) => compareAge(a.name, b.name));

export class SourceSet {
  /** By path. A family whose files have all gone is dropped. */
  families: Family[] = [];
  skipped: Skipped[] = [];
  /** Rises when a file comes, goes or is renamed. */
  revision = 0;

  readonly #targets: readonly Target[];
  readonly #encodingOf: (familyPath: string) => string | undefined;
  readonly #spool: Spool;
  /** Files that are not text, with the size that they were judged at, by identity. */
  readonly #binaries = new Map<string, number>();
  /** By version. */
  readonly #archives = new Map<string, Archive>();
  #lastNames = new Set<string>();
  #shape = '';

  /** `encodingOf` gives the encoding that the user chose for a family, if any. */
  constructor(
    targets: readonly Target[],
    encodingOf: (familyPath: string) => string | undefined,
    spool: Spool,
  ) {
    this.#targets = targets;
    this.#encodingOf = encodingOf;
    this.#spool = spool;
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

  /** Compares the disk with what is known. Calls must not overlap. Returns the files that have gone for good. */
  async look(now = Date.now()): Promise<LogFile[]> {
    const { files: found, skipped } = this.#stableListing();
    this.#listArchives({ files: found, skipped });
    for (const file of this.files) {
      const { identity } = file.content.found;
      const again = found.get(identity);
      try {
        if (again && file.content.continueAs(again)) {
          found.delete(identity);
          file.missingSince = undefined;
        } else file.missingSince ??= now;
      } catch (error) {
        found.delete(identity);
        skipped.push({ path: file.path, reason: causeOf(error), failed: true });
      }
    }

    const families = new Map(this.families.map((family) => [family.path, family]));
    const arrivals = oldestFirst(found.values());
    for (const entry of arrivals) {
      const family = families.get(entry.family) ?? new Family(entry.family);
      families.set(family.path, family);
      try {
        const outcome = await this.#admit(entry, family);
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

    const gone: LogFile[] = [];
    for (const family of families.values()) {
      const isGone = (file: LogFile) =>
        file.missingSince !== undefined && (file.content.size === 0 || now - file.missingSince >= GRACE);
      gone.push(...family.files.filter(isGone));
      family.files = family.files.filter((file) => !isGone(file));
      family.sortByAge();
    }
    for (const file of gone) file.content.dispose();
    this.families = [...families.values()]
      .filter((family) => family.files.length > 0)
      .toSorted((a, b) => (a.path < b.path ? -1 : 1));
    this.skipped = skipped;

    const shape = this.files.map((file) => `${file.content.found.identity} ${file.path}`).join('\n');
    if (shape !== this.#shape || gone.length > 0) {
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

  /** A listing taken while files are being renamed can miss one, so a changed one is taken until two agree. */
  #stableListing(): Listing {
    const namesOf = (files: Iterable<FoundFile>) =>
      new Set([...files].map(({ identity, path }) => identity + path));
    let listing = discover(this.#targets);
    let previous = this.#lastNames;
    for (let count = 1; count < MAX_LISTINGS; count++) {
      const names = namesOf(listing.files.values());
      this.#lastNames = names;
      if (names.size === previous.size && [...names].every((name) => previous.has(name))) break;
      previous = names;
      listing = discover(this.#targets);
    }
    return listing;
  }

  /**
   * Adds a file, or lets it stand in for the known one that it is a copy of.
   * Returns why it does neither, or the archive that it has turned out to be.
   */
  async #admit(found: FoundFile, family: Family): Promise<Archive | string | undefined> {
    if (this.#binaries.get(found.identity) === found.size) return 'not text';
    const { content, start } = await FileContent.open(found, this.#encodingOf(family.path), this.#spool);
    if (isArchive(found.path, start)) {
      if (found.member) return 'an archive inside an archive';
      const archive = new Archive(found);
      this.#archives.set(Archive.versionOf(found), archive);
      await archive.extract(this.#spool);
      return archive;
    }
    if (looksBinary(content.encoding === UTF8 ? start : content.sampleStart())) {
      this.#binaries.set(found.identity, found.size);
      return 'not text';
    }

    const originals = family.files.filter((file) => file.content.mayHaveBeenCopiedTo(start));
    for (const original of originals) {
      if (original.missingSince === undefined) continue;
      await content.decompress();
      if (!original.content.isContainedIn(content)) continue;
      content.succeed(original.content);
      original.content = content;
      original.missingSince = undefined;
      return undefined;
    }

    // A copy appears before its original is truncated or deleted, and has to wait until then. Logs that repeat
    // themselves start alike too, so a likeness counts only while the file is new.
    const isNew = this.revision > 0 && isBackup(found.name) && Date.now() - found.changed < 2 * GRACE;
    const mayBeCopy =
      content.compression || found.member
        ? start.length === 0 || originals.length > 0
        : originals.some((original) => !isBackup(original.content.found.name));
    if (isNew && mayBeCopy) content.dispose();
    else family.files.push(new LogFile(family, content));
    return undefined;
  }
}
