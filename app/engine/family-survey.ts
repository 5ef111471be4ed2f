// What a sample of a family's lines says about how to read it.
import { detectFormats, fallbacksFor } from '../../core/formats/detect.ts';
import type { DetectedFormat, FormatHints } from '../../core/formats/format-spec.ts';
import { spread } from '../../core/formats/inference/tally.ts';
import { layoutFor } from '../../core/formats/layout.ts';
import { linesOf } from '../../core/formats/lines.ts';
import { RecordText } from '../../core/formats/record-text.ts';
import type { Family } from '../../core/sources/family.ts';
import type { FileContent } from '../../core/sources/file-content.ts';
import type { Detect } from '../cache/cached-formats.ts';

export interface Survey {
  readonly formats: readonly DetectedFormat[];
  /** What lines are tried against: `formats`, and then their fallbacks. */
  readonly tried: readonly DetectedFormat[];
  /** How many lines it rests on. */
  readonly lines: number;
  /** The keys of `key=value` pairs, with how often each occurred. */
  readonly pairKeys: ReadonlyMap<string, number>;
  /** The last time in the sample that states its UTC offset. */
  readonly stated: { time: number; offset: number } | undefined;
}

/** With this many lines seen, more would not change the verdict. */
export const ENOUGH_LINES = 200;

const LINES_PER_PLACE = 100;
const MOST_FILES = 6;

/** `misread` are lines that an earlier survey's formats have been seen not to fit. */
export function surveyFamily(
  family: Family,
  hints: FormatHints,
  misread: readonly Buffer[] = [],
  detect: Detect = detectFormats,
): Survey {
  const contents = family.files.map((file) => file.content).filter((content) => content.found.size > 0);
  const chosen = spread(contents, MOST_FILES);
  const lines = [...chosen.flatMap((content) => sampleOf(content, chosen.length === 1 ? 2 : 1)), ...misread];

  const formats = detect(lines, hints);
  const layouts = formats.map(layoutFor);
  const pairKeys = new Map<string, number>();
  let stated: Survey['stated'];
  for (const line of lines) {
    const layout = layouts.find((candidate) => candidate.matchLine(line, 0, line.length));
    if (!layout && layouts.length > 0) continue;
    const { time, offset, clock } = layout?.header ?? {};
    if (clock === 'instant' && !Number.isNaN(offset)) stated = { time: time!, offset: offset! };
    for (const key of new RecordText(line, layout).pairs.keys())
      pairKeys.set(key, (pairKeys.get(key) ?? 0) + 1);
  }
  return { formats, tried: [...formats, ...fallbacksFor(formats)], lines: lines.length, pairKeys, stated };
}

function sampleOf(content: FileContent, weight: number): Buffer[] {
  try {
    const most = weight * LINES_PER_PLACE;
    const start = [...linesOf(content.sampleStart())];
    const rest = content.sampleRest().map((bytes) => [...linesOf(bytes)].slice(1, -1).slice(-most / 2));
    // A short file has no other places, and its end must be seen too. A compressed one's sample stops in mid-line.
    return [
      ...start.slice(0, most),
      ...(rest.length > 0
        ? rest.flat()
        : start.slice(most, content.compression ? -1 : undefined).slice(-most)),
    ];
  } catch {
    // Indexing meets the same fault, and reports it.
    return [];
  }
}
