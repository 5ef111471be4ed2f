// Runs a command or listens on a port for a page, once the user has agreed in a native dialog.
import type { CommandLine } from '../app/protocol/shell.ts';
import { labelOf, type CommandRequest, type StreamRequest } from '../app/protocol/streams.ts';
import { absolutePath } from '../app/user-paths.ts';
import type { AppWindow } from './app-window.ts';
import { confirm } from './dialogs.ts';
import type { Windows } from './windows.ts';

/** A line of these needs no shell, and then a missing program is reported as such. */
const PLAIN_WORDS = /^[\w./-]+(?: +[\w@+=:,./-]+)*$/;

function requestFor({ line, folder, instrument }: CommandLine): CommandRequest {
  const shared = {
    kind: 'command',
    folder,
    ...(instrument && { instrument: { levels: [] } }),
  } satisfies Partial<CommandRequest>;
  const [command, ...args] = line.split(/ +/);
  // On Windows many commands are scripts, which only a shell can start.
  return PLAIN_WORDS.test(line) && process.platform !== 'win32'
    ? { ...shared, command: command!, args }
    : { ...shared, command: line, args: [], usesShell: true };
}

export function confirmCommand(
  window: AppWindow,
  request: CommandRequest,
  question: string,
): Promise<boolean> {
  const instrumented = request.instrument
    ? ' Logloom loads a module into its Python, and can change its log levels.'
    : '';
  return confirm(
    window,
    question,
    `${labelOf(request)}\n\nIn ${request.folder}. It stops when its window closes.${instrumented}`,
    'Run',
  );
}

async function start(stream: StreamRequest, window: AppWindow, windows: Windows): Promise<true> {
  await windows.openStreams({ paths: [], reading: {}, streams: [stream] }, window);
  return true;
}

export async function runCommandLine(
  typed: CommandLine,
  window: AppWindow,
  windows: Windows,
): Promise<boolean> {
  const command = { ...typed, folder: absolutePath(typed.folder) };
  const request = requestFor(command);
  if (!(await confirmCommand(window, request, 'Run this command?'))) return false;
  await start(request, window, windows);
  windows.state.rememberCommand(command);
  return true;
}

export async function listenOnPort(port: number, window: AppWindow, windows: Windows): Promise<boolean> {
  const detail = 'Any program on this machine can then send records to this window.';
  return (
    (await confirm(window, `Listen on port ${port}?`, detail, 'Listen')) &&
    start({ kind: 'listen', port }, window, windows)
  );
}
