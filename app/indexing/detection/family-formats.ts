import { detectFormats } from '../../../core/formats/detection/detect-formats.ts';
import type { EnvelopeHints } from '../../../core/formats/envelopes/choose-envelopes.ts';
import { ProgramFormats, type ProgramLine } from '../../../core/formats/envelopes/program-formats.ts';
import { parserFor } from '../../../core/formats/parsers/parser-for.ts';
import type { Family } from '../../../core/sources/families/family.ts';
import type { IndexedFile } from '../../../core/store/indexed-file.ts';
import type { CacheDatabase } from '../cache/cache-database.ts';
import { LEAST_CACHED_BYTES } from '../cache/cache-keys.ts';
import { remembering, type Detect } from '../cache/cached-formats.ts';
import { ENOUGH_LINES, detectFamily, type Detection } from './detect-family.ts';
import { MisreadFinder } from './misread-lines.ts';
import { SiblingFormats } from './sibling-formats.ts';

/**
 * Messages of several lines can look like records for ever. Each fruitless re-detection doubles the wait for the next.
 */
const FIRST_PAUSE = 250;
const LONGEST_PAUSE = 60_000;
const MOST_MISREAD_LINES = 240;

interface Known {
  detection: Detection;
  bytes: number;
  /** Lines outside the sample that have changed the verdict. */
  misread: ProgramLine[];
  pause: number;
  notBefore: number;
}

/** Keeps each family's formats up to date as more of it is seen. */
export class FamilyFormats {
  readonly #hintsFor: (family: Family) => EnvelopeHints;
  readonly #detectShort: Detect;
  readonly #detectLong: Detect;
  readonly #known = new WeakMap<Family, Known>();
  readonly #siblings = new SiblingFormats();
  readonly #finder = new MisreadFinder();

  /** `beforeDetecting` is not called for a format that the cache knows, so the log is then about to be indexed. */
  constructor(
    hintsFor: (family: Family) => EnvelopeHints,
    cache: CacheDatabase | undefined,
    beforeDetecting: (isLong: boolean) => void,
  ) {
    this.#hintsFor = hintsFor;
    const detector =
      (isLong: boolean): Detect =>
      (lines, hints) => {
        beforeDetecting(isLong);
        return detectFormats(lines, hints);
      };
    this.#detectShort = detector(false);
    this.#detectLong = cache ? remembering(detector(true), cache) : detector(true);
  }

  of(family: Family): Detection {
    return this.#known.get(family)!.detection;
  }

  /**
   * Detects the formats of a family that is new, or that was too short to be sure of. Returns whether its formats
   * changed.
   */
  update(family: Family): boolean {
    const known = this.#known.get(family);
    if (known && known.detection.lines >= ENOUGH_LINES) return false;
    const bytes = family.files.reduce((sum, file) => sum + file.content.found.size, 0);
    if (known?.bytes === bytes) return false;
    const detect = bytes < LEAST_CACHED_BYTES ? this.#detectShort : this.#detectLong;
    // A log that was judged while it was short must not count as its own sibling.
    const detector = known ? detect : this.#siblings.detectorFor(family.path, detect);
    const detection = detectFamily(family, this.#hintsFor(family), known?.misread, detector);
    if (known && detection.lines < known.detection.lines && !isRewrapped(detection, known.detection))
      return false;
    this.#known.set(family, { misread: [], pause: FIRST_PAUSE, notBefore: 0, ...known, detection, bytes });
    return differ(detection, known?.detection);
  }

  /**
   * The lines of a family that its formats may have missed, as far as what has been indexed shows. Each is given once.
   */
  takeMisread(family: Family, files: readonly IndexedFile[]): ProgramLine[] {
    const known = this.#known.get(family)!;
    const { wrapping, formats } = known.detection;
    if (performance.now() < known.notBefore || (formats.length === 0 && !wrapping)) return [];
    return wrapping
      ? files.flatMap(({ unwrapped }) => unwrapped?.programs.takeUnread() ?? [])
      : this.#finder.linesIn(files).map((text) => ({ program: '', text }));
  }

  /** Detects a family's formats again, with lines that were missed. Returns whether its formats changed. */
  reconsider(family: Family, lines: readonly ProgramLine[]): boolean {
    const known = this.#known.get(family)!;
    const misread = [...known.misread, ...lines].slice(-MOST_MISREAD_LINES);
    const detection = detectFamily(family, this.#hintsFor(family), misread);
    if (countMatched(detection, misread) > countMatched(known.detection, misread)) {
      Object.assign(known, { detection, misread });
      return true;
    }
    known.notBefore = performance.now() + known.pause;
    known.pause = Math.min(2 * known.pause, LONGEST_PAUSE);
    return false;
  }
}

function differ(detection: Detection, earlier: Detection | undefined): boolean {
  return (
    JSON.stringify([detection.tried, detection.wrapping]) !==
    JSON.stringify([earlier?.tried, earlier?.wrapping])
  );
}

/** Whether the new detection found more envelopes. Those can join lines, which explains a sample with fewer of them. */
function isRewrapped(detection: Detection, earlier: Detection): boolean {
  return (detection.wrapping?.envelopes.length ?? 0) > (earlier.wrapping?.envelopes.length ?? 0);
}

function countMatched({ tried, wrapping }: Detection, lines: readonly ProgramLine[]): number {
  const parsers = tried.map(parserFor);
  const programs = wrapping && new ProgramFormats(parsers, wrapping);
  const parsersFor = (program: string) =>
    programs?.startsFor(program).numbers.map((number) => parsers[number]!) ?? parsers;
  return lines.filter(({ program, text }) =>
    parsersFor(program).some((parser) => parser.matchLine(text, 0, text.length)),
  ).length;
}
