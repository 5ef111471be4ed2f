// Settles a log's envelopes from what the user has said and what its sample shows.
import { detectFormats } from '../detection/detect-formats.ts';
import { fitOf } from '../detection/fit.ts';
import { splitFormats } from '../detection/given-formats.ts';
import type { FormatHints } from '../format-spec.ts';
import { parseEnvelopes, type EnvelopeNames } from './catalogue.ts';
import { COMMAND } from './command.ts';
import { detectEnvelopes, unwrapExcerpts, type Excerpt } from './detect-envelopes.ts';
import { DOCKER } from './docker.ts';
import { CR_LINES } from './framing.ts';

export interface EnvelopeHints extends FormatHints {
  /** `none`, or the envelopes' names with commas between them. */
  readonly envelope?: string;
  /** The log is the output of a command that Logloom runs, which may be Python itself. */
  readonly command?: 'python' | 'other';
  /** That command's records are among its output as JSON, even if the sample shows none. */
  readonly isInstrumented?: boolean;
}

export interface EnvelopeChoice {
  readonly envelopes: EnvelopeNames;
  /** The format hints for the lines inside the envelopes. */
  readonly hints: FormatHints;
  readonly isPlainInside: boolean;
}

const DOCKER_FORMAT = /^\s*docker(?:\s+log=([^]+)|\s*)$/;

/** A format may name Docker's envelope too: `docker log=FORMAT`, or `docker` for plain lines inside it. */
export function withoutDocker(format: string | undefined): { format: string | undefined; isDocker: boolean } {
  const parts = format === undefined ? [] : splitFormats(format);
  if (!parts.some((part) => DOCKER_FORMAT.test(part))) return { format, isDocker: false };
  const inside = parts.flatMap((part) =>
    DOCKER_FORMAT.test(part) ? (DOCKER_FORMAT.exec(part)![1] ?? []) : part,
  );
  return { format: inside.length > 0 ? inside.join('\nor\n') : undefined, isDocker: true };
}

/** Chooses a log's envelopes. `lines` are some of the excerpts' lines. */
export function chooseEnvelopes(
  excerpts: readonly Excerpt[],
  lines: readonly Buffer[],
  { envelope, command, ...given }: EnvelopeHints,
): EnvelopeChoice {
  const { format, isDocker } = withoutDocker(given.format);
  const hints = { ...given, format };
  const outer = command ? [COMMAND.name] : [];
  const detected =
    envelope === undefined
      ? detectEnvelopes(excerpts, lines, outer)
      : [...outer, ...parseEnvelopes(envelope)];
  const isPlainInside = isDocker && format === undefined && detected.includes(DOCKER.name);
  if (envelope !== undefined || isDocker || format === undefined)
    return { envelopes: detected, hints, isPlainInside };

  // A format that was written for the whole line, with its prefix, is used as it stands.
  const around = detected.filter((name) => name === COMMAND.name || name === CR_LINES.name);
  const linesRead = (names: EnvelopeNames) => {
    const texts = unwrapExcerpts(excerpts, names).map(({ text }) => text);
    const own = detectFormats(texts, hints).filter(({ preset }) => preset === null);
    return own.reduce((sum, each) => sum + fitOf(each, texts).strict, 0);
  };
  const whole = around.length < detected.length ? linesRead(around) : 0;
  return { envelopes: whole > 0 && whole >= linesRead(detected) ? around : detected, hints, isPlainInside };
}
