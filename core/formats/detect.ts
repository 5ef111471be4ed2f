// Chooses the formats that a sample of lines was written in.
import { parseFormatString } from '../logging/format-string.ts';
import { bytesExplained, fitOf, mostParticularFirst, type Fit } from './fit.ts';
import type { DetectedFormat, FormatHints } from './format-spec.ts';
import { bestOf, givenFormats, withDateFormats } from './given-formats.ts';
import { MAX_FORMAT_LENGTH } from './grammar.ts';
import { inferFormat } from './inference/infer.ts';
import { stampIn } from './inference/stamp-shapes.ts';
import { commonest, shareOf, spread } from './inference/tally.ts';
import { findStamp, type Stamp } from './inference/timestamps.ts';
import { layoutFor } from './layout.ts';
import { PRESETS } from './presets.ts';
import type { Preset } from './presets/preset.ts';
import { startersOf } from './starters.ts';
import { formatOfBrokenJson, opensLikeJson } from './structured/broken-json.ts';
import { detectStructured } from './structured/detect-structured.ts';

export { checkHints } from './given-formats.ts';

const MOST_FORMATS = 5;
/** The first format must match this share of the lines that do not look like part of a traceback. */
const LEAST_SHARE = 0.1;
const NEARLY_ALL = 0.95;
/** How many lines at each end of the sample show whether a deploy added to the format. */
const END_LINES = 24;

/** The formats that read the lines, in the order to try them. None means plain lines. */
export function detectFormats(
  lines: readonly Buffer[],
  hints: FormatHints,
  presets = PRESETS,
): DetectedFormat[] {
  if (hints.format !== undefined) {
    const given = givenFormats(hints.format, hints.datefmt, lines, stampsIn(startersOf(lines), hints));
    if (given.length > 0) return given;
  }
  const fits: Fit[] = [];
  let rest = lines.filter((line) => line.length > 0);
  const take = (fit: Fit) => {
    fits.push(fit);
    rest = rest.filter((line) => !fit.explained.has(line));
  };

  const configured = (hints.candidates ?? []).map((spec) => fitOf({ ...spec, preset: null }, rest));
  const best = bestOf(
    configured.filter(({ essentials, explained }) => essentials.length > 0 && explained.size > 0),
  );
  if (best) take(best);

  for (const format of detectStructured(rest, (inner) => detectFormats(inner, hints, presets)))
    take(fitOf(format, rest));

  const least = Math.max(1, LEAST_SHARE * startersOf(lines).length);
  while (fits.length < MOST_FORMATS && rest.length > 0) {
    const fit = bestFit(rest, hints, presets);
    if (!fit || !(fits.length === 0 ? fit.explained.size >= least : isAnotherFormat(fit, fits, lines))) break;
    fits.push(...fullerForms(fit, hints, presets));
    withCompanions(fit, rest, presets).forEach(take);
  }
  return mostParticularFirst(fits);
}

/**
 * For a line that begins like a detected format, with its time and its level, and then departs from it in a way that
 * the sample did not show. It is a record of its own, with the rest as its message.
 */
