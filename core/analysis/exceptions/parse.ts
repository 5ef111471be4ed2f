// Takes a record's traceback apart.
import { findTraceback, isTracebackHeader, PYTHON_TRACEBACK } from '../../formats/traceback.ts';
import { parseFrame, type Frame } from './frames.ts';

export interface Call extends Frame {
  /** The first line of its statement, where Python printed it. */
  source?: string;
  /** Python left out further calls like it. */
  repeats?: boolean;
}

export interface Raised {
  /** The type finally raised. Null if the traceback ends before it. */
  readonly type: string | null;
  /** The first line of what follows the type. */
  readonly text: string;
  /** Outermost first. */
  readonly calls: readonly Call[];
  /** The calls of the exceptions that led to it, and of a group's members. */
  readonly related: readonly Call[];
}

const CHAIN = /^(?:During handling of the above exception|The above exception was the direct cause)/;
const REPEATS = /^[ |]*\[Previous line repeated/;
const MEMBER = /^ {4,}\|/;

export function parseRaised(message: string): Raised | null {
  const found = findTraceback(message);
  if (!found) return null;
  const type = found.exception;
  const lines = message.slice(found.at).split('\n');
  return lines[0]!.includes(PYTHON_TRACEBACK) ? parsePython(type, lines) : parseStack(type, lines);
}

function parsePython(type: string | null, lines: readonly string[]): Raised {
  let calls: Call[] = [];
  let related: Call[] = [];
  let raised: string | undefined;
  let isChained = false;
  let previous: Call | null = null;
  for (const line of lines.slice(1)) {
    const call: Call | null = parseFrame(line);
    if (isTracebackHeader(line)) {
      related = isChained ? related.concat(calls) : [];
      calls = [];
      raised = undefined;
      isChained = false;
    } else if (raised !== undefined) {
      // Frames quoted in the exception's text or notes are no part of it.
      if (call && MEMBER.test(line)) related.push(call);
      isChained ||= CHAIN.test(line);
    } else if (call) calls.push(call);
    else if (/^( {2}\| )?[^\s|]/.test(line)) raised = line;
    else if (REPEATS.test(line) && calls.length > 0) calls.at(-1)!.repeats = true;
    else if (previous) previous.source = line.replace(/^[ |]+/, '');
    previous = call;
  }
  return { type, text: textAfter(type, raised ?? ''), calls, related };
}

function parseStack(type: string | null, lines: readonly string[]): Raised {
  const calls: Call[] = [];
  const seen = new Set<string>();
  for (const line of lines.slice(1)) {
    const call = parseFrame(line);
    if (!call && calls.length > 0 && !/^\s+\.\.\. /.test(line)) break;
    if (!call) continue;
    // V8 keeps ten frames, so whether the callers of a recursion show depends on its depth.
    const key = `${call.path} ${call.name}`;
    if (call.owner === 'application' && call.name !== null && seen.has(key)) break;
    seen.add(key);
    calls.push(call);
  }
  return { type, text: textAfter(type, lines[0]!), calls: calls.reverse(), related: [] };
}

function textAfter(type: string | null, line: string): string {
  if (type === null) return '';
  return line.slice(line.indexOf(type) + type.length).replace(/^(?: \[\w+\])?:? ?/, '');
}
