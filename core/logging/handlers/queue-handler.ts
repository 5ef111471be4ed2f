import { optionsFrom } from '../base/arguments.ts';
import { Handler, type HandlerOptions } from '../base/handler.ts';
import { makeLogRecord, type LogRecord } from '../base/record.ts';
import type { Signature } from '../base/signature.ts';
import type { QueueListener } from './queue-listener.ts';
import { checkChannel, sendRecord, type RecordChannel } from './record-channel.ts';

/** Passes records to a QueueListener, in this thread or another. */
export class QueueHandler extends Handler {
  static override signature: Signature = { required: ['queue'], optional: [] };
  static override transient = true;

  readonly queue: RecordChannel;
  /** `dictConfig` sets it. Closing the handler stops it. */
  listener: QueueListener | null = null;

  constructor(queue: RecordChannel, ...rest: [options?: HandlerOptions]) {
    checkChannel(queue);
    super(optionsFrom<HandlerOptions>(new.target, {}, rest));
    this.queue = queue;
  }

  /** A copy whose message is the formatted text, traceback included, so that nothing is formatted twice. */
  prepare(record: LogRecord): LogRecord {
    const message = this.format(record);
    const merged = { message, msg: message, args: null, exc_info: null, exc_text: null, stack_info: null };
    return Object.assign(makeLogRecord(record), merged);
  }

  enqueue(record: LogRecord): void {
    sendRecord(this.queue, record);
  }

  emit(record: LogRecord): void {
    this.enqueue(this.prepare(record));
  }

  override close(): void {
    this.listener?.stop();
    void super.close();
  }
}
