// Puts the steps that the routing reports into words.
import type { Handler } from '../logging/base/handler.ts';
import type { Logger, RouteObserver } from '../logging/base/logger.ts';
import { levelNameIn } from './level-names.ts';
import { OWN_CODE } from './own-code.ts';
import type { FilterSetup, Setup } from './setup.ts';
import type { Trace, TraceStep } from './trace.ts';

export const LAST_RESORT = 'lastResort';

/** The logger whose level is in force. */
export function levelSource(logger: Logger): Logger {
  return logger.level || !logger.parent ? logger : levelSource(logger.parent);
}

/** What a filter that is code does. */
function codeOf(
  { class: own, test }: FilterSetup & { kind: 'unknown' },
  passed: boolean,
  reasons: string[],
): string {
  if (test === undefined) return 'is code that the Lab does not run, and is taken to pass';
  const wanted = /^django\.utils\.log\.RequireDebug(True|False)$/.exec(own)?.[1]?.toLowerCase();
  if (wanted) return `passes records only while \`DEBUG\` is ${wanted}, and it is${passed ? '' : ' not'}`;
  const verb = passed ? 'passes' : 'drops';
  return reasons.length > 0 ? `${verb} it, since ${reasons.slice(-3).join(' and ')}` : `${verb} every record`;
}

/** Follows one record. */
export class Narrator implements RouteObserver {
  readonly #steps: TraceStep[] = [];
  readonly #delivered: string[] = [];
  readonly #assumptions = new Set<string>();
  readonly #setup: Setup;
  readonly #level: string;
  #at: string;

  constructor(setup: Setup, logger: Logger, level: number) {
    this.#setup = setup;
    this.#at = logger.name;
    this.#level = levelNameIn(setup, level);
    const passed = logger.isEnabledFor(level);
    const source = levelSource(logger);
    const effective = levelNameIn(setup, logger.getEffectiveLevel());
    const has =
      source === logger
        ? `is set to ${effective}`
        : `has no level, inherits ${effective} from ${source.parent ? `\`${source.name}\`` : 'root'}`;
    const { disable } = logger.manager;
    const why = logger.disabled
      ? setup.disableExisting && setup.existing.includes(logger.name)
        ? 'existed before the configuration, and `disable_existing_loggers` switched it off'
        : 'has `disabled` set'
      : disable > 0 && level <= disable
        ? `has no say, since \`logging.disable\` drops ${levelNameIn(setup, disable)} and below everywhere`
        : `${has}, and ${this.#compared(passed)}`;
    this.#add({ gate: 'level', passed }, `\`${logger.name}\` ${why}`);
  }

  get trace(): Trace {
    const [steps, delivered] = [this.#steps, this.#delivered];
    const stops = steps.filter(({ passed, gate }) => !passed && gate !== 'propagate');
    const names = [...new Set(delivered)].map((name) => {
      const times = delivered.filter((other) => other === name).length;
      return `\`${name}\`${times > 1 ? ` (${times === 2 ? 'twice' : `${times} times`})` : ''}`;
    });
    const lost = stops.length === 1 ? stops[0]!.text : 'Dropped: every handler on the way turned it down.';
    const summary = names.length > 0 ? `Delivered to ${names.join(', ')}.` : lost;
    return { steps, delivered, summary, assumptions: [...this.#assumptions] };
  }

  offered(logger: Logger, handler: Handler, passed: boolean): void {
    this.#at = logger.name;
    const has = handler.level
      ? `is set to ${levelNameIn(this.#setup, handler.level)}, and ${this.#compared(passed)}`
      : 'has no level, so it takes any';
    this.#add({ gate: 'level', handler: handler.name!, passed }, `handler \`${handler.name}\` ${has}`);
  }

  left(logger: Logger): void {
    this.#at = logger.name;
    const { name, parent, propagate } = logger;
    if (!parent) return;
    const text = propagate
      ? `\`${name}\` propagates to the handlers of \`${parent.name}\`, whose own level and filters have no say.`
      : `\`${name}\` has \`propagate\` off, so the record goes no higher.`;
    this.#steps.push({ gate: 'propagate', logger: name, passed: propagate, text });
  }

  fellBack(passed: boolean): void {
    const step = { gate: 'last-resort', handler: LAST_RESORT, passed } as const;
    this.#add(
      step,
      `no handler was found on the way. \`${LAST_RESORT}\` takes WARNING and above, and ${this.#compared(passed)}`,
    );
  }

  filtered(filter: FilterSetup, handler: string | undefined, passed: boolean, reasons: string[] = []): void {
    const does =
      filter.kind === 'logger'
        ? `takes only ${filter.logger ? `\`${filter.logger}\` and its descendants` : 'what any logger sends'}`
        : filter.kind === 'drop'
          ? `drops messages with "${filter.text}", and this one has ${passed ? 'none' : 'it'}`
          : codeOf(filter, passed, reasons);
    if (filter.kind === 'unknown' && filter.test === undefined)
      this.assume(OWN_CODE.filter(filter.name, filter.class));
    const step = {
      gate: 'filter',
      ...(handler !== undefined && { handler }),
      filter: filter.name,
      passed,
    } as const;
    this.#add(step, `filter \`${filter.name}\` on \`${handler ?? this.#at}\` ${does}`);
  }

  emitted(handler: string, text: string, line: string): void {
    this.#delivered.push(handler);
    this.#steps.push({ gate: 'emit', logger: this.#at, handler, passed: true, text, line });
  }

  swallowed(handler: string, why: string): void {
    this.#add({ gate: 'emit', handler, passed: false }, `\`${handler}\` ${why}`);
  }

  assume(text: string): void {
    this.#assumptions.add(text);
  }

  #compared(passed: boolean): string {
    return `${this.#level} is ${passed ? 'not ' : ''}lower`;
  }

  #add(step: Omit<TraceStep, 'text' | 'logger'>, why: string): void {
    this.#steps.push({ ...step, logger: this.#at, text: `${step.passed ? 'Passed' : 'Dropped'}: ${why}.` });
  }
}
