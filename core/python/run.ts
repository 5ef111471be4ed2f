// One pass over a program: what it had to take on trust, what went wrong, and how much work is left.
import { createHash } from 'node:crypto';
import type { Node, Span } from './syntax/nodes.ts';

/** The answer that leaves a value unknown, so that the program's use of it shows which values matter. */
export const ANY = '\0';

/** Something that the source does not settle. */
export interface Question {
  /** It is made from the source's own words, so it outlasts edits elsewhere. */
  readonly id: string;
  readonly kind: 'condition' | 'value' | 'context';
  readonly at: Span | undefined;
  readonly usual: string;
  /** The answers to offer. */
  readonly options: readonly string[];
  /** For a question that takes any answer, those to try in finding out whether it matters. */
  readonly trials?: readonly string[];
  /** The logger below which all its effects lie. */
  readonly logger?: string;
  readonly say: (answer: string) => string;
}

/** Something that is taken on trust, and has no alternative that could be worked out. */
export interface Caveat {
  readonly id: string;
  /** `code` is not read, and is taken to change nothing. `config` and `part` are left out or stood in for. */
  readonly kind: 'code' | 'config' | 'part';
  readonly at: Span | undefined;
  readonly text: string;
}

/** Something that Python would raise, and that the program does not catch. */
export interface Fault {
  readonly at: Span;
  /** Undefined for the program's own `raise`. */
  readonly reason: string | undefined;
}

/** Ends a run that has used up its steps. */
export class Exhausted extends Error {}

const MOST_STEPS = 400_000;

export class Run {
  readonly asked = new Map<string, { question: Question; answer: string }>();
  readonly caveats = new Map<string, Caveat>();
  readonly faults: Fault[] = [];
  /** By a question's id, the values that the program was seen to look for in its answer. */
  readonly hints = new Map<string, Set<string>>();
  /** The statements and calls that were reached. */
  readonly reached = new Set<Node>();
  steps = 0;
  readonly #answers: ReadonlyMap<string, string>;
  #limit = MOST_STEPS;

  constructor(answers: ReadonlyMap<string, string>) {
    this.#answers = answers;
  }

  spend(steps: number): void {
    if ((this.steps += steps) > this.#limit) throw new Exhausted();
  }

  /** Allows half as many steps again, for what has to be done after the program, however that ended. */
  extend(): void {
    this.#limit = this.steps + MOST_STEPS / 2;
  }

  ask(question: Question): string {
    const { id, usual, options, trials } = question;
    if (!this.asked.has(id)) {
      const given = this.#answers.get(id) ?? usual;
      const isMeant = (option: string) =>
        !options.includes(given) && option.toLowerCase() === given.toLowerCase();
      this.asked.set(id, { question, answer: (trials ? undefined : options.find(isMeant)) ?? given });
    }
    return this.asked.get(id)!.answer;
  }

  /** `sentences` are for yes and for no. */
  askWhether(
    question: Pick<Question, 'id' | 'kind' | 'at' | 'logger'>,
    usual: boolean,
    sentences: [string, string],
  ): boolean {
    const say = (answer: string) => sentences[answer === 'true' ? 0 : 1];
    return this.ask({ ...question, usual: String(usual), options: ['true', 'false'], say }) === 'true';
  }

  note(caveat: Caveat): void {
    if (!this.caveats.has(caveat.id)) this.caveats.set(caveat.id, caveat);
  }

  hint(id: string | undefined, ...values: string[]): void {
    if (id !== undefined)
      this.hints.set(id, new Set([...(this.hints.get(id) ?? []), ...values].slice(0, 12)));
  }
}

const LONGEST_ID = 44;
const OPERATORS: Record<string, string> = { '==': 'is', '<': 'lt', '<=': 'le', '>': 'gt', '>=': 'ge' };

/** Source as one word that needs no quotes in a shell: `rank > 0` is `rank-gt-0`. */
export function idOf(source: string): string {
  const words = source.replace(/==|[<>]=?/g, (sign) => ` ${OPERATORS[sign]} `).match(/[\p{L}\p{N}_.]+/gu);
  const id = words?.join('-').replaceAll('-.', '.') ?? 'value';
  if (id.length <= LONGEST_ID) return id;
  return `${id.slice(0, LONGEST_ID - 5)}-${createHash('sha256').update(id).digest('hex').slice(0, 4)}`;
}
