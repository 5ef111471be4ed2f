// What the commands that read logs have in common.
import { isAbsolute, relative } from 'node:path';
import { InputError } from '../../core/input-error.ts';
import { startServices } from '../engine/services.ts';
import { absolutePath } from '../engine/user-paths.ts';
import { indexedShareOf } from '../engine/workspace-state.ts';
import { Workspace } from '../engine/workspace.ts';
import type { OpenRequest, ReadingOptions } from '../protocol/workspace.ts';
import { report, withProgress } from './terminal.ts';

export function requestOf(
  sources: readonly string[],
  { format, datefmt, encoding, tz }: ReadingOptions,
): OpenRequest {
  return { paths: sources.map(absolutePath), reading: { format, datefmt, encoding, tz } };
}

export interface Reading {
  readonly workspace: Workspace;
  /** A path as the output shows it: relative if the sources were. */
  readonly shown: (path: string) => string;
  /** Prints the notices that have not been printed yet. */
  readonly reportNotices: () => void;
}

/** Opens and indexes the sources, runs the work, and leaves nothing behind, even when interrupted. */
export async function withSources(
  sources: readonly string[],
  options: ReadingOptions,
  work: (reading: Reading) => Promise<void>,
): Promise<void> {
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
    const workspace = await Workspace.open(requestOf(sources, options), services);
    try {
      await withProgress(() => `Reading… ${Math.floor(100 * indexedShareOf(workspace))}%`, workspace.index());
      const failure = workspace.board.notices.find(({ severity }) => severity === 'error');
      if (failure) throw new InputError(failure.text);
      await work({ workspace, shown: pathShower(sources), reportNotices: noticeReporter(workspace) });
    } finally {
      workspace.dispose();
    }
  } finally {
    await services.dispose();
  }
}

function pathShower(sources: readonly string[]): (path: string) => string {
  if (sources.some((source) => isAbsolute(source) || /^(~|file:)/.test(source))) return (path) => path;
  const known = new Map<string, string>();
  return (path) => known.get(path) ?? known.set(path, relative('.', path)).get(path)!;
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
