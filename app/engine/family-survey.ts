// What a sample of a family's lines says about how to read it.
import { detectFormats, fallbacksFor } from '../../core/formats/detect.ts';
import type { DetectedFormat, FormatHints } from '../../core/formats/format-spec.ts';
import { spread } from '../../core/formats/inference/tally.ts';
import { layoutFor, type Layout } from '../../core/formats/layout.ts';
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
  /** The keys of `key=value` pairs, with how often each occurred. They are counted when first asked for. */
  pairKeys(): ReadonlyMap<string, number>;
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
  const lines = [...sampleLines(family), ...misread];
  const formats = detect(lines, hints);
  const layouts = formats.map(layoutFor);
  return {
    formats,
    tried: [...formats, ...fallbacksFor(formats)],
    lines: lines.length,
    pairKeys: pairKeyCounter(family, layouts),
    stated: statedIn(lines, layouts),
  };
}

const layoutOf = (line: Buffer, layouts: readonly Layout[]) =>
  layouts.find((layout) => layout.matchLine(line, 0, line.length));

/** It takes a sample of its own, since keeping one for each of a thousand logs would take much memory. */
function pairKeyCounter(family: Family, layouts: readonly Layout[]): Survey['pairKeys'] {
  let counts: Map<string, number> | undefined;
  return () => {
    if (counts) return counts;
    counts = new Map();
    for (const line of sampleLines(family)) {
      const layout = layoutOf(line, layouts);
      if (!layout && layouts.length > 0) continue;
      for (const key of new RecordText(line, layout).pairs.keys())
        counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    return counts;
  };
}

function statedIn(lines: readonly Buffer[], layouts: readonly Layout[]): Survey['stated'] {
  const asked = new Set<Layout>();
  for (const line of lines.toReversed()) {
    const layout = layoutOf(line, layouts);
    if (!layout) continue;
    const { time, offset, clock } = layout.header;
    if (clock === 'instant' && !Number.isNaN(offset)) return { time, offset };
    // One line speaks for a text format, unless its zone is a name.
    if (!layout.structure && !layout.spec.datefmt?.includes('Z') && asked.add(layout).size === layouts.length)
      break;
  }
  return undefined;
}

function sampleLines(family: Family): Buffer[] {
  const contents = family.files.map((file) => file.content).filter((content) => content.found.size > 0);
  const chosen = spread(contents, MOST_FILES);
  return chosen.flatMap((content) => sampleOf(content, chosen.length === 1 ? 2 : 1));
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
