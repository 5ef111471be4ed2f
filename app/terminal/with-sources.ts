// What the commands that read logs have in common.
import { isAbsolute, relative } from 'node:path';
import { InputError, messageOf } from '../../core/input-error.ts';
import type { StreamRequest } from '../protocol/streams.ts';
import { hasSources, type OpenRequest, type ReadingOptions } from '../protocol/workspace.ts';
import { isPipe } from '../sources/streams/pipe-paths.ts';
import { logloomFolders } from '../state/folders.ts';
import { peekReadings, type Readings } from '../state/format-choices.ts';
import { absolutePath } from '../user-paths.ts';
import { openWorkspace } from '../workspace/open-workspace.ts';
import { startServices } from '../workspace/services.ts';
import type { TextUse, Workspace } from '../workspace/workspace.ts';
import { indexedShareOf } from '../workspace/workspace-state.ts';
import { commandRequestOf, type CommandOptions } from './command-request.ts';
import { report, withProgress } from './output.ts';

const STDIN = '/dev/stdin';

/** The flags of every command that takes sources. */
export interface SourceOptions extends ReadingOptions, CommandOptions {
  demo?: boolean;
  seed?: number;
  listen?: number;
}

export function requestOf(sources: readonly string[], options: SourceOptions): OpenRequest {
  const { format, datefmt, envelope, encoding, tz, dateOrder, config, demo, seed, listen } = options;
  if (seed !== undefined && !demo) throw new InputError('--seed repeats the demo. Give --demo with it.');
  const reading = {
    format,
    datefmt,
    envelope,
    encoding,
    tz,
    dateOrder,
    config: config === undefined ? config : absolutePath(config),
  };
  const paths: string[] = [];
  const streams: StreamRequest[] = [];
  for (const path of new Set(sources.map((source) => (source === '-' ? STDIN : absolutePath(source))))) {
    if (path === STDIN) streams.push({ kind: 'stdin' });
    else if (isPipe(path)) streams.push({ kind: 'pipe', path });
    else paths.push(path);
  }
  const command = commandRequestOf(options);
  if (command) streams.push(command);
  if (listen !== undefined) streams.push({ kind: 'listen', port: listen });
  return { paths, reading, ...(demo && { demo: { seed } }), ...(streams.length > 0 && { streams }) };
}

export interface OpenedLogs {
  readonly workspace: Workspace;
  /** A path as the output shows it: relative if the sources were. */
  readonly shown: (path: string) => string;
  /** Prints the notices that have not been printed yet. */
  readonly reportNotices: () => void;
}

interface ReadOptions {
  follow?: boolean;
  textUse?: TextUse;
  /** Called before anything is indexed. */
  onOpen?: (workspace: Workspace) => void;
}

/** Opens and indexes the sources, runs the work, and leaves nothing behind, even when interrupted. */
export async function withSources(
  sources: readonly string[],
  options: SourceOptions & ReadOptions,
  work: (reading: OpenedLogs) => Promise<void>,
): Promise<void> {
  const request = requestOf(sources, options);
  if (!hasSources(request))
    throw new InputError('Name a file, a folder or a glob to read, or give --demo or --config.');
  if (options.listen !== undefined && !options.follow)
    throw new InputError('--listen never ends. Use it with query --follow, with serve or in the window.');
  // Ending by `exit` lets the spool remove itself.
  for (const [signal, status] of [
    ['SIGHUP', 129],
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ] as const) {
    process.once(signal, () => process.exit(status));
  }
  const services = startServices();
  try {
    const workspace = await openWorkspace(request, services, {
      once: !options.follow,
      remembered: rememberedReadings(),
      beforeReading: ({ finished }) =>
        finished && !options.follow
          ? withProgress(() => 'Waiting for the end of the stream…', finished)
          : undefined,
    });
    try {
      options.onOpen?.(workspace);
      const indexing = workspace.index(options.follow ? 'any' : options.textUse);
      await withProgress(() => `Reading… ${Math.floor(100 * indexedShareOf(workspace))}%`, indexing);
      const failure = workspace.board.notices.find(({ severity }) => severity === 'error');
      if (failure) throw new InputError(failure.text);
      await work({
        workspace,
        shown: pathShower(sources.length === 0 && options.config ? [options.config] : sources, workspace),
        reportNotices: noticeReporter(workspace),
      });
    } finally {
      workspace.dispose();
    }
  } finally {
    await services.dispose();
  }
}

function rememberedReadings(): Readings | undefined {
  try {
    return peekReadings(logloomFolders().state);
  } catch (error) {
    report(`The choices saved in the format editor are not used: ${messageOf(error).split('\n', 1)[0]}`);
    return undefined;
  }
}

function pathShower(sources: readonly string[], workspace: Workspace): (path: string) => string {
  const areAbsolute = sources.some((source) => isAbsolute(source) || /^(~|file:)/.test(source));
  const show = (path: string) =>
    workspace.sources.originOf(path)?.label ?? (areAbsolute ? path : relative('.', path));
  const known = new Map<string, string>();
  return (path) => known.get(path) ?? known.set(path, show(path)).get(path)!;
}

function noticeReporter({ board }: Workspace): () => void {
  let lastId = 0;
  return () => {
    for (const { id, text } of board.notices.toSorted((a, b) => a.id - b.id)) {
      if (id > lastId) report(text);
      lastId = Math.max(lastId, id);
    }
  };
}
