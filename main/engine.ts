// The engine, as the shell sees it: starts it, calls it and stops it.
import type { ChildProcess } from 'node:child_process';
import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { createBirpc, type BirpcReturn } from 'birpc';
import { app } from 'electron';
import { endingOf } from '../app/launcher/supervise.ts';
import { servePages, type Upgrade } from '../app/server/page-server.ts';
import { messageOf } from '../core/input-error.ts';
import { AS_JSON, type EngineCalls, type ShellEvents } from './engine-messages.ts';
import { forkEngine } from './engine-process.ts';

const SHUTDOWN_MS = 5000;

interface Run {
  readonly child: ChildProcess;
  readonly exited: Promise<number>;
  readonly calls: BirpcReturn<EngineCalls, ShellEvents>;
  /** The windows that it has been told of. */
  readonly windows: Set<string>;
  /** Whether its end would be a crash, rather than a failure to start or a stop that was asked for. */
  isServing: boolean;
}

export class Engine {
  onSnapshot: ShellEvents['snapshotChanged'] = () => undefined;
  onCrash: (status: number) => void = () => undefined;
  /** The page's URL. The shell serves the page itself, so that the page and the engine can start side by side. */
  readonly address: Promise<string>;
  #origin: string | undefined;
  #run: Run | undefined;
  #started: Promise<void>;
  /** Resolves when the latest start has its process, which can then be sent calls. */
  #forked: Promise<unknown> = Promise.resolve();
  #isStarting = false;

  constructor(child: ChildProcess) {
    this.#started = this.restart(() => child);
    this.address = servePages(0, this.#handOver.bind(this), { isForBrowsers: false }).then(({ url }) => {
      this.#origin = new URL(url).origin;
      return url;
    });
  }

  get running(): boolean {
    return this.#run !== undefined;
  }

  get isStarting(): boolean {
    return this.#isStarting;
  }

  /** Rejects if the latest start has failed. */
  get started(): Promise<void> {
    return this.#started;
  }

  /** Whether a URL or origin is the page's. */
  serves(url: string | undefined): boolean {
    return url !== undefined && URL.canParse(url) && new URL(url).origin === this.#origin;
  }

  /** Starts a process in place of any earlier one. Calls that overlap share one start. */
  restart(fork = forkEngine): Promise<void> {
    if (this.#isStarting) return this.#started;
    this.#isStarting = true;
    const forked = this.#run
      ? this.stop().then(() => this.#adopt(fork()))
      : Promise.resolve(this.#adopt(fork()));
    this.#forked = forked;
    this.#started = forked.then((run) => this.#start(run)).finally(() => (this.#isStarting = false));
    return this.#started;
  }

  async open(...[window, logs]: Parameters<EngineCalls['open']>): Promise<void> {
    await this.#forked;
    if (!this.#run) throw new Error('The engine has stopped.');
    this.#run.windows.add(window);
    await this.#run.calls.open(window, logs);
  }

  close(window: string): void {
    // An engine that has died has closed everything.
    this.#forked.then(() => this.#run?.calls.close(window)).catch(() => undefined);
  }

  /** Stops the engine by a message, so that it can remove its spool. An engine that does not answer is killed. */
  async stop(): Promise<void> {
    const run = this.#run;
    if (!run) return;
    run.isServing = false;
    const deadline = setTimeout(() => run.child.kill('SIGKILL'), SHUTDOWN_MS);
    void run.calls.shutDown();
    await run.exited;
    clearTimeout(deadline);
  }

  /** A page that is refused tries again, by which time a new engine has been told of its window. */
  #handOver(upgrade: Upgrade, socket: Duplex): void {
    const run = this.#run;
    if (run && (upgrade.name === null || run.windows.has(upgrade.name)))
      run.child.send(upgrade, socket as Socket, (error) => error && socket.destroy());
    else socket.destroy();
  }

  #adopt(child: ChildProcess): Run {
    const exited = endingOf(child).then(
      ({ status }) => status,
      () => 1,
    );
    const calls = createBirpc<EngineCalls, ShellEvents>(
      { snapshotChanged: (window, logs) => this.onSnapshot(window, logs) },
      {
        ...AS_JSON,
        eventNames: ['shutDown'],
        post: (text: string) => child.send(text, () => undefined),
        on: (receive) => child.on('message', receive),
      },
    );
    const run: Run = { child, exited, calls, windows: new Set(), isServing: false };
    this.#run = run;
    void exited.then((status) => {
      this.#run = undefined;
      void Promise.all(
        calls.$rejectPendingCalls(({ reject }) =>
          reject(new Error(`The engine ended with status ${status}.`)),
        ),
      );
      if (run.isServing) this.onCrash(status);
    });
    return run;
  }

  async #start(run: Run): Promise<void> {
    try {
      await run.calls.start();
      run.isServing = true;
    } catch (error) {
      await this.stop();
      throw new Error(`The engine could not start: ${messageOf(error)}`, { cause: error });
    }
  }
}

/** Gives the engine that runs in `child`, and that is shut down before the app quits. */
export function setupEngine(child: ChildProcess): Engine {
  const engine = new Engine(child);
  app.on('will-quit', (event) => {
    if (!engine.running) return;
    event.preventDefault();
    void engine.stop().then(() => app.quit());
  });
  return engine;
}
