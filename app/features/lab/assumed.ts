// The assumptions of `logloom explain`: the choices that flip them, and how they are printed.
import { InputError } from '../../../core/input-error.ts';
import { existenceText, EXISTS } from '../../../core/lab/existence.ts';
import { Lab } from '../../../core/lab/lab.ts';
import type { Assumption, Choices, Setup, Trace } from './api.ts';

/** Each is `ID=ANSWER`. */
export function choicesIn(given: readonly string[] = []): Choices {
  const pairs = given.map((choice) => {
    const [, id, answer] = /^([^=]+)=(.*)$/s.exec(choice) ?? [];
    if (id === undefined)
      throw new InputError(`--assume takes ID=ANSWER, such as env.LOG_LEVEL=DEBUG, and not "${choice}".`);
    return [id, answer!] as const;
  });
  return Object.fromEntries(pairs);
}

/** Throws an InputError for a choice that flips nothing. */
export function refuseIdle(choices: Choices, assumptions: readonly Assumption[]): void {
  const ids = assumptions.filter(({ value }) => value !== null).map(({ id }) => id);
  const idle = Object.keys(choices).find((id) => !ids.includes(id));
  if (idle !== undefined)
    throw new InputError(
      `Nothing that is assumed is called ${idle}. ${ids.length > 0 ? `Choose among ${ids.join(', ')}.` : 'There is nothing to flip.'}`,
    );
}

/** `early` is the set-up if the logger exists before it is applied, and `assumption` is there if that switches it off. */
export function existenceOf(
  setup: Setup,
  logger: string,
  choices: Choices,
): { early: Setup; assumption?: Assumption } {
  if (setup.existing.includes(logger) || setup.loggers.some(({ name }) => name === logger))
    return { early: setup };
  const early = { ...setup, existing: [...setup.existing, logger] };
  const lab = new Lab(early);
  const isAtRisk = lab.manager.getLogger(logger).disabled;
  lab.dispose();
  if (!isAtRisk) return { early };
  const value = choices[EXISTS] ?? 'false';
  if (value !== 'true' && value !== 'false')
    throw new InputError(`"${value}" is no answer for ${EXISTS}. Choose among true, false.`);
  const text = existenceText(logger, value === 'true');
  const alternatives = [String(value !== 'true')];
  return {
    early,
    assumption: {
      id: EXISTS,
      line: null,
      text,
      value,
      alternatives,
      isOpen: false,
      isChosen: EXISTS in choices,
    },
  };
}

/** Leaves out those about parts and loggers that the record never meets. */
export function bearingOn(assumptions: readonly Assumption[], logger: string, trace: Trace): Assumption[] {
  return assumptions.filter(
    ({ isChosen, isInTrace, text, logger: top }) =>
      isChosen ||
      (isInTrace
        ? trace.assumptions.includes(text)
        : top === undefined || logger === top || logger.startsWith(`${top}.`)),
  );
}

export function sentenceOf({ line, text }: Assumption): string {
  return line === null ? text : `Line ${line}: ${text}`;
}

/** The flag that flips it, or nothing if none does. */
export function flagOf({ id, alternatives, isOpen }: Assumption): string[] {
  const [first = 'VALUE', ...others] = alternatives;
  if (alternatives.length === 0 && !isOpen) return [];
  const choice = `${id}=${first}`;
  const rest = [...others, ...(isOpen && alternatives.length > 0 ? ['another value'] : [])];
  return [
    `--assume ${/^[\p{L}\p{N}_.=/-]+$/u.test(choice) ? choice : `'${choice.replaceAll("'", "'\\''")}'`}${rest.length > 0 ? ` (or ${rest.join(', ')})` : ''}`,
  ];
}
