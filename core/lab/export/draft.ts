// What is gathered while one export is written, and goes at its top.
import { escapeCharacter } from '../../logging/text/python-text.ts';
import type { Probe, Setup } from '../setup.ts';

export class Draft {
  readonly setup: Setup;
  readonly probes: Probe[];
  readonly warnings: string[] = [];
  readonly imports = new Set<string>();

  constructor(setup: Setup, probes: Probe[]) {
    this.setup = setup;
    this.probes = probes;
  }

  warn(sentence: string): void {
    if (!this.warnings.includes(sentence)) this.warnings.push(sentence);
  }

  /** The warnings so far. A line break in a name must not end the comment. */
  comments(mark: string): string[] {
    return this.warnings.map((text) => `${mark} ${text.replace(/[\p{C}\u2028\u2029]/gu, escapeCharacter)}`);
  }

  /** The Lab only guessed at such a class, so no form can promise the same lines. */
  warnOfOwnClass(name: string): void {
    this.warn(
      `\`${name}\` is not known to the Lab. It must be importable, and may not act as the Lab assumed.`,
    );
  }

  /** For the forms that are data, not programs. */
  warnOfCalls(): void {
    const { basicConfig, disable, levelNames, loggers } = this.setup;
    const calls = {
      basicConfig: basicConfig.length > 0,
      'logging.disable': disable,
      addLevelName: levelNames,
    };
    for (const [name, isMade] of Object.entries(calls))
      if (isMade) this.warn(`The \`${name}\` calls are left out, since a config file cannot make calls.`);
    for (const { name, disabled } of loggers)
      if (disabled) this.warn(`\`disabled\` of \`${name}\` is left out, since only code can set it.`);
  }
}

/** Joins groups of lines, with a blank line between those that are not empty. */
export function paragraphs(groups: string[][]): string {
  const filled = groups.filter((lines) => lines.length > 0);
  return `${filled.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}
