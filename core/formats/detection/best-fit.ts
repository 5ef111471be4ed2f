// Finds the format of the commonest kind of line: a preset where one reads it as well as inference does.
import { parseFormatString } from '../../logging/text/format-string.ts';
import type { DetectedFormat, FormatHints } from '../format-spec.ts';
import { leftoverIn } from '../inference/header-signs.ts';
import { inferFormat } from '../inference/infer.ts';
import { isLoggerName } from '../inference/known-words.ts';
import { findStamp, type Stamp } from '../inference/timestamps.ts';
import { parserFor } from '../parsers/parser-for.ts';
import type { Preset } from '../presets/preset.ts';
import { commonest, shareOf, spread } from '../sample-statistics.ts';
import { MAX_FORMAT_LENGTH } from '../text/grammar.ts';
import { formatOfBrokenJson, opensLikeJson } from './broken-json.ts';
import { bytesExplained, findsTimeAndLevel, fitOf, type Fit } from './fit.ts';
import { bestOf, withDateFormats } from './given-formats.ts';
import { isMisnamed } from './misnamed.ts';
import { startOf } from './starting-lines.ts';

/** What a format is chosen by, besides the lines. */
export interface Search {
  readonly hints: FormatHints;
  readonly presets: readonly Preset[];
}

const NEARLY_ALL = 0.95;

/**
 * Picks the best format for the lines. Inference says which lines belong together. A preset that reads them as fully
 * has better names for the fields. The lines must be ones that could begin a record.
 */
export function bestFit(lines: readonly Buffer[], { hints, presets }: Search): Fit | undefined {
  const all = lines.map(startOf);
  const texts = all.filter((text) => !opensLikeJson(text));
  const json = texts.length <= all.length / 2 && brokenJsonFit(lines, all.filter(opensLikeJson), hints);
  if (json) return json;
  const dictionaries = all.filter((text) => text.startsWith("{'"));
  const dictionary = dictionaries.length > all.length / 2 && brokenJsonFit(lines, dictionaries, hints);
  if (dictionary && findsTimeAndLevel(dictionary)) return dictionary;
  const { format, stamp } = inferFormat(texts, hints);
  const inferred = format && fitOf(withGivenDateFormat(format, hints, lines), lines);
  if (!inferred?.explained.size)
    return bestOf(presetFits(lines, spread(lines, 40), stamp, { hints, presets }));

  const group = [...inferred.explained.keys()];
  const isWhole = (fit: Fit) => presets.find(({ name }) => name === fit.format.preset)!.isWhole;
  const good = presetFits(lines, spread(group, 8), stamp, { hints, presets }, inferred).filter(
    (fit) =>
      shareOf(group, (line) => fit.explained.has(line)) >= NEARLY_ALL &&
      (readsAsFully(fit, inferred) || (isWhole(fit) && leavesOnlyMessage(fit))),
  );
  return good.toSorted((a, b) => bytesExplained(b, group) - bytesExplained(a, group))[0] ?? inferred;
}

/**
 * How each preset does on all the lines, if its fields' values suit their names. Trying every one would take longer
 * than inference does, so a preset must first read one of the probes, or nearly all as fully as `rival` does if there
 * is one.
 */
