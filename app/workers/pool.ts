import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { FileGoneError } from '../../core/sources/file-errors.ts';
import { entryOf } from '../package-info.ts';
import type { JobAnswer, JobRequest, Jobs } from './jobs.ts';

/** Past this, the disk and the main thread are the limit, and each worker only costs memory. */
const MOST_WORKERS = 6;
/** A cancelled job has this long to end by itself. Then its worker is replaced, which stops even a stuck regex. */
const CANCEL_GRACE = 150;
/** A job's arrays are freed only when garbage is collected. Doing that often keeps a worker in the same memory. */
const YOUNG_MEGABYTES = 3;

interface Job extends JobRequest {
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

/** Worker threads, started as they are needed. Jobs start in the order that they were asked for. */
export class WorkerPool {
  readonly size: number;
  readonly #idle: Worker[] = [];
  readonly #busy = new Map<Worker, Job>();
  readonly #queue: Job[] = [];
  #disposed = false;

  constructor(size = Math.min(availableParallelism(), MOST_WORKERS)) {
    this.size = size;
  }

  /** Starts the workers now, so that the first job does not wait for them. */
  warm(): void {
    while (!this.#disposed && this.#idle.length + this.#busy.size < this.size) this.#idle.push(this.#start());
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
      const job = { name, parameters, resolve, reject };
      cancel = () => this.#cancel(job, signal!.reason);
      signal?.addEventListener('abort', cancel);
      this.#queue.push(job);
      this.#dispatch();
    }).finally(() => signal?.removeEventListener('abort', cancel)) as Promise<ReturnType<Jobs[Name]>>;
  }

  async dispose(): Promise<void> {
    this.#disposed = true;
    const workers = [...this.#idle.splice(0), ...this.#busy.keys()];
    for (const job of [...this.#queue.splice(0), ...this.#busy.values()])
      job.reject(new Error('The engine has been shut down.'));
    this.#busy.clear();
    await Promise.all(workers.map((worker) => worker.terminate()));
  }

  #dispatch(): void {
    while (this.#queue.length > 0 && this.#busy.size < this.size) {
      const worker = this.#idle.pop() ?? this.#start();
      const job = this.#queue.shift()!;
      this.#busy.set(worker, job);
      worker.postMessage({ name: job.name, parameters: job.parameters } satisfies JobRequest, []);
    }
  }

  #start(): Worker {
    const worker = new Worker(entryOf('workers/worker'), {
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_MEGABYTES },
    });
    worker.on('message', (answer: JobAnswer) => {
      const job = this.#busy.get(worker);
      if (!job) return;
      this.#busy.delete(worker);
      this.#idle.push(worker);
      this.#dispatch();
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
      this.#busy.get(worker)?.reject(error);
      this.#retire(worker);
    });
    return worker;
  }

  #cancel(job: Job, reason: unknown): void {
    job.reject(reason);
    const place = this.#queue.indexOf(job);
    if (place >= 0) return void this.#queue.splice(place, 1);
    setTimeout(() => {
      for (const [worker, running] of this.#busy) if (running === job) this.#retire(worker);
    }, CANCEL_GRACE).unref();
  }

  #retire(worker: Worker): void {
    this.#busy.delete(worker);
    if (this.#idle.includes(worker)) this.#idle.splice(this.#idle.indexOf(worker), 1);
    void worker.terminate();
    this.#dispatch();
  }
}
