// The connections of a command's processes. Messages come in, and nothing but levels goes out.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { join } from 'node:path';
import { setImmediate, setTimeout } from 'node:timers/promises';
import type { ChangedLevels } from '../../../core/lab/live/snapshot.ts';
import { batchRushes } from './batch-rushes.ts';
import { ChannelFolder } from './channel-folder.ts';
import { parseMessage, type Hello, type Message } from './messages.ts';

/** A process's queue holds no longer one. */
const LONGEST_LINE = 17 << 20;
const LONGEST_HELLO = 1024;
const REST = '.rest';
const QUIET = { pause: 5, whileConnected: 40, most: 400 };

/** Python has no Unix sockets on Windows. Anyone can reach a port, so there each side has to show a secret. */
export type Transport = 'socket' | 'port';

export interface ChannelListener {
  joined(process: Hello): void;
  /** Undefined stands for a line that is no valid message. */
  received(process: Hello, messages: (Message | undefined)[]): void;
  /** `isCutShort` if the process had more to send. */
  left(process: Hello, isCutShort: boolean): void;
}

export class Channel {
  readonly folder = new ChannelFolder();
  readonly #listener: ChannelListener;
  readonly #server = createServer({ highWaterMark: 1 }, (socket) => this.#accept(socket));
  readonly #sockets = new Map<Socket, Hello | undefined>();
  readonly #secret = randomBytes(16).toString('hex');
  #password = '';
  #levels = { revision: 0, line: '' };
  #events = 0;

  constructor(listener: ChannelListener) {
    this.#listener = listener;
  }

  async open(transport: Transport): Promise<void> {
    const isPort = transport === 'port';
    if (isPort) this.#password = randomBytes(16).toString('hex');
    const address = isPort ? { host: '127.0.0.1', port: 0 } : { path: join(this.folder.path, 'socket') };
    await once(this.#server.listen(address), 'listening');
    // A process that could not be accepted tries again.
    this.#server.on('error', () => undefined);
    const port = isPort ? (this.#server.address() as AddressInfo).port : '';
    this.folder.write('address', [process.pid, port, this.#secret, this.#password].join('\n'));
  }

  sendLevels(levels: ChangedLevels): void {
    const revision = this.#levels.revision + 1;
    const line = `${[revision, ...Array.from(levels, ([logger, level]) => `${level} ${logger}`)].join('\t')}\n`;
    this.folder.write('levels', line);
    this.#levels = { revision, line };
    for (const [socket, hello] of this.#sockets) if (hello) socket.write(line);
  }

  /** Resolves once all that has been sent is read. A daemon may stay connected, so it does not wait for the end. */
  async drained(): Promise<void> {
    for (let waits = 0, quiet = 0; waits < QUIET.most; waits++) {
      const before = this.#events;
      await setTimeout(QUIET.pause);
      await setImmediate();
      quiet = this.#events === before ? quiet + 1 : 0;
      if (quiet >= (this.#sockets.size > 0 ? QUIET.whileConnected : 1)) break;
    }
    if (!this.#server.listening) return;
    for (const file of readdirSync(this.folder.path))
      if (file.endsWith(REST)) this.#readRest(file.slice(0, -REST.length));
  }

  close(): void {
    this.#server.close();
    for (const socket of this.#sockets.keys()) socket.destroy();
    this.folder.remove();
  }

  #accept(socket: Socket): void {
    this.#events++;
    this.#sockets.set(socket, undefined);
    let held = '';
    socket.setEncoding('utf8').on('data', (text: string) => {
      this.#events++;
      const end = text.lastIndexOf('\n');
      const lines = end < 0 ? [] : (held + text.slice(0, end)).split('\n');
      held = end < 0 ? held + text : text.slice(end + 1);
      const isNew = !this.#sockets.get(socket) && lines.length > 0;
      const hello = isNew ? this.#greet(socket, lines.shift()!) : this.#sockets.get(socket);
      if (hello) this.#listener.received(hello, lines.map(parseMessage));
      if (hello ? held.length > LONGEST_LINE : isNew || held.length > LONGEST_HELLO) socket.destroy();
    });
    batchRushes(socket);
    // `close` follows an error.
    socket.on('error', () => undefined);
    socket.on('close', () => {
      this.#events++;
      const hello = this.#sockets.get(socket);
      this.#sockets.delete(socket);
      if (hello && !this.#isConnected(hello.name) && !this.#readRest(hello.name))
        this.#listener.left(hello, held !== '');
    });
  }

  #greet(socket: Socket, line: string): Hello | undefined {
    const hello = this.#helloIn(line);
    if (!hello) return undefined;
    this.#sockets.set(socket, hello);
    if (this.#password) socket.write(`${this.#password}\n`);
    // Only if need be: writing to a process that has ended would cost what it sent and is still unread.
    if (hello.levels < this.#levels.revision) socket.write(this.#levels.line);
    this.#listener.joined(hello);
    return hello;
  }

  #helloIn(line: string): Hello | undefined {
    const message = line.length > LONGEST_HELLO ? undefined : parseMessage(line);
    if (message?.kind !== 'hello') return undefined;
    const [given, secret] = [Buffer.from(message.content.secret), Buffer.from(this.#secret)];
    return given.length === secret.length && timingSafeEqual(given, secret) ? message.content : undefined;
  }

  #isConnected(name: string): boolean {
    return [...this.#sockets.values()].some((hello) => hello?.name === name);
  }

  /** Reads the queue that a process left in a file as it ended. Returns whether there was one. */
  #readRest(name: string): boolean {
    const path = join(this.folder.path, name + REST);
    let lines;
    try {
      lines = readFileSync(path, 'utf8').split('\n');
      rmSync(path);
    } catch {
      return false;
    }
    const hello = this.#helloIn(lines.shift()!);
    if (!hello) return false;
    const isCutShort = lines.pop() !== '';
    this.#listener.joined(hello);
    this.#listener.received(hello, lines.map(parseMessage));
    if (!this.#isConnected(name)) this.#listener.left(hello, isCutShort);
    return true;
  }
}