export function presetFits(
  lines: readonly Buffer[],
  probes: readonly Buffer[],
  stamp: Stamp | undefined,
  { hints, presets }: Search,
  rival?: Fit,
): Fit[] {
  const texts = probes.map(startOf);
  const mayWin = ({ strict, explained }: Fit, { isWhole }: Preset) =>
    strict > 0 &&
    (!rival ||
      (explained.size >= 0.75 * probes.length &&
        (isWhole || [...explained].every(([line, bytes]) => bytes >= rival.explained.get(line)!))));
  const fitOnAll = (format: DetectedFormat) =>
    rival && parserFor(format) === parserFor(rival.format) ? { ...rival, format } : fitOf(format, lines);

  const fits: Fit[] = [];
  for (const preset of presets.filter((each) => haveLiteralsOf(each, texts))) {
    // Without a level, little but its own date format tells a program's lines from any others, so only presets with a
    // level, and the plainest ones that open with a time, are tried with the sample's date format.
    const takesAnyTime = /level|^%\(asctime\)s %\(m/.test(preset.format);
    for (const candidate of withDateFormats(formatOf(preset), takesAnyTime ? stamp : undefined)) {
      if (!mayWin(fitOf(candidate, probes), preset)) continue;
      const fit = fitOnAll(withGivenDateFormat(candidate, hints, probes));
      if (fit.strict >= fit.explained.size / 2 && !isMisnamed(fit)) fits.push(fit);
      // Another date format could do no better.
      if (rival && bytesExplained(fit) >= bytesExplained(rival)) break;
    }
  }
  return fits;
}

/**
 * Fits a format string to lines that only look like JSON. Inference would take their keys for fields, and `asctime` for
 * a logger.
 */
function brokenJsonFit(
  lines: readonly Buffer[],
  texts: readonly string[],
  hints: FormatHints,
): Fit | undefined {
  const format = commonest(texts.map(formatOfObject)).value;
  if (format === undefined || format.length > MAX_FORMAT_LENGTH) return undefined;
  const own = { preset: 'inferred', format, style: '%', datefmt: hints.datefmt ?? null } as const;
  const candidates = withDateFormats<DetectedFormat>(own, findStamp(texts, hints));
  return bestOf(
    candidates.map((candidate) => fitOf(candidate, lines)).filter((fit) => fit.explained.size > 0),
  );
}

/** A format string may imitate a Python dictionary, which is JSON with the other quotes. */
function formatOfObject(line: string): string | undefined {
  if (!line.startsWith("{'")) return formatOfBrokenJson(line);
  const format = formatOfBrokenJson(swapQuotes(line));
  return format && swapQuotes(format);
}

const swapQuotes = (text: string) => text.replace(/["']/g, (quote) => (quote === '"' ? "'" : '"'));

/** Whether one of the lines has, in order, all the fixed text that a format puts before its message. */
function haveLiteralsOf({ format, style }: Preset, texts: readonly string[]): boolean {
  let left = texts;
  for (const [place, part] of parseFormatString(format, style).entries()) {
    if (typeof part === 'string' ? /[\r\n]/.test(part) : /^(?:message|msg)$/.test(part.name)) break;
    if (typeof part !== 'string') continue;
    const literal = part.trim();
    left = left.flatMap((text) => {
      const at = text.indexOf(literal);
      return at < 0 || (place === 0 && at > 0) ? [] : text.slice(at + literal.length);
    });
  }
  return left.length > 0;
}

function readsAsFully(preset: Fit, inferred: Fit): boolean {
  // A plain name, or a Celery task's, need not be a logger's.
  const mayLackLogger = !inferred.loggers.some(isLoggerName) || preset.format.format.includes('task_name');
  return (
    inferred.essentials.every(
      (column) => preset.essentials.includes(column) || (column === 'logger' && mayLackLogger),
    ) && [...inferred.explained].every(([line, bytes]) => (preset.explained.get(line) ?? bytes) >= bytes)
  );
}

/**
 * Whether a preset's messages show no sign of a leftover field. Any further fields that inference found are then only
 * messages that begin alike.
 */
function leavesOnlyMessage({ messages, essentials }: Fit): boolean {
  const harmless = [undefined, 'separator', ...(essentials.includes('logger') ? ['logger'] : [])];
  return (
    shareOf(messages, (text) => !harmless.includes(leftoverIn(text))) < 0.5 &&
    shareOf(messages, (text) => /^ [^ *]/.test(text)) < 0.9
  );
}

const formatOf = ({ name, format, style, datefmt }: Preset): DetectedFormat => ({
  preset: name,
  format,
  style,
  datefmt,
});

function withGivenDateFormat(
  format: DetectedFormat,
  { datefmt }: FormatHints,
  lines: readonly Buffer[],
): DetectedFormat {
  const given = datefmt === undefined ? undefined : { ...format, datefmt, isOrderGuessed: false };
  return given && fitOf(given, lines).explained.size > 0 ? given : format;
}
