import { either, hasMethod, NONE, optionsFrom, type Arguments, type ArgumentType } from './arguments.ts';
import { Handler, type HandlerOptions } from './handler.ts';
import { writeSafely, type TextStream } from './own-errors.ts';
import type { LogRecord } from './record.ts';
import type { Signature } from './signature.ts';

export interface StreamOptions extends HandlerOptions {
  stream?: TextStream | null;
}

const STREAM: ArgumentType = {
  text: 'an object with a write method',
  fits: (value) => hasMethod(value, 'write'),
};

/** Writes to standard error, or to another stream. */
export class StreamHandler extends Handler {
  static override signature: Signature = { required: [], optional: ['stream'] };
  static override transient = true;

  terminator = '\n';
  #stream: TextStream | undefined;

  constructor(...given: Arguments<[stream: TextStream | null], StreamOptions>) {
    const options = optionsFrom<StreamOptions>(new.target, { stream: either(STREAM, NONE) }, given);
    super(options);
    if (options.stream && typeof options.stream.write !== 'function')
      throw new TypeError('The stream has no write method. In a configuration, write ext://sys.stdout.');
    this.#stream = options.stream ?? undefined;
  }

  get stream(): TextStream {
    return this.#stream ?? process.stderr;
  }

  /** Returns the stream that it had, or null if that is the same. */
  setStream(stream: TextStream): TextStream | null {
    const previous = this.stream;
    if (stream === previous) return null;
    this.flush();
    this.#stream = stream;
    return previous;
  }

  emit(record: LogRecord): void {
    writeSafely(this.stream, this.format(record) + this.terminator, (error) =>
      this.handleError(record, error),
    );
    this.flush();
  }

  override flush(): void {
    this.stream.flush?.();
  }
}
