// The calls between the shell and the engine's process. Unlike the engine's socket, they can start a command.
// They travel as text. The only other message is an `Upgrade`, which comes with a page's socket.
import type { WorkspaceSnapshot } from '../app/protocol/workspace.ts';
import { messageOf } from '../core/input-error.ts';

export interface EngineCalls {
  /** Answers once the engine is ready, or says why it cannot be. */
  start(): Promise<void>;
  /** Makes a window's workspace if need be, and opens logs in it. `last` is the engine's own last workspace. */
  open(window: string, logs: WorkspaceSnapshot | 'last' | null): Promise<void>;
  close(window: string): Promise<void>;
  /** The process ends without an answer. */
  shutDown(): void;
}

export interface ShellEvents {
  snapshotChanged(window: string, logs: WorkspaceSnapshot | null): void;
}

/** Errors cross as their message alone. */
export const AS_JSON = {
  serialize: (message: { e?: unknown }) =>
    JSON.stringify({ ...message, e: message.e && { message: messageOf(message.e) } }),
  deserialize(text: string): unknown {
    const message = JSON.parse(text) as { e?: { message: string } };
    return { ...message, e: message.e && new Error(message.e.message) };
  },
  timeout: -1,
};
