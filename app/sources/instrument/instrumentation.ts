// The viewer's side of `--instrument`: what a command's Python processes report, and the levels that they are given.
import { FAILURE_LINE, withRecordMark } from '../../../core/formats/envelopes/command.ts';
import type { ChangedLevels } from '../../../core/lab/live/snapshot.ts';
import type { InstrumentRequest, InstrumentState } from '../../protocol/instrument.ts';
import type { SourceHost } from '../source.ts';
import { Channel, type ChannelListener, type Transport } from './channel.ts';
import type { Environment } from './channel-folder.ts';
import { LiveProcess } from './live-process.ts';
import type { Hello, Message } from './messages.ts';
import { PrintedLines } from './printed-lines.ts';
import { groupsOf, type Group } from './process-groups.ts';
import { RecordCopies } from './record-copies.ts';
import { WayTable } from './way-table.ts';

/** How long a command may take to start a Python before the user is told that it has not. */
const PATIENCE = 5000;
const MOST_ENDED = 200;

export interface InstrumentHost extends SourceHost {
  /** The command, as the user would say it. */
  readonly label: string;
  /** Takes whole lines for the command's file. */
  write(lines: string): void;
}

export class Instrumentation implements ChannelListener {
  readonly ways = new WayTable();
  readonly #host: InstrumentHost;
  readonly #channel = new Channel(this);
  readonly #levels: Map<string, number>;
  readonly #processes = new Map<string, { live: LiveProcess; printed: PrintedLines }>();
  readonly #copies = new RecordCopies((lines) => this.#host.write(lines));
  #dropped = 0;
  #revision = 0;
  #silence: NodeJS.Timeout | undefined;

  constructor({ levels }: InstrumentRequest, host: InstrumentHost) {
    this.#host = host;
    this.#levels = new Map(levels.map(({ logger, level }) => [logger, level]));
  }

  /** Undefined until a process has reported. */
  get state(): InstrumentState | undefined {
    if (this.#revision === 0) return undefined;
    return {
      processes: [...this.#processes.values()].filter(({ live }) => live.isRunning).length,
      dropped: this.#dropped,
      levels: Array.from(this.#levels, ([logger, level]) => ({ logger, level })),
      revision: this.#revision,
    };
  }

  get levels(): ChangedLevels {
    return this.#levels;
  }

  get groups(): Group[] {
    return groupsOf(Array.from(this.#processes.values(), ({ live }) => live));
  }

  async open(transport: Transport = process.platform === 'win32' ? 'port' : 'socket'): Promise<void> {
    await this.#channel.open(transport);
    this.#channel.sendLevels(this.#levels);
  }

  /** Call before each run of the command, which has to have the variables that this returns. The levels stay. */
  beginRun(environment: Environment): Environment {
    for (const [name, { live }] of this.#processes) if (!live.isRunning) this.#processes.delete(name);
    this.#dropped = 0;
    clearTimeout(this.#silence);
    this.#silence = setTimeout(() => this.#tellIfSilent('has reported yet'), PATIENCE).unref();
    return this.#channel.folder.extend(environment);
  }

  /** Call when the command has ended. Resolves once all that it sent has been written. */
  async endRun(): Promise<void> {
    clearTimeout(this.#silence);
    await this.#channel.drained();
    this.#copies.flush();
    this.#tellIfSilent('reported');
    if (this.#dropped > 0)
      this.#host.post(
        'warning',
        `${this.#host.label} dropped ${this.#dropped.toLocaleString('en')} records in all.`,
      );
  }

  /** Null gives the program its own level again. */
  setLevel(logger: string, level: number | null): void {
    if (level === null) this.#levels.delete(logger);
    else this.#levels.set(logger, level);
    this.#channel.sendLevels(this.#levels);
    if (this.#revision > 0) this.#changed();
  }

  dispose(): void {
    clearTimeout(this.#silence);
    this.#channel.close();
  }

  joined(hello: Hello): void {
    const known = this.#processes.get(hello.name);
    if (known) known.live.isRunning = true;
    else
      this.#processes.set(hello.name, {
        live: new LiveProcess(hello, this.ways),
        printed: new PrintedLines(hello.pid),
      });
    this.#changed();
  }

  received({ name }: Hello, messages: (Message | undefined)[]): void {
    const { live, printed } = this.#processes.get(name)!;
    this.#host.write(messages.map((message) => this.#take(message, live, printed) ?? '').join(''));
  }

  left({ name, pid }: Hello, isCutShort: boolean): void {
    const { live, printed } = this.#processes.get(name)!;
    live.isRunning = false;
    this.#host.write(printed.finish());
    if (isCutShort) this.#host.post('warning', `Process ${pid} ended before it could send its last records.`);
    const ended = [...this.#processes].filter(([, each]) => !each.live.isRunning);
    // The first to join stays, as it is most likely the program itself.
    for (const [oldest] of ended.slice(1, 1 + Math.max(0, ended.length - MOST_ENDED)))
      this.#processes.delete(oldest);
    this.#changed();
  }

  /** Returns the lines, if any, that the message adds to the command's file. */
  #take(message: Message | undefined, live: LiveProcess, printed: PrintedLines): string | void {
    const host = this.#host;
    switch (message?.kind) {
      case 'record':
      case 'copy':
        return this.#copies.admit(message, withRecordMark(message.json, live.wayNumber(message.number)));
      case 'text':
        return printed.add(...message.content);
      case 'crash':
        return `${FAILURE_LINE}${live.pid}\n`;
      case 'way':
        return live.defineWay(...message.content);
      case 'counts':
        return live.count(message.content.ways, message.content.refused);
      case 'setup':
        live.snapshot = message.content;
        return this.#changed();
      case 'dropped':
        this.#dropped += message.content;
        host.post(
          'warning',
          `${host.label} logs faster than Logloom reads, so some of its records are dropped.`,
        );
        return host.statusChanged();
      case 'unsupported':
        return host.post(
          'warning',
          `Python ${live.python} is shown as plain output, since its logging could not be instrumented: ${message.content}.`,
        );
      case 'hello':
        return undefined;
      case undefined:
        return host.post(
          'warning',
          `Process ${live.pid} sent something that is no valid message. It was left out.`,
        );
    }
  }

  #changed(): void {
    this.#revision++;
    this.#host.statusChanged();
  }

  #tellIfSilent(verb: string): void {
    if (this.#processes.size > 0) return;
    this.#host.post(
      'warning',
      `No Python ${verb} from ${this.#host.label}, so it is shown as plain output. Instrumenting needs Python 3.8 or later, without -I, -E or -S, and with the PYTHONPATH that Logloom gives it.`,
    );
  }
}
