// `logloom explain`
import { knownLevel } from '../../../core/formats/level-names.ts';
import { InputError } from '../../../core/input-error.ts';
import { findingsOf } from '../../../core/lab/findings.ts';
import { Lab } from '../../../core/lab/lab.ts';
import type { Assumption, Setup } from '../../../core/lab/setup.ts';
import { escapeControls, print, report } from '../../terminal/output.ts';
import { absolutePath } from '../../user-paths.ts';
import { bearingOn, choicesIn, existenceOf, flagOf, refuseIdle, sentenceOf } from './assumed.ts';
import { readSetupFile } from './setup-file.ts';

export interface ExplainOptions {
  logger: string;
  level: string;
  message?: string;
  json?: boolean;
  /** Each is `ID=ANSWER`, and flips the assumption with that id. */
  assume?: string[];
}

export async function explain(path: string, options: ExplainOptions): Promise<void> {
  const { logger, assume } = options;
  const { setup, notices, assumptions } = readSetupFile(absolutePath(path), {
    logger,
    choices: choicesIn(assume),
  });
  for (const notice of notices) report(notice);
  return printTrace(setup, options, assumptions, []);
}

/** Prints the trace and the findings. `assumed` has a sentence for each thing that the set-up takes on trust. */
export async function explainSetup(
  setup: Setup,
  options: ExplainOptions,
  assumed: string[] = [],
): Promise<void> {
  return printTrace(setup, options, [], assumed);
}

function levelIn({ levelNames = {} }: Setup, given: string): number {
  const own = Object.entries(levelNames).find(([name]) => name.toLowerCase() === given.toLowerCase());
  const level = own?.[1] ?? knownLevel(given)?.number;
  if (typeof level === 'number') return level;
  throw new InputError(`"${given}" is no level. Use debug, info, warning, error, critical or a number.`);
}

async function printTrace(
  setup: Setup,
  options: ExplainOptions,
  read: Assumption[],
  assumed: string[],
): Promise<void> {
  const { logger, message = 'a message', json } = options;
  const level = levelIn(setup, options.level);
  const chosen = choicesIn(options.assume);
  const { early, assumption } = existenceOf(setup, logger, chosen);
  // Code that was read has asked for itself.
  const all = assumption && !read.some(({ id }) => id === assumption.id) ? [...read, assumption] : read;
  refuseIdle(chosen, all);

  const lab = new Lab(assumption?.value === 'true' ? early : setup);
  const trace = lab.send({ logger, level, message });
  lab.dispose();
  const twin = new Lab(early);
  const findings = findingsOf(early, twin.overview).map((finding) => ({ ...finding, fixed: undefined }));
  twin.dispose();

  const choices = bearingOn(all, logger, trace);
  const others = [
    ...assumed,
    ...trace.assumptions.filter((text) => !choices.some((own) => own.text === text)),
  ];
  if (json) {
    const assumptions = [...choices.map(sentenceOf), ...others];
    return print(`${JSON.stringify({ ...trace, assumptions, choices, findings })}\n`);
  }

  const section = (title: string, lines: string[]) => (lines.length > 0 ? ['', title, ...lines] : []);
  const lines = [
    ...trace.steps.flatMap(({ passed, text, line }) => [
      `${passed ? '✓' : '✗'} ${text}`,
      ...(line === undefined ? [] : [`    ${line}`]),
    ]),
    ...(trace.summary === trace.steps.at(-1)?.text ? [] : ['', trace.summary]),
    ...section('Assumed:', [
      ...choices.flatMap((own) => [`- ${sentenceOf(own)}`, ...flagOf(own).map((flag) => `  Flip: ${flag}`)]),
      ...others.map((text) => `- ${text}`),
    ]),
    ...section(
      'Findings:',
      findings.map(
        ({ problem, fix, line }) =>
          `- ${line === undefined ? '' : `Line ${line}: `}${problem}\n  Fix: ${fix}`,
      ),
    ),
  ];
  return print(escapeControls(`${lines.join('\n')}\n`));
}
