// Recognises Python tracebacks, and the stacks of JavaScript and Java, in a record.

export const PYTHON_TRACEBACK = 'Traceback (most recent call last):';

const FRAME = /^(?: {2,}|\t)at \S.*(?:\)|:\d+)(?: \{| ~?\[.*\])?$/m;
const RAISED = /^(?:[ |]*\| )?([A-Za-z_][\w.$<>]*)(?: \[\w+\])?(?::|$)/;
const ERROR_NAME = /(?:^|\s)((?:[\w$]+\.)*[\w$]*(?:Error|Exception))(?: \[\w+\])?(?::|$)/;

/** Whether a line is a frame of a JavaScript or Java stack. */
export function isStackFrame(bytes: Buffer, start: number, end: number): boolean {
  return (bytes[start] === 32 || bytes[start] === 9) && FRAME.test(bytes.toString('latin1', start, end));
}

/** Whether a line begins a Python traceback, other than a group member's or one quoted in an exception's text. */
export function isTracebackHeader(line: string): boolean {
  return line.startsWith(PYTHON_TRACEBACK) || line.startsWith(`  + Exception Group ${PYTHON_TRACEBACK}`);
}

export interface Traceback {
  /** Where it begins in the message. */
  readonly at: number;
  /** The type finally raised. Null if the traceback is cut short. */
  readonly exception: string | null;
}

export function findTraceback(message: string): Traceback | null {
  return findPythonTraceback(message) ?? findStack(message);
}

function findPythonTraceback(message: string): Traceback | null {
  const first = message.indexOf(PYTHON_TRACEBACK);
  if (first < 0) return null;
  const lineStart = message.lastIndexOf('\n', first) + 1;
  const at = /^[ +]*Exception Group $/.test(message.slice(lineStart, first)) ? lineStart : first;

  // The last traceback of a chain is the one that escaped. Those of a group's members stand behind a bar.
  const lines = message.slice(at).split('\n');
  const last = Math.max(0, lines.findLastIndex(isTracebackHeader));
  const raised = lines.slice(last + 1).find((line) => /^( {2}\| )?[^\s|]/.test(line));
  return { at, exception: RAISED.exec(raised ?? '')?.[1] ?? null };
}

function findStack(message: string): Traceback | null {
  const firstLineEnd = message.indexOf('\n') + 1;
  const frame = firstLineEnd > 0 ? FRAME.exec(message.slice(firstLineEnd)) : null;
  if (!frame) return null;
  // An error's text may have several lines, and its name may follow the logged message.
  const lines = message.slice(0, firstLineEnd + frame.index - 1).split('\n');
  const names = lines.map((line) => ERROR_NAME.exec(line));
  const leading = names.findLastIndex((name) => name !== null && name[0].startsWith(name[1]!));
  const named = leading >= 0 ? leading : names.findLastIndex((name) => name !== null);
  const before = lines.slice(0, named);
  const at = before.reduce((length, line) => length + line.length + 1, 0);
  return { at, exception: (names[named] ?? RAISED.exec(lines.at(-1)!))?.[1] ?? null };
}
