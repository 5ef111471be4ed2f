// What is stated of all that reading took on trust.
import { ConfigError } from '../../logging/config/config-error.ts';
import { ANY } from '../../python/run.ts';
import type { Span } from '../../python/syntax/nodes.ts';
import { kindOf } from '../handler-kinds.ts';
import type { Assumption, Choices } from '../setup.ts';
import type { Followed } from './follow-code.ts';
import { isPlainLogger } from './logger-lists.ts';
import { tryAnswers, type Gist } from './trials.ts';
import { OWN_CLASS } from './whole.ts';

/** More caveats about unread code than this are told as one. */
const MOST_UNREAD = 6;

/** All that bears on a trace. A parameter's default matters only for where records go, since its function is named anyway. */
const TRACE_GIST: Gist = ({ snapshot, run }, { at }) => {
  const { setup } = snapshot!;
  const isParameter = at !== undefined && 'kind' in at && at.kind === 'parameter';
  const gist = {
    ...setup,
    loggers: setup.loggers
      .filter((logger) => !isPlainLogger(logger))
      .toSorted((a, b) => (a.name < b.name ? -1 : 1)),
    existing: setup.disableExisting ? setup.existing : [],
    handlers: setup.handlers.map((own) =>
      isParameter || /^(?:remote|unknown)$/.test(kindOf(own)) ? { ...own, options: null } : own,
    ),
    strays: null,
    ...(isParameter && {
      formatters: null,
      basicConfig: setup.basicConfig.map(({ level, force }) => [level, force]),
    }),
    caveats: [...run.caveats.values()].flatMap(({ id, kind }) =>
      kind === 'config' && !isParameter ? id : [],
    ),
  };
  return JSON.stringify(gist, (key, value: unknown) =>
    key === 'line' || key === 'lines' ? undefined : value,
  );
};

/** In the order of the source. Throws a ConfigError for a choice that is not among its question's answers. */
export function assumptionsOf(
  { program, answers, pass }: Followed,
  choices: Choices = {},
  gistOf = TRACE_GIST,
): Assumption[] {
  const { source } = program.outline.module;
  const { asked, faults } = pass.run;
  const lineOf = (at: Span | undefined) => (at && at.to > 0 ? source.lineAt(at.from) : null);
  for (const [id, { question, answer }] of asked)
    if (!question.trials && !question.options.includes(answer))
      throw new ConfigError(
        [],
        `"${answer}" is no answer for ${id}. Choose among ${question.options.join(', ')}.`,
      );

  const { relevant, hints, caveats: more } = tryAnswers(program, answers, pass, gistOf);
  const questions = [...asked].flatMap(([id, { question, answer }]): Assumption | [] => {
    const isChosen = Object.hasOwn(choices, id);
    if (!relevant.has(id) && !isChosen) return [];
    return {
      id,
      line: lineOf(question.at),
      text: question.say(answer),
      value: answer === ANY ? 'set' : answer,
      alternatives: [...new Set([...question.options, ...(hints.get(id) ?? [])])].filter(
        (own) => own !== answer,
      ),
      isOpen: question.trials !== undefined,
      isChosen,
      ...(question.logger && { logger: question.logger }),
      ...(OWN_CLASS.test(id) && answer === 'true' && { isInTrace: true }),
    };
  });

  const raises = faults.filter(({ reason }) => reason === undefined).slice(0, 1);
  const all = [
    ...pass.run.caveats.values(),
    ...more,
    ...raises.map(({ at }) => ({
      id: 'raise',
      kind: 'config' as const,
      at,
      text: 'The program would stop at this `raise`, and is taken to go on.',
    })),
  ];
  const unread = all.filter(({ id }) => id.startsWith('code.')).slice(MOST_UNREAD - 1);
  const lines = [...new Set(unread.map(({ at }) => lineOf(at)))];
  const rest = {
    id: 'code.others',
    at: unread[0]?.at,
    text: `The other calls that could change logging, on lines ${lines.slice(0, 20).join(', ')}${lines.length > 20 ? ' and more' : ''}, are taken to leave it as it is.`,
  };
  const caveats = (unread.length > 1 ? [...all.filter((own) => !unread.includes(own)), rest] : all).map(
    ({ id, at, text }): Assumption => ({
      id,
      line: lineOf(at),
      text,
      value: null,
      alternatives: [],
      isOpen: false,
      isChosen: false,
      ...(OWN_CLASS.test(id) && { isInTrace: true }),
    }),
  );
  return [...questions, ...caveats].toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0));
}
