import { withPrintMark, type Output } from '../../../core/formats/envelopes/command.ts';

/** A longer line is broken, so that output with no newline cannot fill memory. */
const LONGEST_LINE = 16 << 20;

/** Makes whole lines of what one process prints, so that another's never cut into them. */
export class PrintedLines {
  readonly #pid: number;
  readonly #held = new Map<Output, { text: string; time: number }>();

  constructor(pid: number) {
    this.#pid = pid;
  }

  /** Returns the lines that the text completes, marked for the command's file. */
  add(output: Output, time: number, text: string): string {
    const held = this.#held.get(output) ?? { text: '', time };
    const [first, ...more] = text.split('\n');
    const lines = [held.text + first, ...more];
    const rest = lines.at(-1)!.length > LONGEST_LINE ? '' : lines.pop()!;
    if (rest === '') this.#held.delete(output);
    else this.#held.set(output, { text: rest, time: lines.length > 0 ? time : held.time });
    return lines
      .map((line, index) => withPrintMark(line, output, index === 0 ? held.time : time, this.#pid))
      .join('');
  }

  /** The lines that were never ended. */
  finish(): string {
    return [...this.#held].map(([output, { time }]) => this.add(output, time, '\n')).join('');
  }
}
