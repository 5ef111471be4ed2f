// The state of unwrapping one file: the whole pipeline from its bytes to tagged lines.
import { envelopesIn, framingIn } from './catalogue.ts';
import { COMMAND, failedStreamOf } from './command.ts';
import type { Framing, FramingState } from './framing.ts';
import { LineUnwrapper } from './line-unwrapper.ts';
import type { ProgramFormats } from './program-formats.ts';
import { RecordGatherer } from './record-gatherer.ts';
import type { TextTail } from './text-tail.ts';
import type { Wrapping } from './wrapping.ts';

export class FileUnwrapper {
  readonly gatherer: RecordGatherer;
  /** How many bytes of the file have been unwrapped. */
  position: number;
  readonly #framing: Framing;
  readonly #state: FramingState;
  readonly #unwrapper: LineUnwrapper;
  readonly #isCommand: boolean;

  /** Starts unwrapping at `position`, where a record must start. `line` is that line's number. */
  static from(
    position: number,
    line: number,
    { envelopes }: Wrapping,
    programs: ProgramFormats,
  ): FileUnwrapper {
    const gatherer = new RecordGatherer(programs);
    gatherer.sealed = position;
    const unwrapper = new LineUnwrapper(envelopesIn(envelopes), (entry) => gatherer.add(entry));
    return new FileUnwrapper(
      position,
      framingIn(envelopes),
      { line },
      unwrapper,
      gatherer,
      envelopes[0] === COMMAND.name,
    );
  }

  private constructor(
    position: number,
    framing: Framing,
    state: FramingState,
    unwrapper: LineUnwrapper,
    gatherer: RecordGatherer,
    isCommand: boolean,
  ) {
    this.position = position;
    this.#framing = framing;
    this.#state = state;
    this.#unwrapper = unwrapper;
    this.gatherer = gatherer;
    this.#isCommand = isCommand;
  }

  /** Whether a line is waiting for its next piece. */
  get hasPieces(): boolean {
    return this.#unwrapper.hasPieces;
  }

  /** `bytes` are the file's from `position` on, written at `now`. With `isEnd`, whatever is unfinished is taken too. */
  take(bytes: Buffer, tail: TextTail, now: number, isEnd: boolean): void {
    const { gatherer } = this;
    gatherer.beginBatch(tail, bytes, now);
    this.position += this.#framing.cut(bytes, this.#state, isEnd, (line, start, end, number) => {
      const failed = this.#isCommand ? failedStreamOf(line, start, end) : undefined;
      if (failed !== undefined) gatherer.endInCrash(failed);
      else this.#unwrapper.take(line, start, end, number);
    });
    if (isEnd) this.#unwrapper.flush();
    gatherer.endBatch();
  }

  copy(): FileUnwrapper {
    const gatherer = this.gatherer.copy();
    const unwrapper = this.#unwrapper.copy((entry) => gatherer.add(entry));
    return new FileUnwrapper(
      this.position,
      this.#framing,
      { ...this.#state },
      unwrapper,
      gatherer,
      this.#isCommand,
    );
  }
}
