// How Logloom keeps the two outputs of a command that it runs in one file, with what an instrumented one reports.
// The marks are never shown or saved.
import type { Entry, Envelope } from './envelope.ts';
import { takeTime } from './envelope-time.ts';

export type Output = 'stdout' | 'stderr';

/** The mark that begins each line of standard error. It is a vertical tab, which no program begins a line with. */
const STDERR_MARK = '\v';
/** The last line, if the command has ended as a crash would end it. With a number after it, that process has. */
export const FAILURE_LINE = `${STDERR_MARK}\f\v`;

/** What a process has reported begins with this, and then a record's way, or a print's output, time and process. */
const REPORT_MARK = `${STDERR_MARK}\x1e`;
const REPORT = new RegExp(`^${REPORT_MARK}(?:way (\\d+)|(stdout|stderr) ([\\d.]+) (\\d+));`);
const LONGEST_REPORT_MARK = 64;
const RECORDS = 'records';

const MARKS = new RegExp(`(?<=^|\n)(?:${FAILURE_LINE}\\d*\n|${REPORT.source.slice(1)}|${STDERR_MARK})`, 'g');

/** Has the keys that every reported record begins with. */
export const SAMPLE_RECORD = {
  program: RECORDS,
  text: Buffer.from('{"timestamp":1736154000500000,"levelname":"INFO","logger":"root","message":"started"}'),
};

export function withRecordMark(json: string, way: number): string {
  return `${REPORT_MARK}way ${way};${json}\n`;
}

/** `time` is in seconds since the epoch. */
export function withPrintMark(line: string, output: Output, time: number, pid: number): string {
  return `${REPORT_MARK}${output} ${time.toFixed(6)} ${pid};${line}\n`;
}

/** If the line is a FAILURE_LINE, the stream whose last traceback was a crash. */
export function failedStreamOf(bytes: Buffer, start: number, end: number): string | undefined {
  if (bytes[start + 1] !== FAILURE_LINE.charCodeAt(1) || end - start > LONGEST_REPORT_MARK) return undefined;
  const pid = new RegExp(`^${FAILURE_LINE}(\\d*)$`).exec(bytes.toString('latin1', start, end))?.[1];
  return pid === undefined ? undefined : `stderr ${pid}`.trimEnd();
}

/** The number that `withRecordMark` put before a line. */
export function wayIn(line: Buffer): number | undefined {
  const way = REPORT.exec(line.toString('latin1', 0, LONGEST_REPORT_MARK))?.[1];
  return way === undefined ? undefined : Number(way);
}

/** Puts STDERR_MARK before each line. `lines` must hold only whole lines. */
export function withStderrMarks(lines: Buffer): Buffer {
  return Buffer.from(lines.toString('latin1').replace(/[^\n]*\n/g, `${STDERR_MARK}$&`), 'latin1');
}

export function withoutCommandMarks(lines: string): string {
  return lines.replace(MARKS, '');
}

export const COMMAND: Envelope = {
  name: 'command',
  label: "a command's outputs",
  isLikely: () => false,

  unwrap(entry) {
    const isError = entry.start < entry.end && entry.bytes[entry.start] === STDERR_MARK.charCodeAt(0);
    if (isError && entry.bytes[entry.start + 1] === REPORT_MARK.charCodeAt(1) && unwrapReport(entry))
      return true;
    const stream = isError ? 'stderr' : 'stdout';
    if (isError) entry.start++;
    entry.enter(stream, stream);
    entry.fields?.set('stream', stream);
    return true;
  },
};

function unwrapReport(entry: Entry): boolean {
  const { bytes, start, end } = entry;
  const match = REPORT.exec(bytes.toString('latin1', start, Math.min(end, start + LONGEST_REPORT_MARK)));
  if (!match) return false;
  const [mark, , output, time, pid] = match;
  entry.start += mark.length;
  // Each process has its own streams, so that nothing else cuts into its tracebacks.
  entry.enter(output ? `${output} ${pid}` : RECORDS, output ?? RECORDS);
  if (output === undefined) return true;
  takeTime(entry, time!);
  entry.fields?.set('stream', output).set('process', Number(pid));
  return true;
}
