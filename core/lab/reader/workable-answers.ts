import type { Pass, Program } from './pass.ts';
import { faultsIn, PASS_STEPS, trialsOf, type Answers } from './trials.ts';

/** In steps. */
const BUDGET = 300_000;

/**
 * The usual answers may lead to a program that fails, or that sets nothing up. Others are then taken in their place, and
 * are returned with those given.
 */
export function workableAnswers(program: Program, given: Answers): { answers: Answers; pass: Pass } {
  let best = { answers: given, pass: program.follow(given) };
  const hasUnreached = ({ run }: Pass) => program.outline.sites.some((site) => !run.reached.has(site));
  for (let left = BUDGET, round = 0; round < 8; round++) {
    const { answers, pass } = best;
    const isFaulty = faultsIn(pass) > 0;
    if (!isFaulty && (pass.isConfigured || !hasUnreached(pass))) break;
    const open = [...pass.run.asked.values()].filter(
      ({ question }) =>
        !answers.has(question.id) &&
        (question.kind === 'condition' || (isFaulty && question.kind === 'value')),
    );
    for (const [id, trial] of open
      .reverse()
      .flatMap(({ question, answer }) =>
        trialsOf(question, answer).map((own) => [question.id, own] as const),
      )) {
      if (left < 0) break;
      const changed = new Map(answers).set(id, trial);
      const next = program.follow(changed);
      left -= next.run.steps + PASS_STEPS;
      if (
        isFaulty
          ? faultsIn(next) >= faultsIn(pass) || (pass.isConfigured && !next.isConfigured)
          : faultsIn(next) > 0 || !next.isConfigured
      )
        continue;
      best = { answers: changed, pass: next };
      break;
    }
    if (best.pass === pass) break;
  }
  return best;
}
