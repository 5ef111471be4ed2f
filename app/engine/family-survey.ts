// What a sample of a family's lines says about how to read it.
import { detectFormats } from '../../core/formats/detect.ts';
import type { DetectedFormat, FormatHints } from '../../core/formats/format-spec.ts';
import { layoutFor } from '../../core/formats/layout.ts';
import { linesOf } from '../../core/formats/lines.ts';
import { RecordText } from '../../core/formats/record-text.ts';
import type { Family } from '../../core/sources/family.ts';
import type { FileContent } from '../../core/sources/file-content.ts';

export interface Survey {
  readonly formats: readonly DetectedFormat[];
  /** How many lines it rests on. */
  readonly lines: number;
  /** The keys of `key=value` pairs, with how often each occurred. */
  readonly pairKeys: ReadonlyMap<string, number>;
  /** The last time in the sample that states its UTC offset. */
  readonly stated: { time: number; offset: number } | undefined;
}

/** With this many lines seen, more would not change the verdict. */
export const ENOUGH_LINES = 200;

const LINES_PER_PLACE = 120;
const MOST_FILES = 4;

export function surveyFamily(family: Family, hints: FormatHints): Survey {
  const contents = family.files.map((file) => file.content).filter((content) => content.found.size > 0);
  const step = Math.max(1, (contents.length - 1) / (MOST_FILES - 1));
  const places = Array.from({ length: Math.min(MOST_FILES, contents.length) }, (_, place) =>
    Math.round(place * step),
  );
  const lines = places.flatMap((place) => sampleOf(contents[place]!, places.length === 1 ? 3 : 1));

  const formats = detectFormats(lines, hints);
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
  return { formats, lines: lines.length, pairKeys, stated };
}

function sampleOf(content: FileContent, weight: number): Buffer[] {
  try {
    const start = [...linesOf(content.sampleStart())].slice(0, weight * LINES_PER_PLACE);
    return [
      ...start,
      ...content.sampleRest().flatMap((bytes) => [...linesOf(bytes)].slice(1, -1).slice(-LINES_PER_PLACE)),
    ];
  } catch {
    // Indexing meets the same fault, and reports it.
    return [];
  }
}
