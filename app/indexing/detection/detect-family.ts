// What a sample of a family's lines says about how to read it.
import { withoutBar } from '../../../core/formats/boundaries/progress-bars.ts';
import { detectFormats, fallbacksFor } from '../../../core/formats/detection/detect-formats.ts';
import { doubtsAbout } from '../../../core/formats/detection/doubts.ts';
import { envelopesIn } from '../../../core/formats/envelopes/catalogue.ts';
import { chooseEnvelopes, type EnvelopeHints } from '../../../core/formats/envelopes/choose-envelopes.ts';
import { SAMPLE_RECORD } from '../../../core/formats/envelopes/command.ts';
import { unwrapExcerpts } from '../../../core/formats/envelopes/detect-envelopes.ts';
import { detectInside } from '../../../core/formats/envelopes/detect-inside.ts';
import { doubtsOnOrder } from '../../../core/formats/envelopes/evidence.ts';
import type { ProgramLine } from '../../../core/formats/envelopes/program-formats.ts';
import type { Wrapping } from '../../../core/formats/envelopes/wrapping.ts';
import type { DetectedFormat } from '../../../core/formats/format-spec.ts';
import { parserFor, type LineParser } from '../../../core/formats/parsers/parser-for.ts';
import { RecordText } from '../../../core/formats/records/record-text.ts';
import type { Family } from '../../../core/sources/families/family.ts';
import type { Detect } from '../cache/cached-formats.ts';
import { sampleOf, type Sample } from './family-sample.ts';

export interface Detection {
  /** Undefined if the lines lie in no envelope. */
  readonly wrapping: Wrapping | undefined;
  readonly formats: readonly DetectedFormat[];
  /** What lines are tried against: `formats`, and then their fallbacks. */
  readonly tried: readonly DetectedFormat[];
  /** How many sample lines the detection rests on. */
  readonly lines: number;
  /** The reasons to doubt that the formats are right, as ends of sentences. */
  readonly doubts: readonly string[];
  /**
   * The keys of `key=value` pairs and the envelopes' fields, with how often each occurred. They are counted when first
   * asked for.
   */
  pairKeys(): ReadonlyMap<string, number>;
  /** The last time in the sample that states its UTC offset. */
  readonly stated: { time: number; offset: number } | undefined;
  /** What the envelopes give to lines that do not state it. */
  readonly gives: { readonly time: boolean; readonly level: boolean; readonly logger: boolean };
}

/** With this many lines seen, more would not change the verdict. */
export const ENOUGH_LINES = 200;

type Verdict = Omit<Detection, 'pairKeys'>;

/** Detects a family's envelopes and formats. `misread` are lines that an earlier detection's formats did not fit. */
export function detectFamily(
  family: Family,
  given: EnvelopeHints,
  misread: readonly ProgramLine[] = [],
  detect: Detect = detectFormats,
): Detection {
  const sample = sampleOf(family);
  const { envelopes, hints, isPlainInside } = chooseEnvelopes(sample.excerpts, sample.lines, given);
  const detectIn = (lines: readonly Buffer[]) => (isPlainInside ? [] : detect(lines, hints));
  const awaitsExit = given.command === 'python' && envelopes.length === 1;
  const unsampled = given.isInstrumented ? [...misread, SAMPLE_RECORD] : misread;
  const verdict =
    envelopes.length === 0
      ? judgeBare([...sample.lines, ...misread.map(({ text }) => text)].map(withoutBar), detectIn)
      : judgeWrapped(sample, { envelopes, awaitsExit }, unsampled, detectIn);
  // A format that the user gave, and that is in use, is not second-guessed.
  const isChosen =
    isPlainInside || (hints.format !== undefined && verdict.formats.some(({ preset }) => preset === null));
  return {
    ...verdict,
    doubts: isChosen ? [] : verdict.doubts,
    pairKeys: pairKeyCounter(family, envelopes, verdict.formats.map(parserFor)),
  };
}

