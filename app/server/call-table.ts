// Every call that a page can make, each with the check of its arguments.
import '../features/index.ts';
import type { z } from 'zod';
import { InputError } from '../../core/input-error.ts';
import type { FeatureCalls } from '../feature-api/calls.ts';
import { features, type Feature } from '../feature-api/feature.ts';
import { PARAMETERS } from '../protocol/schemas.ts';
import { coreAnswers } from './core-calls.ts';
import type { PageSession } from './page-session.ts';

export type CallTable = (name: string, parameters: unknown[]) => unknown;

interface Call {
  readonly schema: z.ZodType<unknown[]>;
  readonly answer: (...given: unknown[]) => unknown;
}

/**
 * The table throws an InputError for a call that does not exist, or for arguments that do not pass. Features are loaded
 * when a call is not in the table yet, and most of them only for a call that a page does not make as it starts.
 */
export function callTableFor(session: PageSession): CallTable {
  const table = new Map<string, Call>();
  const add = ({ parameters, answersFor }: FeatureCalls) => {
    const answers = answersFor(session) as Record<string, Call['answer']>;
    for (const [name, schema] of Object.entries(parameters)) {
      if (table.has(name)) throw new Error(`Two features answer the call ${name}.`);
      table.set(name, { schema, answer: answers[name]! });
    }
  };
  add({ parameters: PARAMETERS, answersFor: () => coreAnswers(session.engine, session) });
  const unloaded = [true, false].map((isEarly) =>
    features().filter(({ isCalledAtStart = false }) => isCalledAtStart === isEarly),
  );
  let loading: Promise<void> | undefined;

  async function load(group: readonly Feature[]): Promise<void> {
    const loaded = await Promise.all(group.map((feature) => feature.calls()));
    // A feature that began to listen for a page that has gone would never be told to stop.
    session.signal.throwIfAborted();
    for (const { calls } of loaded) add(calls);
  }

  return function call(name, parameters): unknown {
    if (!table.has(name) && !loading && unloaded.length > 0)
      loading = load(unloaded.shift()!).finally(() => (loading = undefined));
    // Every call waits, so that they are answered in the order in which they were made.
    if (loading) return loading.then(() => call(name, parameters));
    const found = table.get(name);
    if (!found) throw new InputError(`The engine has no call "${name}".`);
    const { data, error } = found.schema.safeParse(parameters);
    if (error) throw new InputError(`Bad request to ${name}: ${error.issues[0]!.message}.`);
    return found.answer(...data);
  };
}
