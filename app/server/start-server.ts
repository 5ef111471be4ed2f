// Starts the engine and the loopback server that pages reach it through, in one process.
import { hasSources, type OpenRequest } from '../protocol/workspace.ts';
import { restoreLastWorkspace } from '../workspace/last-workspace.ts';
import type { Workspaces } from '../workspace/workspaces.ts';
import { startEngineHost } from './engine-host.ts';
import { servePages, type PageServer } from './page-server.ts';

export interface ServerOptions {
  /** The port to listen on. By default a free one. */
  port?: number;
  /** Without sources, the last run's logs are opened again. */
  open?: OpenRequest;
}

export interface RunningServer {
  /** The page's address, with the access token. */
  url: string;
  workspaces: Workspaces;
  close(): Promise<void>;
}

/** Throws an InputError if the port or the sources cannot be had. */
export async function startServer({ port = 0, open }: ServerOptions = {}): Promise<RunningServer> {
  const host = startEngineHost();
  const { workspaces } = host;
  let pages: PageServer | undefined;
  const close = () => {
    pages?.close();
    return host.close();
  };
  try {
    pages = await servePages(port, (upgrade, socket) => host.accept(upgrade, socket));
    if (open && hasSources(open)) await workspaces.first.open(open);
    else await restoreLastWorkspace(workspaces.first);
  } catch (error) {
    await close();
    throw error;
  }
  if (!workspaces.first.opened) host.warmUp();
  return { url: pages.url, workspaces, close };
}
