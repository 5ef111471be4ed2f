import { EventEmitter } from 'node:events';
import { repr } from '../text/python-text.ts';
import { optionsFrom, type Arguments, type ArgumentType } from './arguments.ts';
import type { LogRecord } from './record.ts';
import { refuseUnknown, type Signature } from './signature.ts';

interface QueueOptions {
  maxsize?: number;
}

const WHOLE_NUMBER: ArgumentType = { text: 'a whole number', fits: Number.isInteger };

/** First in, first out, within one thread: the part of Python's `queue.Queue` that does not block. It emits `put`. */
export class Queue<Item = LogRecord> extends EventEmitter<{ put: [] }> {
  static signature: Signature = { required: [], optional: ['maxsize'] };

  /** Zero or less is no limit. */
  readonly maxsize: number;
  // Two stacks, since `shift` copies the whole of a long array.
  #arriving: Item[] = [];
  #leaving: Item[] = [];

  constructor(...given: Arguments<[maxsize: number], QueueOptions>) {
    super();
    const options = optionsFrom<QueueOptions>(new.target, { maxsize: WHOLE_NUMBER }, given);
    refuseUnknown('Queue', options, Queue.signature.optional);
    const { maxsize = 0 } = options;
    if (!Number.isInteger(maxsize))
      throw new TypeError(`The maxsize must be a whole number, not ${repr(maxsize)}.`);
    this.maxsize = maxsize;
  }

  qsize(): number {
    return this.#arriving.length + this.#leaving.length;
  }

  empty(): boolean {
    return this.qsize() === 0;
  }

  full(): boolean {
    return this.maxsize > 0 && this.qsize() >= this.maxsize;
  }

  /** Throws a RangeError if the queue is full. */
  put_nowait(item: Item): void {
    if (this.full())
      throw new RangeError(
        `The queue is full, at a maxsize of ${this.maxsize}. Raise that, or start its listener.`,
      );
    this.#arriving.push(item);
    this.emit('put');
  }

  /** The oldest item, which stays in the queue. */
  peek(): Item | undefined {
    return this.#leaving.length > 0 ? this.#leaving.at(-1) : this.#arriving[0];
  }

  /** Takes the oldest item. Undefined if there is none. */
  get_nowait(): Item | undefined {
    if (this.#leaving.length === 0) [this.#leaving, this.#arriving] = [this.#arriving.reverse(), []];
    return this.#leaving.pop();
  }
}
