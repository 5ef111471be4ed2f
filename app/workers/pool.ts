import { setMaxListeners } from 'node:events';
import module from 'node:module';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { FileGoneError } from '../../core/sources/file-errors.ts';
import { entryOf } from '../package-info.ts';
import type { JobAnswer, JobRequest, Jobs, WorkerSettings } from './jobs.ts';

/** Past this many workers, the disk and the main thread are the limit, and each worker only costs memory. */
const MOST_WORKERS = 6;
/** A worker is sent its next job ahead of time, so that it does not wait for this thread between two. */
const JOBS_PER_WORKER = 2;
/** Indexing a chunk takes a few milliseconds, and this thread can be busy for ten while it writes the cache. */
export const INDEX_JOBS_PER_WORKER = 6;
/** A cancelled job has this long to end by itself. Then its worker is replaced, which stops even a stuck regex. */
const CANCEL_GRACE = 150;
/** A job's arrays are freed only when garbage is collected. Doing that often keeps a worker in the same memory. */
const YOUNG_MEGABYTES = 6;

/** A worker with no work is stopped after this long, to give back its memory. Starting another takes a tenth of a second. */
const IDLE_MS = 60_000;
/** The same, for one that has done nothing but index. People often only read a log, and never search its text. */
const IDLE_AFTER_INDEXING_MS = 2000;

export interface PoolOptions extends Partial<Pick<WorkerSettings, 'givesWay'>> {
  readonly size?: number;
}

interface Job extends JobRequest {
  resolve(result: unknown): void;
  reject(error: unknown): void;
  isCancelled: boolean;
}

/** Worker threads, started as they are needed. Jobs are sent in the order that they were asked for. */
export class WorkerPool {
  readonly size: number;
  /** The jobs that each worker has been sent and has not answered. A worker is running the first of its list. */
  readonly #workers = new Map<Worker, Job[]>();
  readonly #queue: Job[] = [];
  readonly #givesWay: boolean;
  readonly #idleTimers = new WeakMap<Worker, NodeJS.Timeout>();
  #disposed = false;

  constructor({ size = Math.min(availableParallelism(), MOST_WORKERS), givesWay = false }: PoolOptions = {}) {
    this.size = size;
    this.#givesWay = givesWay;
  }

  /** How many jobs it takes to keep every worker busy. */
  get capacity(): number {
    return this.size * JOBS_PER_WORKER;
  }

  /** Starts workers now, so that the first job does not wait for them. */
  warm(count = this.size): void {
    while (!this.#disposed && this.#workers.size < count) this.#start(true);
  }

  /** Rejects with the signal's reason as soon as it aborts. */
  run<Name extends keyof Jobs>(
    name: Name,
    parameters: Parameters<Jobs[Name]>,
    signal?: AbortSignal,
  ): Promise<ReturnType<Jobs[Name]>> {
    let cancel = (): void => undefined;
    return new Promise<unknown>((resolve, reject) => {
      signal?.throwIfAborted();
      if (this.#disposed) throw new Error('The engine has been shut down.');
      const job = { name, parameters, resolve, reject, isCancelled: false };
      cancel = () => this.#cancel(job, signal!.reason);
      // Many jobs share one signal, and Node 20 would print a warning at the eleventh.
      if (signal) setMaxListeners(0, signal);
      signal?.addEventListener('abort', cancel);
      this.#queue.push(job);
      this.#dispatch();
    }).finally(() => signal?.removeEventListener('abort', cancel)) as Promise<ReturnType<Jobs[Name]>>;
  }

  async dispose(): Promise<void> {
    this.#disposed = true;
    const workers = [...this.#workers.keys()];
    for (const job of [this.#queue.splice(0), ...this.#workers.values()].flat())
      job.reject(new Error('The engine has been shut down.'));
    this.#workers.clear();
    await Promise.all(workers.map((worker) => worker.terminate()));
  }

  #dispatch(): void {
    while (this.#queue.length > 0) {
      const worker = this.#leastBusy(
        this.#queue[0]!.name === 'index' ? INDEX_JOBS_PER_WORKER : JOBS_PER_WORKER,
      );
      if (!worker) return;
      const job = this.#queue.shift()!;
      clearTimeout(this.#idleTimers.get(worker));
      this.#workers.get(worker)!.push(job);
      worker.postMessage({ name: job.name, parameters: job.parameters } satisfies JobRequest, []);
    }
  }

  #leastBusy(mostJobs: number): Worker | undefined {
    const [worker, jobs] = [...this.#workers].sort(([, a], [, b]) => a.length - b.length)[0] ?? [];
    if (jobs?.length !== 0 && this.#workers.size < this.size) return this.#start();
    return jobs!.length < mostJobs ? worker : undefined;
  }

  #start(isEarly = false): Worker {
    // A worker keeps its compiled code if this thread does.
    const codeCache = module.getCompileCacheDir?.();
    const worker = new Worker(entryOf('worker-thread/worker', '.cjs'), {
      workerData: { givesWay: this.#givesWay, isEarly } satisfies WorkerSettings,
      env: { ...process.env, ...(codeCache && { NODE_COMPILE_CACHE: codeCache }) },
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_MEGABYTES },
    });
    let hasOnlyIndexed = true;
    worker.on('message', (answer: JobAnswer) => {
      const job = this.#workers.get(worker)?.shift();
      if (!job) return;
      this.#limitIfCancelled(worker);
      this.#dispatch();
      hasOnlyIndexed &&= job.name === 'index';
      this.#stopIfIdle(worker, hasOnlyIndexed ? IDLE_AFTER_INDEXING_MS : IDLE_MS);
      if ('result' in answer) job.resolve(answer.result);
      else
        job.reject(
          Object.assign(
            answer.error.name === FileGoneError.name ? new FileGoneError() : new Error(),
            answer.error,
          ),
        );
    });
    worker.on('error', (error) => {
      this.#workers.get(worker)?.shift()?.reject(error);
      this.#retire(worker);
    });
    this.#workers.set(worker, []);
    return worker;
  }

  #stopIfIdle(worker: Worker, after: number): void {
    if (this.#workers.get(worker)?.length === 0)
      this.#idleTimers.set(worker, setTimeout(() => this.#retireIdle(worker), after).unref());
  }

  #retireIdle(worker: Worker): void {
    this.#retire(worker);
    // What the work left behind on this thread is given back too, in a process that was started with --expose-gc.
    if (this.#workers.size === 0) globalThis.gc?.({ type: 'major', flavor: 'last-resort' });
  }

  #cancel(job: Job, reason: unknown): void {
    job.reject(reason);
    job.isCancelled = true;
    const place = this.#queue.indexOf(job);
    if (place >= 0) this.#queue.splice(place, 1);
    for (const [worker, [running]] of this.#workers) if (running === job) this.#limitIfCancelled(worker);
  }

  #limitIfCancelled(worker: Worker): void {
    const running = this.#workers.get(worker)?.[0];
    if (!running?.isCancelled) return;
    setTimeout(() => {
      if (this.#workers.get(worker)?.[0] === running) this.#retire(worker);
    }, CANCEL_GRACE).unref();
  }

  /**
   * Terminates a worker, and queues its uncancelled jobs again. That is safe, as no job has an effect beyond its
   * answer.
   */
  #retire(worker: Worker): void {
    this.#queue.unshift(...(this.#workers.get(worker) ?? []).filter((job) => !job.isCancelled));
    this.#workers.delete(worker);
    void worker.terminate();
    this.#dispatch();
  }
}
