// Chooses the format that a sample of lines was written in.
import { guessStyle } from '../logging/format-string.ts';
import type { DetectedFormat, FormatHints } from './format-spec.ts';
import { Header } from './header.ts';
import { layoutFor, type Layout } from './layout.ts';
import { DATE_FORMATS, PRESETS } from './presets.ts';
import { timeReaderFor } from './time-reader.ts';
import { PYTHON_TRACEBACK } from './traceback.ts';

interface Fit {
  readonly format: DetectedFormat;
  readonly lines: number;
  /** How much of those lines the format explains, as opposed to leaving it in the message. */
  readonly evidence: number;
}

/** A format that explains more of each line wins, as long as it matches nearly as many lines as any other. */
const NEARLY_AS_MANY = 0.95;
/** A preset must match this share of the lines that do not look like part of a traceback. */
const LEAST_SHARE = 0.1;

/** Throws an InputError if a hint is not a valid format. */
export function checkHints({ format, datefmt }: FormatHints): void {
  if (datefmt !== undefined) timeReaderFor(datefmt);
  if (format !== undefined) layoutFor({ format, style: guessStyle(format), datefmt: datefmt ?? null });
}

/**
 * The formats that read the lines: the given one if it fits any of them, otherwise the preset that fits best. None
 * means plain lines.
 */
export function detectFormats(lines: readonly Buffer[], hints: FormatHints): DetectedFormat[] {
  const datefmts = dateFormatsIn(lines);
  if (hints.format !== undefined) {
    // A shell passes \t as two characters.
    const spellings = new Set([hints.format, hints.format.replaceAll('\\t', '\t').replaceAll('\\n', '\n')]);
    const candidates = [...spellings].flatMap((format) =>
      (hints.datefmt === undefined ? [null, ...datefmts] : [hints.datefmt]).map((datefmt) => ({
        preset: null,
        format,
        style: guessStyle(format),
        datefmt,
      })),
    );
    const given = lines.length === 0 ? candidates[0] : bestOf(candidates, lines, 1);
    if (given) return [given];
  }

  const candidates = PRESETS.flatMap(({ name, format, style, datefmt: own }) => {
    const tried = !format.includes('asctime')
      ? []
      : hints.datefmt === undefined
        ? datefmts
        : [hints.datefmt, ...datefmts];
    return [...new Set([...tried.slice(0, hints.datefmt === undefined ? 0 : 1), own, ...tried])].map(
      (datefmt) => ({
        preset: name,
        format,
        style,
        datefmt,
      }),
    );
  });
  const best = bestOf(candidates, lines, Math.max(1, LEAST_SHARE * lines.filter(mayStartRecord).length));
  return best ? [best] : [];
}

function bestOf(
  candidates: DetectedFormat[],
  lines: readonly Buffer[],
  fewestLines: number,
): DetectedFormat | undefined {
  const fits = candidates.map((format) => fitOf(format, lines));
  const needed = Math.max(fewestLines, NEARLY_AS_MANY * Math.max(...fits.map((fit) => fit.lines)));
  let best: Fit | undefined;
  for (const fit of fits) if (fit.lines >= needed && fit.evidence > (best?.evidence ?? -1)) best = fit;
  return best?.format;
}

function fitOf(format: DetectedFormat, lines: readonly Buffer[]): Fit {
  const layout = layoutFor(format);
  let matched = 0;
  let strict = 0;
  let evidence = 0;
  for (const line of lines) {
    if (!layout.matchLine(line, 0, line.length)) continue;
    matched++;
    if (!layout.header.strict) continue;
    strict++;
    evidence += evidenceOf(layout);
  }
  // A preset that fits only by taking odd words for levels and loggers has the fields in the wrong places.
  return { format, lines: format.preset !== null && strict < matched / 2 ? 0 : matched, evidence };
}

/** The bytes of the line last matched that had to be just so, and one for each field that could be anything. */
function evidenceOf({ steps, header: { spans } }: Layout): number {
  let evidence = 0;
  for (const step of steps) {
    if (step.kind === 'literal') evidence += step.bytes.length;
    else if (step.kind === 'text' || step.kind === 'message') evidence += 1;
    else evidence += spans[2 * step.slot + 1]! - spans[2 * step.slot]!;
  }
  return evidence;
}

/** The usual date formats that occur near the start of some line. Looking first saves trying every pairing. */
function dateFormatsIn(lines: readonly Buffer[]): (string | null)[] {
  const header = new Header(0);
  const starters = lines.filter(mayStartRecord);
  const some = starters.filter((_, index) => index % Math.ceil(starters.length / 40) === 0);
  return DATE_FORMATS.filter((datefmt) => {
    const { read } = timeReaderFor(datefmt);
    return some.some((line) => {
      for (let at = 0; at < Math.min(line.length, 300); at++)
        if (read(line, at, line.length, header) >= 0) return true;
      return false;
    });
  });
}

function mayStartRecord(line: Buffer): boolean {
  return line.length > 0 && line[0]! > 32 && !line.includes(PYTHON_TRACEBACK);
}
