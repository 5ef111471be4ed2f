// A worker thread's entry: runs one job for each message.
import '../features/index.ts';
import { constants, getPriority, setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import { codeOf, messageOf } from '../../core/input-error.ts';
import { features } from '../feature-api/feature.ts';
import { jobs, type JobAnswer, type JobRequest, type WorkerSettings } from '../workers/jobs.ts';
import { warmUpIndexing } from './warm-up.ts';

/** The memory of the typed arrays in a result, which is handed over rather than copied. */
function buffersIn(value: unknown, depth: number): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  if (depth === 0 || typeof value !== 'object' || value === null) return [];
  return Object.values(value).flatMap((part) => buffersIn(part, depth - 1));
}

/** Steps of `nice`. Beside a thread of the usual priority, a worker then gets a quarter of the core. */
const GIVING_WAY = 5;

const { givesWay, isEarly } = workerData as WorkerSettings;

// Only on Linux does a thread have a priority of its own.
if (givesWay && process.platform === 'linux') {
  try {
    setPriority(Math.min(getPriority() + GIVING_WAY, constants.priority.PRIORITY_LOW));
  } catch {
    // A sandbox may forbid it.
  }
}

if (isEarly) warmUpIndexing();

let blockJobs: Promise<unknown> | undefined;

async function answer({ name, parameters }: JobRequest): Promise<void> {
  try {
    // Indexing and searching need none of these, and start sooner without them.
    if (name === 'block')
      await (blockJobs ??= Promise.all([
        import('../workers/column-job.ts'),
        ...features().flatMap((feature) => feature.jobs?.() ?? []),
      ]));
    const result = (jobs[name] as (...values: unknown[]) => unknown)(...parameters);
    parentPort!.postMessage({ result } satisfies JobAnswer, buffersIn(result, name === 'search' ? 4 : 2));
  } catch (error) {
    const failure = { name: (error as Error).name, message: messageOf(error), code: codeOf(error) };
    parentPort!.postMessage({ error: failure } satisfies JobAnswer, []);
  }
}

// The pool expects the answers in the order of its requests.
let answered = Promise.resolve();
parentPort!.on('message', (request: JobRequest) => {
  answered = answered.then(() => answer(request));
});
