import { detectFormats } from '../../core/formats/detect.ts';
import type { FormatHints } from '../../core/formats/format-spec.ts';
import { layoutFor } from '../../core/formats/layout.ts';
import type { Family } from '../../core/sources/family.ts';
import type { IndexedFile } from '../../core/store/indexed-file.ts';
import type { CacheDatabase } from '../cache/cache-database.ts';
import { LEAST_CACHED_BYTES } from '../cache/cache-keys.ts';
import { remembering, type Detect } from '../cache/cached-formats.ts';
import { ENOUGH_LINES, surveyFamily, type Survey } from './family-survey.ts';
import { MisreadFinder } from './misread-lines.ts';
import { SiblingFormats } from './sibling-formats.ts';

/** Messages of several lines can look like records for ever. Each vain second look doubles the wait for the next. */
const FIRST_PAUSE = 250;
const LONGEST_PAUSE = 60_000;
const MOST_MISREAD_LINES = 240;

interface Known {
  survey: Survey;
  bytes: number;
  /** Lines outside the sample that have changed the verdict. */
  misread: Buffer[];
  pause: number;
  notBefore: number;
}

/** Keeps each family's formats up to date as more of it is seen. */
export class FamilyFormats {
  readonly #hintsFor: (family: Family) => FormatHints;
  readonly #detectShort: Detect;
  readonly #detectLong: Detect;
  readonly #known = new WeakMap<Family, Known>();
  readonly #siblings = new SiblingFormats();
  readonly #finder = new MisreadFinder();

  /** `beforeDetecting` is not called for a format that the cache knows, so the log is then about to be indexed. */
  constructor(
    hintsFor: (family: Family) => FormatHints,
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

  of(family: Family): Survey {
    return this.#known.get(family)!.survey;
  }

  /** Surveys a family that is new, or that was too short to be sure of. Returns whether its formats changed. */
  update(family: Family): boolean {
    const known = this.#known.get(family);
    if (known && known.survey.lines >= ENOUGH_LINES) return false;
    const bytes = family.files.reduce((sum, file) => sum + file.content.found.size, 0);
    if (known?.bytes === bytes) return false;
    const detect = bytes < LEAST_CACHED_BYTES ? this.#detectShort : this.#detectLong;
    // A log that was judged while it was short must not count as its own sibling.
    const detector = known ? detect : this.#siblings.detectorFor(family.path, detect);
    const survey = surveyFamily(family, this.#hintsFor(family), known?.misread, detector);
    if (known && survey.lines < known.survey.lines) return false;
    this.#known.set(family, { misread: [], pause: FIRST_PAUSE, notBefore: 0, ...known, survey, bytes });
    return differ(survey, known?.survey);
  }

  /** Judges again if what has been indexed shows lines that were missed. Returns whether its formats changed. */
  reconsider(family: Family, files: readonly IndexedFile[]): boolean {
    const known = this.#known.get(family)!;
    if (performance.now() < known.notBefore || known.survey.formats.length === 0) return false;
    const lines = this.#finder.linesIn(files);
    if (lines.length === 0) return false;
    const misread = [...known.misread, ...lines].slice(-MOST_MISREAD_LINES);
    const survey = surveyFamily(family, this.#hintsFor(family), misread);
    if (countMatched(survey, misread) > countMatched(known.survey, misread)) {
      Object.assign(known, { survey, misread });
      return true;
    }
    known.notBefore = performance.now() + known.pause;
    known.pause = Math.min(2 * known.pause, LONGEST_PAUSE);
    return false;
  }
}

function differ(survey: Survey, earlier: Survey | undefined): boolean {
  return JSON.stringify(survey.tried) !== JSON.stringify(earlier?.tried);
}

function countMatched({ tried }: Survey, lines: readonly Buffer[]): number {
  return lines.filter((line) => tried.some((format) => layoutFor(format).matchLine(line, 0, line.length)))
    .length;
}
