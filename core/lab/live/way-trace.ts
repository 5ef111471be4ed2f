// Puts a record's real way into words, as the Lab's narrator does for a record that it sends itself.
import { getLevelName } from '../../logging/base/levels.ts';
import type { Trace, TraceStep } from '../trace.ts';
import type { Visit, Way } from './way.ts';

type Place = Pick<TraceStep, 'logger' | 'handler'>;

export function traceOf(way: Way): Trace {
  const steps = [...startSteps(way), ...handlerSteps(way)];
  const delivered = steps.flatMap(({ gate, passed, handler }) => (gate === 'emit' && passed ? handler! : []));
  const names = [...new Set(delivered)].map((name) => {
    const times = delivered.filter((other) => other === name).length;
    return `\`${name}\`${times > 1 ? ` (${times === 2 ? 'twice' : `${times} times`})` : ''}`;
  });
  const summary =
    names.length > 0 ? `Emitted by ${names.join(', ')}.` : 'No handler emitted it, so only Logloom has it.';
  return { steps, delivered, summary, assumptions: [] };
}

function step(gate: TraceStep['gate'], place: Place, passed: boolean, why: string): TraceStep {
  return { gate, ...place, passed, text: `${passed ? 'Passed' : 'Dropped'}: ${why}.` };
}

const compared = (level: number, threshold: number) =>
  `${getLevelName(level)} is ${level >= threshold ? 'not ' : ''}lower`;

function startSteps({ start, level }: Way): TraceStep[] {
  if (!start) return [];
  const { logger, threshold, source, isChanged, filters, refuser } = start;
  const name = getLevelName(threshold);
  const has = source === logger ? `was set to ${name}` : `inherited ${name} from \`${source}\``;
  const by = isChanged ? (source === logger ? ' by you' : ', where you set it') : '';
  const why =
    level >= threshold
      ? `\`${logger}\` ${has}${by}, and ${compared(level, threshold)}`
      : `the program gave the record to \`${logger}\` itself, past its level`;
  return [step('level', { logger }, true, why), ...filterSteps({ logger }, filters, refuser)];
}

function filterSteps(place: Place, filters: readonly string[], refuser: string | null): TraceStep[] {
  const passed = refuser === null ? filters : filters.slice(0, Math.max(0, filters.indexOf(refuser)));
  const told = (filter: string, hasPassed: boolean) => {
    const does = hasPassed ? 'let it through' : 'turned it down';
    const why = `filter \`${filter}\` on \`${place.handler ?? place.logger}\` ${does}`;
    return { ...step('filter', place, hasPassed, why), filter };
  };
  return [...passed.map((filter) => told(filter, true)), ...(refuser === null ? [] : [told(refuser, false)])];
}

function handlerSteps({ level, stops, lastResort, relayed }: Way): TraceStep[] {
  const steps = stops.flatMap(({ logger, parent, propagate, visits }): TraceStep[] => {
    const own = visits.flatMap((visit) => visitSteps(logger, visit, level));
    if (parent === null) return own;
    const text = propagate
      ? `\`${logger}\` propagated it to the handlers of \`${parent}\`.`
      : `\`${logger}\` had \`propagate\` off, so the record went no higher.`;
    return [...own, { gate: 'propagate', logger, passed: propagate, text }];
  });
  if (lastResort) {
    const place = { logger: stops.at(-1)?.logger ?? 'root', handler: lastResort.handler };
    const takes = `\`${place.handler}\` takes ${getLevelName(lastResort.level)} and above`;
    const why = `no handler was found on the way. ${takes}, and ${compared(level, lastResort.level)}`;
    steps.push(
      step('last-resort', place, lastResort.outcome !== 'level', why),
      ...emitSteps(place, lastResort),
    );
  }
  // No logger led to these.
  return [...steps, ...relayed.flatMap((visit) => emitSteps({ logger: '', handler: visit.handler }, visit))];
}

function visitSteps(logger: string, visit: Visit, level: number): TraceStep[] {
  const { handler, outcome } = visit;
  if (outcome === 'skipped') return [];
  const has =
    visit.level === 0
      ? 'had no level, so it took any'
      : `was set to ${getLevelName(visit.level)}, and ${compared(level, visit.level)}`;
  const gate = step('level', { logger, handler }, outcome !== 'level', `handler \`${handler}\` ${has}`);
  return [...(outcome === 'null' ? [] : [gate]), ...emitSteps({ logger, handler }, visit)];
}

function emitSteps(place: Place, { handler, outcome, filters, refuser }: Visit): TraceStep[] {
  if (outcome === 'level' || outcome === 'skipped') return [];
  if (outcome === 'null')
    return [step('emit', place, false, `\`${handler}\` writes nothing, but counts as a handler found`)];
  if (outcome === 'filter') return filterSteps(place, filters, refuser);
  const last: TraceStep =
    outcome === 'failed'
      ? step('emit', place, false, `\`${handler}\` failed as it emitted it`)
      : { gate: 'emit', ...place, passed: true, text: `\`${handler}\` emitted it.` };
  return [...filterSteps(place, filters, null), last];
}
