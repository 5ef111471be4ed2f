import { closeSync, fstatSync, openSync, writeSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  checkArgument,
  either,
  FLAG,
  NONE,
  optionsFrom,
  TEXT,
  type Arguments,
  type ArgumentType,
} from '../base/arguments.ts';
import { Handler, type HandlerOptions } from '../base/handler.ts';
import { getLevelName } from '../base/levels.ts';
import type { LogRecord } from '../base/record.ts';
import type { Signature } from '../base/signature.ts';
import { repr } from '../text/python-text.ts';
import { encoderFor, type Encode, type EncodingErrors } from './encoder.ts';

/** `a` appends, `w` empties the file first, and `x` demands a new one. */
export type FileMode = 'a' | 'w' | 'x' | `${'a' | 'w' | 'x'}${'+' | 't'}`;

export interface FileOptions extends HandlerOptions {
  mode?: FileMode;
  encoding?: string | null;
  /** Opens the file at the first record. */
  delay?: boolean;
  errors?: EncodingErrors | null;
}

export type FileArguments<Options> = Arguments<
  [mode: FileMode, encoding: string | null, delay: boolean, errors: EncodingErrors | null],
  Options
>;

export const FILE_PARAMETERS = {
  mode: TEXT,
  encoding: either(TEXT, NONE),
  delay: FLAG,
  errors: either(TEXT, NONE),
};

export const PATH: ArgumentType = {
  text: 'a path or a file URL',
  fits: (value) => typeof value === 'string' || value instanceof URL,
};

/** Each record is one system call, made before the logging call returns. So no exit or kill can lose it. */
export class FileHandler extends Handler {
  static override signature: Signature = {
    required: ['filename'],
    optional: ['mode', 'encoding', 'delay', 'errors'],
  };
  static override transient = true;

  readonly baseFilename: string;
  readonly mode: string;
  readonly encoding: string;
  delay: boolean;
  terminator = '\n';
  protected descriptor: number | undefined;
  /** The file's size, as far as this handler knows. */
  protected size = 0;
  readonly #encode: Encode | undefined;

  /** Throws if the file cannot be opened. */
  constructor(filename: string | URL, ...rest: FileArguments<FileOptions>) {
    checkArgument(new.target.name, 'filename', PATH, filename);
    const options = optionsFrom<FileOptions>(new.target, FILE_PARAMETERS, rest);
    const { mode = 'a', encoding, errors, delay = false } = options;
    if (!/^[awx][+t]?$/.test(mode)) throw new TypeError(`Unknown mode ${repr(mode)}. Use 'a' or 'w'.`);
    const encode = encoderFor(encoding ?? 'utf-8', errors ?? 'strict');
    const path = resolve(filename instanceof URL ? fileURLToPath(filename) : filename);
    super(options);
    this.baseFilename = path;
    this.mode = mode[0]!;
    this.encoding = encoding ?? 'utf-8';
    this.delay = delay;
    this.#encode = encode;
    if (!delay) this.open();
  }

  /** Opens the file, unless it is open. */
  open(): number {
    if (this.descriptor === undefined) {
      this.descriptor = openSync(this.baseFilename, this.mode === 'x' ? 'ax' : this.mode);
      this.size = fstatSync(this.descriptor).size;
    }
    return this.descriptor;
  }

  emit(record: LogRecord): void {
    // Opening again would empty the file.
    if (this.isClosed && this.mode === 'w' && this.descriptor === undefined) return;
    const descriptor = this.open();
    const text = this.format(record) + this.terminator;
    let written = this.#encode ? 0 : writeSync(descriptor, text);
    // A nearly full disk takes part of a write. Asking it to take the rest brings out the error.
    // Counting the bytes takes 260 ns, and ASCII text needs no counting.
    if (this.#encode || (written !== text.length && written < Buffer.byteLength(text))) {
      const bytes = this.#encode?.(text, this.size === 0) ?? Buffer.from(text);
      while (written < bytes.length) written += writeSync(descriptor, bytes, written);
    }
    this.size += written;
  }

  override close(): void {
    void super.close();
    this.closeFile();
  }

  override toString(): string {
    return `<${this.constructor.name} ${this.baseFilename} (${getLevelName(this.level)})>`;
  }

  protected closeFile(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
