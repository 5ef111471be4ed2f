import { rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { InputError } from '../../../core/input-error.ts';
import { isBackup, parseBackupName } from '../../../core/logging/handlers/backup-names.ts';
import type { StreamRequest } from '../../protocol/streams.ts';
import type { Notice } from '../../protocol/workspace.ts';
import { privateFolder } from '../../state/folders.ts';
import type { Instrumentation } from '../instrument/instrumentation.ts';
import type { Origin, Source, SourceHost } from '../source.ts';
import { CommandStream } from './command-stream.ts';
import { ListenStream } from './listen-stream.ts';
import { PipeStream } from './pipe-stream.ts';
import type { Stream, StreamHost } from './stream.ts';
import { READ_ONCE, WHILE_FOLLOWING, type DiskLimits } from './stream-files.ts';

/** The streams of one request, and the private folder that they write to. */
export class StreamSet implements Source, StreamHost {
  readonly folder = privateFolder('a stream');
  readonly limits: DiskLimits;
  readonly streams: Stream[] = [];
  readonly #host: SourceHost;
  readonly #names = new Set<string>();
  readonly #onExit = () => this.dispose();

  constructor(once: boolean, host: SourceHost) {
    this.#host = host;
    this.limits = once ? READ_ONCE : WHILE_FOLLOWING;
    process.on('exit', this.#onExit);
  }

  get status(): Source['status'] {
    return { streams: this.streams.map(({ state }) => state) };
  }

  get finished(): Promise<void> | undefined {
    if (this.streams.some(({ state }) => state.port !== null)) return undefined;
    return Promise.all(this.streams.map(({ finished }) => finished)).then(() => undefined);
  }

  /** That of the command, if it is instrumented. A request has at most one. */
  get instrumentation(): Instrumentation | undefined {
    return this.streams.find((stream) => stream instanceof CommandStream)?.instrumentation;
  }

  /** A stream that cannot start gets a notice. If that leaves nothing at all to read, this throws an InputError. */
  async start(requests: readonly StreamRequest[], hasOtherSources: boolean): Promise<void> {
    const failures: InputError[] = [];
    for (const request of requests) {
      const stream = this.#streamFor(request);
      this.streams.push(stream);
      try {
        await stream.start();
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        failures.push(error);
        stream.update({ phase: 'failed', status: error.message });
        this.post('warning', error.message);
      }
    }
    if (failures.length === requests.length && !hasOtherSources) throw failures[0]!;
  }

  pathFor(wanted: string): string {
    // `python3.12` would be taken for a backup.
    const plain = wanted.replace(/[^\p{L}\p{N}_-]+/gu, '-').slice(0, 60);
    const stem = plain === '' || isBackup(parseBackupName(plain)) ? 'stream' : plain;
    let name = stem;
    for (let number = 2; this.#names.has(name); number++) name = `${stem}-${number}`;
    this.#names.add(name);
    return join(this.folder, name);
  }

  originOf(path: string): Origin {
    const { state } = this.streams.find(({ files }) => files.path === path) ?? {};
    const isPython = /^(?:python|pypy)/i.test(state?.name ?? '');
    return {
      label: basename(path),
      command: state?.kind === 'command' ? (isPython ? 'python' : 'other') : undefined,
      isInstrumented: state?.instrument !== undefined,
      showsRotation: false,
      restartMark: this.streams.map(({ files }) => files.markFor(path)).find((mark) => mark !== undefined),
    };
  }

  /** Datagrams cannot wait, and are still taken. */
  setBackPressure(on: boolean): void {
    for (const stream of this.streams) stream.setBackPressure(on);
  }

  post(severity: Notice['severity'], text: string): void {
    this.#host.post(severity, text);
  }

  statusChanged(): void {
    this.#host.statusChanged();
  }

  dispose(): void {
    process.off('exit', this.#onExit);
    for (const stream of this.streams) stream.dispose();
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }

  #streamFor(request: StreamRequest): Stream {
    if (request.kind === 'command') return new CommandStream(request, this);
    return request.kind === 'listen' ? new ListenStream(request, this) : new PipeStream(request, this);
  }
}