function judgeBare(
  lines: readonly Buffer[],
  detect: (lines: readonly Buffer[]) => readonly DetectedFormat[],
): Verdict {
  const formats = detect(lines);
  return {
    wrapping: undefined,
    formats,
    tried: [...formats, ...fallbacksFor(formats)],
    lines: lines.length,
    doubts: doubtsAbout(lines, formats),
    stated: statedIn(lines, formats.map(parserFor)),
    gives: { time: false, level: false, logger: false },
  };
}

function judgeWrapped(
  { excerpts }: Sample,
  wrapping: Omit<Wrapping, 'formatsOf'>,
  misread: readonly ProgramLine[],
  detect: (lines: readonly Buffer[]) => readonly DetectedFormat[],
): Verdict {
  const entries = unwrapExcerpts(excerpts, wrapping.envelopes);
  const { formats, tried, formatsOf, samples } = detectInside(
    [...entries, ...misread],
    wrapping.envelopes,
    detect,
  );
  const timed = entries.findLast(({ time }) => !Number.isNaN(time));
  // A container's runtime writes UTC wherever it runs, and syslog the zone of its host.
  const isHostZone = envelopesIn(wrapping.envelopes).some(
    ({ holdsMessages, marksFirstLines }) => holdsMessages && marksFirstLines,
  );
  const hostOffset =
    timed && isHostZone && !Number.isNaN(timed.offset)
      ? { time: timed.time, offset: timed.offset }
      : undefined;
  return {
    wrapping: { ...wrapping, formatsOf },
    formats,
    tried,
    // A few long entries can fill the sample, which then never grows.
    lines: Math.max(entries.length, excerpts.some(({ isEnd }) => !isEnd) ? ENOUGH_LINES : 0),
    doubts: [
      ...new Set([
        ...doubtsOnOrder(entries),
        ...samples.flatMap((own) => doubtsAbout(own.lines, own.formats, timed !== undefined)),
      ]),
    ].slice(0, 3),
    stated: timed
      ? hostOffset
      : statedIn(
          entries.map(({ text }) => text),
          formats.map(parserFor),
        ),
    gives: {
      time: timed !== undefined,
      level: entries.some(({ level }) => level !== null),
      logger: entries.some(({ logger }) => logger !== ''),
    },
  };
}

const parserOf = (line: Buffer, parsers: readonly LineParser[]) =>
  parsers.find((parser) => parser.matchLine(line, 0, line.length));

/**
 * Makes the lazy counter of pair keys. The counter takes a fresh sample, since keeping one for each of a thousand logs
 * would take much memory.
 */
function pairKeyCounter(
  family: Family,
  envelopes: readonly string[],
  parsers: readonly LineParser[],
): Detection['pairKeys'] {
  let counts: Map<string, number> | undefined;
  return () => {
    if (counts) return counts;
    counts = new Map();
    const { excerpts, lines } = sampleOf(family);
    const entries =
      envelopes.length > 0
        ? unwrapExcerpts(excerpts, envelopes, true)
        : lines.map((text) => ({ text, fields: undefined }));
    for (const { text, fields } of entries) {
      const parser = parserOf(text, parsers);
      const pairs = parser || parsers.length === 0 ? new RecordText(text, parser).pairs.keys() : [];
      for (const key of [...pairs, ...SOURCE_FIELDS.filter((name) => fields?.has(name))])
        counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    return counts;
  };
}

const SOURCE_FIELDS = ['service', 'pod', 'host', 'stream'];

function statedIn(lines: readonly Buffer[], parsers: readonly LineParser[]): Detection['stated'] {
  const asked = new Set<LineParser>();
  for (const line of lines.toReversed()) {
    const parser = parserOf(line, parsers);
    if (!parser) continue;
    const { time, offset, clock } = parser.header;
    if (clock === 'instant' && !Number.isNaN(offset)) return { time, offset };
    // One line speaks for a text format, unless its zone is a name.
    if (!parser.structure && !parser.spec.datefmt?.includes('Z') && asked.add(parser).size === parsers.length)
      break;
  }
  return undefined;
}
