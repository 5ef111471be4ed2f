// `logloom explain`
import { knownLevel } from '../../../core/formats/level-names.ts';
import { InputError } from '../../../core/input-error.ts';
import { findingsOf } from '../../../core/lab/findings.ts';
import { Lab } from '../../../core/lab/lab.ts';
import type { Setup } from '../../../core/lab/setup.ts';
import { escapeControls, print, report } from '../../terminal/output.ts';
import { absolutePath } from '../../user-paths.ts';
import { readSetupFile } from './setup-file.ts';

export interface ExplainOptions {
  logger: string;
  level: string;
  message?: string;
  json?: boolean;
  /** Choices that flip what was assumed in reading Python code. */
  assume?: string[];
}

export async function explain(path: string, options: ExplainOptions): Promise<void> {
  const { setup, notices } = readSetupFile(absolutePath(path));
  for (const notice of notices) report(notice);
  return explainSetup(setup, options);
}

/** Prints the trace and the findings. `assumed` has a sentence for each thing that the set-up takes on trust. */
export async function explainSetup(
  setup: Setup,
  { logger, level: given, message = 'a message', json }: ExplainOptions,
  assumed: string[] = [],
): Promise<void> {
  const level = knownLevel(given)?.number;
  if (typeof level !== 'number')
    throw new InputError(`"${given}" is no level. Use debug, info, warning, error, critical or a number.`);
  const lab = new Lab(setup);
  const trace = lab.send({ logger, level, message });
  lab.dispose();

  // Whether the logger exists before the configuration is applied depends on the program's imports.
  const early = new Lab({ ...setup, existing: [logger] });
  const { overview } = early;
  early.dispose();
  const isAtRisk = overview.loggers.some(({ disabled }) => disabled);
  const assumptions = [
    ...assumed,
    ...trace.assumptions,
    ...(isAtRisk ? [`\`${logger}\` is first asked for after the configuration has been applied.`] : []),
  ];
  const findings = findingsOf(setup, overview).map((finding) => ({ ...finding, fixed: undefined }));
  if (json) return print(`${JSON.stringify({ ...trace, assumptions, findings })}\n`);

  const section = (title: string, lines: string[]) => (lines.length > 0 ? ['', title, ...lines] : []);
  const lines = [
    ...trace.steps.flatMap(({ passed, text, line }) => [
      `${passed ? '✓' : '✗'} ${text}`,
      ...(line === undefined ? [] : [`    ${line}`]),
    ]),
    ...(trace.summary === trace.steps.at(-1)?.text ? [] : ['', trace.summary]),
    ...section(
      'Assumed:',
      assumptions.map((text) => `- ${text}`),
    ),
    ...section(
      'Findings:',
      findings.map(({ problem, fix }) => `- ${problem}\n  Fix: ${fix}`),
    ),
  ];
  return print(escapeControls(`${lines.join('\n')}\n`));
}
