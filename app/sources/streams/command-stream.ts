import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import type { Readable } from 'node:stream';
import { FAILURE_LINE, withStderrMarks } from '../../../core/formats/envelopes/command.ts';
import { NEWLINE } from '../../../core/formats/lines.ts';
import { codeOf, InputError, messageOf } from '../../../core/input-error.ts';
import { causeOf } from '../../../core/sources/file-errors.ts';
import type { InstrumentRequest } from '../../protocol/instrument.ts';
import type { CommandRequest } from '../../protocol/streams.ts';
import type { Instrumentation } from '../instrument/instrumentation.ts';
import { GRACE_SECONDS, guardGroup, HAS_GROUPS } from './process-group.ts';
import { Stream, type StreamHost } from './stream.ts';

/** A longer line is broken, so that output with no newline cannot fill memory. */
const MAX_LINE_BYTES = 16 << 20;
const LINE_END = Buffer.of(NEWLINE);

/** A command that the user gave, with both its outputs. */
export class CommandStream extends Stream {
  /** Present once an instrumented command has been started. It lasts through restarts. */
  instrumentation: Instrumentation | undefined;
  readonly #request: CommandRequest;
  #run: { endGroup: () => void; closed: Promise<void> } | undefined;
  #restarting: Promise<void> | undefined;
  /** How the last run ended, if it did so by itself: `exit status 1`. */
  #ending: string | undefined;

  constructor(request: CommandRequest, host: StreamHost) {
    const { command, usesShell } = request;
    super(request, basename(usesShell ? command.split(/\s/, 1)[0]! : command), host);
    this.#request = request;
  }

  async start(): Promise<void> {
    const { command, args, usesShell, folder, environment = process.env, instrument } = this.#request;
    if (instrument && !this.instrumentation) await this.#instrument(instrument);
    if (this.isDisposed) return this.close();
    try {
      const env = { ...environment, PYTHONUNBUFFERED: '1' };
      const child = spawn(command, args, {
        stdio: ['ignore', 'pipe', 'pipe'],
        cwd: folder,
        env: this.instrumentation?.beginRun(env) ?? env,
        shell: usesShell,
        detached: HAS_GROUPS,
        windowsHide: true,
      });
      if (child.pid === undefined) await once(child, 'spawn');
      const endGroup = guardGroup(child.pid!);
      this.#readLines(child.stdout, (lines) => lines);
      this.#readLines(child.stderr, withStderrMarks);
      let hasUsedStderr = false;
      child.stderr.once('data', () => (hasUsedStderr = true));
      const closed = new Promise<[number | null, string | null]>((resolve) =>
        child.on('close', (...ending) => resolve(ending)),
      ).then(async ([code, signal]) => {
        // On Windows there is no tree to end once its root has gone.
        if (HAS_GROUPS) endGroup();
        await this.instrumentation?.endRun();
        this.#run = undefined;
        // Python ends with status 1 after an uncaught exception, or by SIGINT if that was a KeyboardInterrupt.
        if (hasUsedStderr && (code === 1 || signal === 'SIGINT'))
          this.write(Buffer.from(`${FAILURE_LINE}\n`));
        this.#ended(signal ? `signal ${signal}` : `exit status ${code}`, code === 0);
      });
      this.#run = { endGroup, closed };
      this.update({ phase: 'running', status: 'Running' });
    } catch (error) {
      const missing = folder === undefined || existsSync(folder) ? 'such command' : `folder ${folder}`;
      const cause = codeOf(error) === 'ENOENT' ? `there is no ${missing}` : causeOf(error);
      throw new InputError(`Cannot run ${command}: ${cause}.`);
    }
  }

  async stop(): Promise<void> {
    const run = this.#run;
    if (!run) return;
    if (this.state.phase === 'running') this.update({ phase: 'stopping', status: 'Stopping…' });
    run.endGroup();
    // The command's last output must not wait for a slow reader.
    for (const input of this.inputs) input.resume();
    // A child that has left the group can hold the outputs open for ever.
    const timer = setTimeout(() => super.close(), (GRACE_SECONDS + 1) * 1000).unref();
    await run.closed;
    clearTimeout(timer);
  }

  /** Restarts the command. Asking again during a restart starts no second command. */
  restart(): Promise<void> {
    return (this.#restarting ??= this.#restart().finally(() => (this.#restarting = undefined)));
  }

  protected override close(): void {
    this.#run?.endGroup();
    if (this.isDisposed) this.instrumentation?.dispose();
    super.close();
  }

  async #instrument(request: InstrumentRequest): Promise<void> {
    const { Instrumentation } = await import('../instrument/instrumentation.ts');
    try {
      this.instrumentation = new Instrumentation(request, {
        label: this.state.label,
        write: (lines) => lines !== '' && this.write(Buffer.from(lines)),
        post: (severity, text) => this.host.post(severity, text),
        statusChanged: () => this.update({ instrument: this.instrumentation?.state }),
      });
      await this.instrumentation.open();
    } catch (error) {
      this.instrumentation?.dispose();
      this.instrumentation = undefined;
      throw error instanceof InputError
        ? error
        : new InputError(`Cannot instrument ${this.state.label}: ${causeOf(error)}.`);
    }
  }

  async #restart(): Promise<void> {
    await this.stop();
    if (this.isDisposed) return;
    try {
      this.files.beginFile(this.#ending ? `Restarted after ${this.#ending}` : 'Restarted');
      await this.start();
    } catch (error) {
      this.update({ phase: 'failed', status: messageOf(error) });
      throw error;
    }
  }

  #ended(how: string, isSuccess: boolean): void {
    const { phase, label } = this.state;
    this.#ending = phase === 'running' ? how : undefined;
    if (phase === 'failed' || this.isDisposed) return;
    if (phase === 'stopping') return this.update({ phase: 'ended', status: 'Stopped' });
    if (!isSuccess) this.host.post('warning', `${label} ended with ${how}.`);
    this.update({ phase: isSuccess ? 'ended' : 'failed', status: `Ended with ${how}` });
  }

  /** Only whole lines are written, so that one output never cuts into a line of the other. */
  #readLines(output: Readable, mark: (lines: Buffer) => Buffer): void {
    let held: Buffer[] = [];
    let heldBytes = 0;
    const flush = (last: Buffer) => {
      this.write(mark(Buffer.concat([...held, last])));
      [held, heldBytes] = [[], 0];
    };
    this.read(output, (bytes) => {
      const end = bytes.lastIndexOf(NEWLINE) + 1;
      if (end > 0) flush(bytes.subarray(0, end));
      held.push(bytes.subarray(end));
      heldBytes += bytes.length - end;
      if (heldBytes > MAX_LINE_BYTES) flush(LINE_END);
    });
    const flushRest = () => heldBytes > 0 && flush(LINE_END);
    output.on('end', flushRest).prependListener('close', flushRest);
    output.on('error', (error) => this.fail(`Cannot read ${this.state.name}: ${causeOf(error)}.`));
  }
}
