// Finds out which questions matter, by following the program again with other answers.
// It looks for any way to another set-up that goes against none of the assumptions that are stated.
import { ANY, type Caveat, type Question, type Run } from '../../python/run.ts';
import type { Node } from '../../python/syntax/nodes.ts';
import type { Pass, Program } from './pass.ts';

export type Answers = ReadonlyMap<string, string>;

/** What a pass comes to, for telling whether two differ. */
export type Gist = (pass: Pass, question: Question) => string;

export interface Findings {
  /** The ids of the questions that matter. */
  readonly relevant: Set<string>;
  /** By id, answers that the program was seen to look for, and that it can work with. */
  readonly hints: Map<string, string[]>;
  /** Those that other answers lead to, and those about what was left untried. */
  readonly caveats: Caveat[];
}

/** In steps: for trying each question by itself, for trying them together, and for checking the answers to offer. */
const BUDGETS = { single: 1_500_000, together: 400_000, other: 300_000 };
/** What setting up a pass costs, in steps. */
export const PASS_STEPS = 600;
const MOST_FLIPS = 6;

export function trialsOf({ trials, options }: Question, answer: string): string[] {
  return (trials ?? options).filter((own) => own !== answer);
}

export const faultsIn = ({ run, snapshot }: Pass) => run.faults.length + (snapshot ? 0 : 1000);

interface Trial {
  /** The question of the first pass that it all starts from. */
  readonly root: Question;
  readonly question: Question;
  readonly answers: Answers;
  readonly from: Run;
}

export function tryAnswers(program: Program, answers: Answers, base: Pass, gistOf: Gist): Findings {
  const { outline } = program;
  const relevant = new Set<string>();
  const hints = new Map<string, Set<string>>();
  const caveats = new Map<string, { root: string; caveat: Caveat }>();
  const reached = new Set(base.run.reached);
  const queued = new Set<string>();
  const first = [...base.run.asked.values()].map(({ question }): Trial => ({
    root: question,
    question,
    answers,
    from: base.run,
  }));
  const deeper: Trial[] = [];
  const pairs: Trial[] = [];
  let left = 0;
  const follow = (given: Answers) => {
    const pass = program.follow(given);
    left -= pass.run.steps + PASS_STEPS + given.size;
    return pass;
  };
  const couldCount = (node: Node) =>
    /^(?:assign|update|delete)$/.test(node.kind) ||
    outline.matters(node) ||
    (node.kind === 'call' && /append|update|add|extend/.test(outline.module.source.quote(node.callee)));

  const attempt = ({ root, question, answers: before, from }: Trial) => {
    for (const trial of trialsOf(question, from.asked.get(question.id)!.answer)) {
      const changed = new Map(before).set(question.id, trial);
      const pass = follow(changed);
      const { run } = pass;
      const isNewGround = [...run.reached]
        .filter((node) => !reached.has(node) && reached.add(node))
        .some(couldCount);
      for (const [id, values] of run.hints) hints.set(id, new Set([...(hints.get(id) ?? []), ...values]));
      if (faultsIn(pass) <= faultsIn(base) && gistOf(pass, root) !== gistOf(base, root)) {
        relevant.add(root.id);
        return;
      }
      for (const caveat of run.caveats.values())
        if (caveat.kind === 'code' && !base.run.caveats.has(caveat.id))
          caveats.set(caveat.id, { root: root.id, caveat });
      if (changed.size - answers.size >= MOST_FLIPS) continue;
      for (const [id, { question: other }] of run.asked) {
        const isFresh = !base.run.asked.has(id);
        const key = `${root.id} ${isFresh ? '' : question.id} ${id}`;
        if (changed.has(id) || queued.has(key) || (!isFresh && !isNewGround)) continue;
        queued.add(key);
        (isFresh ? deeper : pairs).push({ root, question: other, answers: changed, from: run });
      }
    }
  };

  left = BUDGETS.single;
  const untried = [...first];
  while (left >= 0 && untried.length > 0) attempt(untried.shift()!);
  left = BUDGETS.together;
  for (let trial; left >= 0 && (trial = deeper.shift() ?? pairs.shift());)
    if (!relevant.has(trial.root.id) && !relevant.has(trial.question.id)) attempt(trial);

  const rest: Caveat[] = [];
  if (untried.length > 0) {
    const text = `From here on, ${untried.length} conditions and values that are not known are taken to leave logging as it is.`;
    rest.push({ id: 'untried', kind: 'code', at: untried[0]!.question.at, text });
  }
  const isInUncalled = (site: Node) =>
    outline.around(site).some((node) => node.kind === 'def' && !reached.has(node.body[0]!));
  const missed =
    left < 0 ? outline.sites.find((site) => !reached.has(site) && !isInUncalled(site)) : undefined;
  if (missed)
    rest.push({
      id: 'unreached',
      kind: 'code',
      at: missed,
      text: `\`${outline.module.source.quote(missed)}\` is taken not to be reached.`,
    });
  // Whatever kept all answers from leading to a function that adds a handler, the trace must not pass over it in silence.
  const explained = [
    ...base.run.caveats.values(),
    ...[...relevant].map((id) => base.run.asked.get(id)!.question),
  ];
  const idle = outline.sites
    .filter((site) => outline.installs(site) && isInUncalled(site))
    .flatMap((site) => outline.around(site).find((node) => node.kind === 'def') ?? [])
    .find((definition) => !explained.some(({ at }) => at === definition));
  const isLeftToCaller = [...base.run.asked.keys()].some((id) => id.startsWith('call.'));
  if (idle && isLeftToCaller && !base.world.hasHandlers && relevant.size === 0)
    rest.push({
      id: `uncalled.${idle.name}`,
      kind: 'code',
      at: idle,
      text: `\`${outline.nameOf(idle)}\` sets logging up, and is taken not to be called.`,
    });

  left = BUDGETS.other;
  const usable = (id: string): string[] => {
    const values = [...(hints.get(id) ?? [])];
    // `true` is what a value is offered for being tested, and says little if it is also put to use.
    const offered = values.filter(
      (own) =>
        own !== '' &&
        own !== ANY &&
        (own !== 'true' || values.length === 1 || !values.some((other) => /^[A-Z]*$/.test(other))),
    );
    const { question } = base.run.asked.get(id)!;
    const changes = (pass: Pass) =>
      faultsIn(pass) <= faultsIn(base) && gistOf(pass, question) !== gistOf(base, question);
    const changing = offered.filter((own) => left < 0 || changes(follow(new Map(answers).set(id, own))));
    // An answer may change nothing until another question is answered differently too.
    return changing.length > 0 ? changing : offered.slice(0, 1);
  };
  return {
    relevant,
    hints: new Map(
      [...base.run.asked].flatMap(([id, { question }]) =>
        question.trials && (relevant.has(id) || answers.has(id)) ? [[id, usable(id)]] : [],
      ),
    ),
    caveats: [
      ...[...caveats.values()].flatMap(({ root, caveat }) => (relevant.has(root) ? [] : caveat)),
      ...rest,
    ],
  };
}