export function fallbacksFor(formats: readonly DetectedFormat[]): DetectedFormat[] {
  return formats.flatMap((own) => {
    const anchors = [...own.format.matchAll(/%\((?:asctime|levelname|msecs)\)[-\d.]*[sd][\])]*/g)];
    const last = anchors.at(-1);
    if (
      own.preset === null ||
      !layoutFor(own).steps ||
      !last ||
      !/asctime.*levelname|levelname.*asctime/.test(own.format)
    )
      return [];
    const end = last.index + last[0].length;
    const [, separator, next] = /^( *[^\w%[({< ]* *)(.*)$/.exec(own.format.slice(end)) ?? [];
    const isWhole = next === '%(message)s' || own.format.indexOf('%(message)') < end;
    return isWhole || !separator
      ? []
      : { ...own, format: `${own.format.slice(0, end)}${separator}%(message)s` };
  });
}

/** Inference says which lines belong together. A preset that reads them as fully has better names for the fields. */
function bestFit(lines: readonly Buffer[], hints: FormatHints, presets: readonly Preset[]): Fit | undefined {
  const all = startersOf(lines);
  const starters = all.filter((text) => !opensLikeJson(text));
  const json = starters.length <= all.length / 2 && brokenJsonFit(lines, all.filter(opensLikeJson), hints);
  if (json) return json;
  const format = inferFormat(starters, hints);
  const inferred = format && fitOf(withGivenDateFormat(format, hints, lines), lines);
  const group = inferred?.explained.size ? [...inferred.explained.keys()] : undefined;
  const stamp = findStamp(group ? group.map(String) : starters, hints);

  const probes = spread(group ?? lines, group ? 8 : 40);
  // These two spare compiling and trying most presets, which would take longer than inference does.
  const mayFit = (preset: Preset) => haveLiteralsOf(preset, probes);
  const readsLess = (candidate: DetectedFormat) =>
    group &&
    [...fitOf(candidate, probes).explained].some(([line, bytes]) => bytes < inferred!.explained.get(line)!);
  const known = presets
    .filter(mayFit)
    // Without a level, too little but its own way to write the time tells a program's lines from any others.
    .flatMap((preset) =>
      withDateFormats(formatOf(preset), /level|^%\(asctime\)s %\(m/.test(preset.format) ? stamp : undefined),
    )
    .filter((candidate) => fitOf(candidate, probes).strict > 0)
    .map((candidate) => withGivenDateFormat(candidate, hints, probes))
    .filter((candidate) => !readsLess(candidate))
    .map((candidate) => fitOf(candidate, lines))
    .filter((fit) => fit.strict >= fit.explained.size / 2 && !fit.isMisnamed);
  if (!inferred || !group) return bestOf(known);
  const good = known.filter((fit) => readsAsFully(fit, inferred));
  return good.toSorted((a, b) => bytesExplained(b, group) - bytesExplained(a, group))[0] ?? inferred;
}

/** Inference would take the keys for fields, and `asctime` for a logger. */
function brokenJsonFit(
  lines: readonly Buffer[],
  starters: readonly string[],
  hints: FormatHints,
): Fit | undefined {
  const format = commonest(starters.map(formatOfBrokenJson)).value;
  if (format === undefined || format.length > MAX_FORMAT_LENGTH) return undefined;
  const own = { preset: 'inferred', format, style: '%', datefmt: hints.datefmt ?? null } as const;
  const candidates = withDateFormats<DetectedFormat>(own, findStamp(starters, hints));
  return bestOf(
    candidates.map((candidate) => fitOf(candidate, lines)).filter((fit) => fit.explained.size > 0),
  );
}

/** Whether one of the lines has all the fixed text that a format puts before its message. */
function haveLiteralsOf({ format, style }: Preset, lines: readonly Buffer[]): boolean {
  let left = lines;
  for (const part of parseFormatString(format, style)) {
    if (typeof part === 'string' ? /[\r\n]/.test(part) : /^(?:message|msg)$/.test(part.name)) break;
    if (typeof part === 'string') left = left.filter((line) => line.includes(part.trim()));
  }
  return left.length > 0;
}

function readsAsFully(preset: Fit, inferred: Fit): boolean {
  // A plain name, or a Celery task's, need not be a logger's.
  const mayLackLogger = !inferred.hasDottedLoggers || preset.format.format.includes('task_name');
  const lines = [...inferred.explained].filter(([line]) => preset.explained.has(line));
  return (
    inferred.essentials.every(
      (column) => preset.essentials.includes(column) || (column === 'logger' && mayLackLogger),
    ) &&
    lines.length >= NEARLY_ALL * inferred.explained.size &&
    lines.every(([line, bytes]) => preset.explained.get(line)! >= bytes)
  );
}

const formatOf = ({ name, format, style, datefmt }: Preset): DetectedFormat => ({
  preset: name,
  format,
  style,
  datefmt,
});

/** A sample may show only one of the layouts that a program mixes. */
function withCompanions(fit: Fit, lines: readonly Buffer[], presets: readonly Preset[]): Fit[] {
  const group = presets.find(({ name }) => name === fit.format.preset)?.group;
  if (group === undefined) return [fit];
  const members = presets.filter((preset) => preset.group === group);
  const own = members.findIndex(({ name }) => name === fit.format.preset);
  return members
    .map(({ name, format }) => fitOf({ ...fit.format, preset: name, format }, lines))
    .filter(({ explained }, place) => place >= own || explained.size > 0);
}

function withGivenDateFormat(
  format: DetectedFormat,
  { datefmt }: FormatHints,
  lines: readonly Buffer[],
): DetectedFormat {
  const given = datefmt === undefined ? undefined : { ...format, datefmt, isOrderGuessed: false };
  return given && fitOf(given, lines).explained.size > 0 ? given : format;
}

/** Continuation lines hold dates and level words too, so a further format needs both, a name, or a long run. */
function isAnotherFormat(
  { format, explained }: Fit,
  earlier: readonly Fit[],
  lines: readonly Buffer[],
): boolean {
  const { columns, steps } = layoutFor(format);
  const has = (column: string) => columns.includes(column);
  if (has('time') && has('level')) return true;
  const isPinned = steps.filter((step) => step.kind !== 'literal').length > 2 || format.preset === 'uvicorn';
  if (format.preset !== 'inferred' && isPinned) return true;
  const isRecord = (line: Buffer) => explained.has(line) || earlier.some((fit) => fit.explained.has(line));
  const records = lines.filter(isRecord);
  const leads = explained.has(records[0]!) && explained.size > 1;
  return leads || explained.size >= Math.max(20, records.length / 2);
}

/** A deploy that adds a logger after the level leaves lines that the old format still reads, but not rightly. */
function fullerForms(fit: Fit, hints: FormatHints, presets: readonly Preset[]): Fit[] {
  const lines = [...fit.explained.keys()];
  if (fit.essentials.length === 3 || lines.length < 8) return [];
  const count = Math.min(END_LINES, lines.length >> 2);
  return [lines.slice(0, count), lines.slice(-count)].flatMap((end) => {
    const own = bestFit(end, hints, presets);
    if (!own?.hasDottedLoggers || own.essentials.length <= fit.essentials.length) return [];
    const fuller = fitOf(own.format, lines);
    const otherEnd = end[0] === lines[0] ? lines.slice(-count) : lines.slice(0, count);
    const matches = (line: Buffer) => fuller.explained.has(line);
    return end.every(matches) && shareOf(otherEnd, matches) < 0.3 ? fuller : [];
  });
}

function stampsIn(starters: readonly string[], hints: FormatHints): Stamp[] {
  const first = findStamp(starters, hints);
  const second =
    first &&
    findStamp(
      starters.filter((line) => !stampIn(line, first.pattern)),
      hints,
    );
  return [first, second].filter((stamp) => stamp !== undefined);
}
