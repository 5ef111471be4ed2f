// Standard input, pipes, a command and a listening port, as sources and as something to steer.
import type { InstrumentRequest, InstrumentState } from './instrument.ts';

/**
 * Only the command line and the desktop shell make one of these. No call from a page can carry it. `relay` is a local
 * socket that gives the bytes of a pipe which another process holds.
 */
export type StreamRequest =
  | { kind: 'stdin'; relay?: string }
  | { kind: 'pipe'; path: string; relay?: string }
  | CommandRequest
  | { kind: 'listen'; port: number };

export interface CommandRequest {
  kind: 'command';
  command: string;
  args: string[];
  /** `command` is a whole line, for the system's shell. */
  usesShell?: boolean;
  /** Where it runs, and with which variables. By default those of the engine. */
  folder?: string;
  environment?: Record<string, string | undefined>;
  /** Its Python processes are to report their logging. */
  instrument?: InstrumentRequest;
}

export interface StreamState {
  /** The name of its family. */
  name: string;
  kind: StreamRequest['kind'];
  /** What it is, as the user would say: `python app.py`. */
  label: string;
  phase: 'running' | 'stopping' | 'ended' | 'failed';
  /** The phase in words: `Exit status 1`. */
  status: string;
  /** The port that it listens on. */
  port: number | null;
  instrument?: InstrumentState;
}

export function labelOf(stream: StreamRequest): string {
  if (stream.kind === 'stdin') return 'Standard input';
  if (stream.kind === 'pipe') return stream.path;
  if (stream.kind === 'listen') return `Port ${stream.port}`;
  if (stream.usesShell) return stream.command;
  return [stream.command, ...stream.args]
    .map((word) => (/^[^\s'"]+$/.test(word) ? word : JSON.stringify(word)))
    .join(' ');
}
